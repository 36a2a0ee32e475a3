/* Building documents, and measuring them on the way. */
#include "tools/format/document.h"

#include "support/encoding.h"
#include "support/memory.h"

static size_t add_widths(size_t left, size_t right) {
    return left + right > TOO_WIDE ? TOO_WIDE : left + right;
}

size_t span_width(Span span) {
    size_t width = 0;
    for (; span.start < span.end && width < TOO_WIDE; width++) {
        Character next = character_decode(span.source->text + span.start, span.end - span.start);
        if (next.code == '\n') {
            return TOO_WIDE;
        }
        span.start += next.length;
    }
    return width;
}

Document *document_new(DocumentKind kind, size_t indent) {
    Document *document = NEW(Document);
    document->kind = kind;
    document->indent = indent;
    return document;
}

Document *document_word(const Word *word) {
    Document *document = document_new(DOCUMENT_WORD, 0);
    document->word = word;
    document->width = span_width(word->span);
    document->lead = document->width;
    if (word->long_string != NULL) {
        document->width = TOO_WIDE;
        document->lead = sizeof "\"\"\"" - 1;
        document->can_break = true;
    }
    return document;
}

/* Not where the style has no line break at all. */
bool gap_keeps_blank_line(const Document *gap) {
    return gap->word->distance == DISTANCE_BLANK_LINE &&
           (gap->gap >= GAP_LINE || gap->word->above.count > 0);
}

bool gap_is_forced(const Document *gap) {
    return gap->gap == GAP_HARD || gap->word->above.count > 0 || gap_keeps_blank_line(gap);
}

Document *document_gap(GapKind kind, const Word *next) {
    Document *gap = document_new(DOCUMENT_GAP, 0);
    gap->gap = kind;
    gap->word = next;
    gap->width = kind == GAP_SPACE || kind == GAP_LINE ? 1 : 0;
    for (size_t i = 0; i < next->beside.count; i++) {
        gap->width = add_widths(gap->width, span_width(next->beside.items[i].span) + 1);
    }
    gap->width = gap_is_forced(gap) ? TOO_WIDE : gap->width;
    gap->can_break = kind >= GAP_SOFT || gap_is_forced(gap);
    gap->lead = gap->can_break ? 0 : gap->width;
    return gap;
}

void document_add(Document *whole, const Document *part) {
    VECTOR_PUSH(&whole->parts, part);
    whole->width = add_widths(whole->width, part->width);
    if (!whole->can_break) {
        whole->lead = add_widths(whole->lead, part->lead);
        whole->can_break = part->can_break;
    }
}

Document *document_from(DocumentKind kind, size_t indent, const Document *first) {
    Document *whole = document_new(kind, indent);
    document_add(whole, first);
    return whole;
}

void document_add_hugging(Document *whole, const Document *part) {
    whole->hug = part->hug;
    whole->opening = add_widths(whole->width, part->opening);
    document_add(whole, part);
}

void document_open(Document *whole, Hug hug) {
    whole->hug = hug;
    whole->opening = whole->width;
}
