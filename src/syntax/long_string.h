/* Strings of several lines, between triple quotes.
 *
 * The closing quotes say how much indentation to take from each line. So a piece that comes before
 * an insertion is left unread, until the parser has the whole string. */
#ifndef FANDC_SYNTAX_LONG_STRING_H
#define FANDC_SYNTAX_LONG_STRING_H

#include "syntax/tokens.h"

/* The token ends with the closing quotes or with `\{`, and is made to start at `opener`. */
TokenKind lexeme_long_string(Token *token, Span opener, bool is_closed);

static inline bool is_unread(Literal text) {
    return text.base == BASE_STRING && text.string == NULL;
}

/* The text of one piece, whose span has its delimiters, of the string `whole`. */
Literal long_string_read(Span piece, Span whole);

#endif
