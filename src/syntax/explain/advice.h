/* Notes for the common slips in syntax, most of them habits from other languages. */
#ifndef FANDC_SYNTAX_EXPLAIN_ADVICE_H
#define FANDC_SYNTAX_EXPLAIN_ADVICE_H

#include "syntax/tokens.h"

/* What the programmer may have meant by the stream's current token, or NULL. */
const char *advice_for(const TokenStream *tokens, const TokenSet *expected);

#endif
