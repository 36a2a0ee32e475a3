/* Wording a syntax error. The tokens so far and what the parser expected go in, and a diagnostic
 * comes out. advice.h adds notes for common slips, and stray.h is for text that is no token. */
#ifndef FANDC_SYNTAX_EXPLAIN_EXPLAIN_H
#define FANDC_SYNTAX_EXPLAIN_EXPLAIN_H

#include "syntax/tokens.h"

/* Reports that the stream's current token is none of those expected. If `in` is one of them,
 * `last_local` is the declaration that wants it. */
void explain_syntax_error(const TokenStream *tokens, const TokenSet *expected, Span last_local);

#endif
