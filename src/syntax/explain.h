/* Wording a syntax error. */
#ifndef FANDC_SYNTAX_EXPLAIN_H
#define FANDC_SYNTAX_EXPLAIN_H

#include "syntax/tokens.h"

/* Reports that the stream's current token is none of those expected. If `in` is one of them,
 * `last_local` is the declaration that wants it. */
void explain_syntax_error(const TokenStream *tokens, const TokenSet *expected, Span last_local);

#endif
