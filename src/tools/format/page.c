/* Adding text to the page, and keeping track of where it ends. */
#include "tools/format/page.h"

#include <string.h>

#include "support/encoding.h"
#include "tools/format/document.h"

static void add_spaces(Text *text, size_t count) {
    for (size_t i = 0; i < count; i++) {
        text_add_byte(text, ' ');
    }
}

void page_add(Page *page, Span span) {
    const char *text = span.source->text;
    text_add_bytes(&page->text, text + span.start, span.end - span.start);
    while (span.start < span.end) {
        Character next = character_decode(text + span.start, span.end - span.start);
        page->line += next.code == '\n' ? 1 : 0;
        page->column = next.code == '\n' ? 0 : page->column + 1;
        span.start += next.length;
    }
}

void page_add_space(Page *page) {
    text_add_byte(&page->text, ' ');
    page->column++;
}

void page_start_line(Page *page, Distance distance, size_t indentation) {
    if (page->text.length == 0) {
        return;
    }
    text_add(&page->text, distance == DISTANCE_BLANK_LINE ? "\n\n" : "\n");
    page->line += distance == DISTANCE_BLANK_LINE ? 2 : 1;
    add_spaces(&page->text, indentation);
    page->column = indentation;
    page->indentation = indentation;
}

void page_add_comment(Page *page, Comment comment, size_t indentation) {
    if (comment.distance != DISTANCE_SAME_LINE || page->text.length == 0) {
        page_start_line(page, comment.distance, indentation);
    } else {
        page_add_space(page);
        Remark remark = {page->text.length, page->line, page->indentation, page->column,
                         span_width(comment.span)};
        VECTOR_PUSH(&page->remarks, remark);
    }
    page_add(page, comment.span);
}

/* Long strings */

static Span first_line(Span rest) {
    uint32_t end = span_line(rest).end;
    return (Span){rest.source, rest.start, end < rest.end ? end : rest.end};
}

/* A line that lacks the margin is blank, or the lexer would have refused it. */
static Span without_margin(Span line, Span whole) {
    const char *text = line.source->text;
    Span last_line = span_line((Span){whole.source, whole.end - 1, whole.end});
    uint32_t width = (uint32_t)strspn(text + last_line.start, " \t");
    bool has_margin = line.end - line.start >= width &&
                      memcmp(text + line.start, text + last_line.start, width) == 0;
    line.start = has_margin ? line.start + width : line.end;
    return line;
}

void page_add_long_string(Page *page, const Word *piece, size_t margin) {
    Span rest = piece->span;
    Span line = first_line(rest);
    Span first = line;
    if (rest.start == piece->long_string->start) {
        first.end = first.start + (uint32_t)strspn(rest.source->text + rest.start, "\"");
    }
    page_add(page, first);
    while (line.end < rest.end) {
        rest.start = line.end + 1;
        line = first_line(rest);
        Span contents = without_margin(line, *piece->long_string);
        page_start_line(page, DISTANCE_NEXT_LINE, contents.start == contents.end ? 0 : margin);
        page_add(page, contents);
    }
}

/* Remarks */

static size_t end_of_run(const Page *page, size_t start) {
    const Remark *remarks = page->remarks.items;
    size_t end = start + 1;
    while (end < page->remarks.count && remarks[end].line == remarks[end - 1].line + 1 &&
           remarks[end].indentation == remarks[start].indentation) {
        end++;
    }
    return end;
}

/* 0 if one of them would then pass the end of the line. */
static size_t common_column(const Remark *remarks, size_t count) {
    size_t column = 0;
    size_t width = 0;
    for (size_t i = 0; i < count; i++) {
        column = remarks[i].column > column ? remarks[i].column : column;
        width = remarks[i].width > width ? remarks[i].width : width;
    }
    return column + width <= LINE_WIDTH ? column : 0;
}

Text page_finish(const Page *page) {
    const char *bytes = text_string(&page->text);
    Text text = {0};
    size_t copied = 0;
    for (size_t start = 0, end = 0; start < page->remarks.count; start = end) {
        end = end_of_run(page, start);
        size_t column = common_column(page->remarks.items + start, end - start);
        for (size_t i = start; i < end && column > 0; i++) {
            Remark remark = page->remarks.items[i];
            text_add_bytes(&text, bytes + copied, remark.offset - copied);
            add_spaces(&text, column - remark.column);
            copied = remark.offset;
        }
    }
    text_add_bytes(&text, bytes + copied, page->text.length - copied);
    return text;
}
