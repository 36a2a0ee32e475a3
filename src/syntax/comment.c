/* Comments are what lies between two tokens and is not blank. */
#include "syntax/comment.h"

#include <string.h>

#include "support/text.h"
#include "syntax/token_list.h"

/* Comments on neighbouring lines, as one. */
typedef struct {
    Text text;
    size_t first_line;
    size_t last_line;
} Paragraph;

typedef VECTOR(Paragraph) Paragraphs;

static size_t line_at(const Source *source, uint32_t offset) {
    return span_position((Span){source, offset, offset}).line;
}

static bool is_at(Span gap, uint32_t offset, const char *marker) {
    return offset + 2 <= gap.end && memcmp(gap.source->text + offset, marker, 2) == 0;
}

Span comment_at(Span gap) {
    Span comment = {gap.source, gap.start, gap.start};
    if (is_at(gap, gap.start, "--") || is_at(gap, gap.start, "#!")) {
        comment.end = span_line(gap).end;
    } else if (is_at(gap, gap.start, "{-")) {
        size_t depth = 0;
        do {
            bool opens = is_at(gap, comment.end, "{-");
            bool closes = is_at(gap, comment.end, "-}");
            depth = depth + opens - closes;
            comment.end += opens || closes ? 2 : 1;
        } while (depth > 0 && comment.end < gap.end);
    }
    return comment;
}

/* A line comment keeps its indentation, but for the one space that is usual. */
static void add_lines(Text *text, const char *start, const char *end, bool is_block) {
    while (start <= end) {
        const char *line_feed = memchr(start, '\n', (size_t)(end - start));
        const char *stop = line_feed == NULL ? end : line_feed;
        const char *next = stop + 1;
        size_t blanks = is_block ? strspn(start, " \t") : *start == ' ';
        for (start += blanks; stop > start && (stop[-1] == ' ' || stop[-1] == '\t');) {
            stop--;
        }
        text_add(text, text->length == 0 ? "" : "\n");
        text_add_bytes(text, start, stop > start ? (size_t)(stop - start) : 0);
        start = next;
    }
}

/* A comment on `line_apart`, which has code too, does not run on into the next. */
static Paragraphs paragraphs_in(Span gap, size_t line_apart) {
    Paragraphs all = {0};
    const char *text = gap.source->text;
    for (uint32_t offset = gap.start; offset < gap.end;) {
        bool is_block = is_at(gap, offset, "{-");
        if (!is_block && !is_at(gap, offset, "--")) {
            bool names_interpreter = offset == 0 && is_at(gap, offset, "#!");
            offset = names_interpreter ? span_line(gap).end : offset + 1;
            continue;
        }
        uint32_t end = comment_at((Span){gap.source, offset, gap.end}).end;
        size_t line = line_at(gap.source, offset);
        if (all.count == 0 || VECTOR_LAST(&all).last_line + 1 < line ||
            VECTOR_LAST(&all).first_line == line_apart) {
            VECTOR_PUSH(&all, ((Paragraph){.first_line = line}));
        }
        size_t marker = is_block ? 2 : strspn(text + offset, "-");
        add_lines(&VECTOR_LAST(&all).text, text + offset + marker, text + end - (is_block ? 2 : 0),
                  is_block);
        VECTOR_LAST(&all).last_line = line_at(gap.source, end);
        offset = end;
    }
    return all;
}

static size_t line_of_end(const Token *token) {
    return token == NULL ? 0 : line_at(token->span.source, token->span.end);
}

static Paragraphs paragraphs_before(const Token *token) {
    const Token *previous = token_before(token);
    Span gap = {token->span.source, previous == NULL ? 0 : previous->span.end, token->span.start};
    return paragraphs_in(gap, line_of_end(previous));
}

static const char *text_of(Paragraph paragraph) {
    return paragraph.text.length == 0 ? NULL : text_string(&paragraph.text);
}

static bool can_introduce(TokenKind kind) {
    return token_starts_declaration(kind) || kind == TOKEN_REC || kind == TOKEN_AND ||
           kind == TOKEN_OVERRIDE || kind == TOKEN_STRING || kind == TOKEN_QUESTION ||
           kind == TOKEN_BAR || kind == TOKEN_EQUALS || kind == TOKEN_COMMA ||
           kind == TOKEN_OPEN_BRACE || kind == TOKEN_OPEN_PAREN;
}

const char *comment_above(Span declaration) {
    const Token *first = token_from(declaration.source, declaration.start);
    Paragraphs all = paragraphs_before(first);
    bool is_above = all.count > 0 &&
                    VECTOR_LAST(&all).last_line + 1 >= span_position(first->span).line &&
                    VECTOR_LAST(&all).first_line != line_of_end(token_before(first));
    return is_above ? text_of(VECTOR_LAST(&all)) : NULL;
}

static const char *comment_at_end(const Token *name) {
    const Token *next = name + 1;
    while (!next->starts_line && next->kind != TOKEN_YYEOF) {
        next++;
    }
    Paragraphs all = paragraphs_before(next);
    bool is_on_line = all.count > 0 && all.items[0].first_line == line_of_end(name);
    return is_on_line ? text_of(all.items[0]) : NULL;
}

const char *comment_of_name(Span name) {
    const Token *token = name.source == NULL ? NULL : name_token_at(name.source, name.start);
    if (token == NULL) {
        return NULL;
    }
    const Token *first = token;
    while (!first->starts_line && token_before(first) != NULL) {
        first--;
        if (!can_introduce(first->kind)) {
            return NULL;
        }
    }
    const char *above = comment_above(first->span);
    return above != NULL ? above : comment_at_end(token);
}

const char *comment_of_file(const Source *source) {
    Paragraphs all = paragraphs_before(token_list(source).items);
    return all.count == 0 ? NULL : text_of(all.items[0]);
}
