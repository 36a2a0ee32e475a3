/* All the tokens of a file, for what the syntax tree does not keep. */
#ifndef FANDC_SYNTAX_TOKEN_LIST_H
#define FANDC_SYNTAX_TOKEN_LIST_H

#include "syntax/tokens.h"

typedef VECTOR(Token) TokenList;

/* The last is TOKEN_YYEOF. Nothing is reported, and the list is shared. */
TokenList token_list(const Source *source);

/* The first token that ends after `offset`, or else the last. Its neighbours are beside it. */
const Token *token_from(const Source *source, uint32_t offset);

/* NULL for the first. */
const Token *token_before(const Token *token);

/* The name that `offset` is in or at the end of, or NULL. It may be a keyword, as a label may. */
const Token *name_token_at(const Source *source, uint32_t offset);

/* The number of brackets that are open after a token, given that before it. `case` and `end` are
 * not counted, since only the parser can tell them from labels. */
size_t depth_after(TokenKind kind, size_t depth);

#endif
