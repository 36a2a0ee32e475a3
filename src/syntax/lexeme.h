/* The values of names and literals.
 *
 * Each function fills in the token's value from the text of its span, and returns its kind. A
 * literal with a fault inside is reported and still passed on, so that parsing goes on. */
#ifndef FANDC_SYNTAX_LEXEME_H
#define FANDC_SYNTAX_LEXEME_H

#include "syntax/tokens.h"

TokenKind lexeme_name(Token *token, TokenKind kind);
TokenKind lexeme_integer(Token *token);
TokenKind lexeme_double(Token *token);
TokenKind lexeme_character(Token *token);

/* A whole string, or the part of one before, between or after its insertions. */
TokenKind lexeme_string(Token *token, TokenKind kind);

/* Adds what a stretch of a string on one line stands for. */
void lexeme_read_text(Text *text, Span rest);

void report_large_integer(Span span);

#endif
