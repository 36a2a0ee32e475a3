/* Text that is no token. Each stray_ function reports it, and returns TOKEN_YYerror. */
#ifndef FANDC_SYNTAX_EXPLAIN_STRAY_H
#define FANDC_SYNTAX_EXPLAIN_STRAY_H

#include "syntax/tokens.h"

TokenKind stray_character(const Token *token);
TokenKind stray_number(const Token *token);

/* `insertion` is the `\{` that the string began inside, or NULL. */
TokenKind stray_open_string(const Token *token, const Opener *insertion);
TokenKind stray_open_comment(Span opener);
TokenKind stray_open_long_string(Span opener);

void report_invalid_byte(Span span);

#endif
