/* Taking the indentation and the outer line breaks from a long string. */
#include "syntax/long_string.h"

#include <string.h>

#include "support/diagnostic.h"
#include "syntax/lexeme.h"

enum {
    QUOTES_LENGTH = 3,
    INSERTION_LENGTH = 2,
};

static const char *text_at(Span span) {
    return span.source->text + span.start;
}

static uint32_t length_of(Span span) {
    return span.end - span.start;
}

/* The blanks before the closing quotes. */
static Span margin_of(Span whole) {
    Span quotes = {whole.source, whole.end - QUOTES_LENGTH, whole.end};
    return (Span){whole.source, span_line(quotes).start, quotes.start};
}

/* From the start of `rest` to the next line break, or its end. */
static Span first_line(Span rest) {
    const char *line_break = memchr(text_at(rest), '\n', length_of(rest));
    if (line_break != NULL) {
        rest.end = rest.start + (uint32_t)(line_break - text_at(rest));
    }
    return rest;
}

static Span without_margin(Span line, Span margin) {
    uint32_t width = length_of(margin);
    if (length_of(line) >= width && memcmp(text_at(line), text_at(margin), width) == 0) {
        line.start += width;
        return line;
    }
    uint32_t blanks = (uint32_t)strspn(text_at(line), " \t");
    if (text_at(line)[blanks] != '\n') {
        Span first = {line.source, line.start + blanks, line.start + blanks + 1};
        Diagnostic *error =
            report_error(CODE_SYNTAX, first,
                         "this line is not indented as the closing quotes of its string are");
        diagnostic_label(error, (Span){margin.source, margin.end, margin.end + QUOTES_LENGTH},
                         "the blanks before these are taken from every line");
    }
    line.start = line.end;
    return line;
}

Literal long_string_read(Span piece, Span whole) {
    Span margin = margin_of(whole);
    Span rest = piece;
    rest.end = piece.end == whole.end ? margin.start - 1 : piece.end - INSERTION_LENGTH;
    rest.start++;
    bool is_opening = piece.start == whole.start;
    Text text = {0};
    Span line = first_line(rest);
    if (!is_opening) {
        lexeme_read_text(&text, line);
    }
    for (; line.end < rest.end; is_opening = false) {
        rest.start = line.end + 1;
        line = first_line(rest);
        text_add(&text, is_opening ? "" : "\n");
        lexeme_read_text(&text, without_margin(line, margin));
    }
    return (Literal){.base = BASE_STRING, .string = symbol_intern(text.bytes, text.length)};
}

TokenKind lexeme_long_string(Token *token, Span opener, bool is_closed) {
    token->span.start = opener.start;
    token->value.literal = (Literal){.base = BASE_STRING};
    if (*text_at(opener) == '}') {
        return is_closed ? TOKEN_STRING_TAIL : TOKEN_STRING_MIDDLE;
    }
    if (!is_closed) {
        return TOKEN_STRING_HEAD;
    }
    token->value.literal = long_string_read(token->span, token->span);
    return TOKEN_STRING;
}
