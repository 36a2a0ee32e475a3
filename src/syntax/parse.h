/* Parsing one file. */
#ifndef FANDC_SYNTAX_PARSE_H
#define FANDC_SYNTAX_PARSE_H

#include "support/source.h"
#include "syntax/syntax.h"

struct Token;

/* Returns NULL after reporting errors. The modules of imports are left for the loader. */
Module *parse_module(const Source *source);

/* The parser's steps in place of their result; see derivation.h. NULL after reporting errors. */
const struct Derivation *parse_derivation(const Source *source);

/* Tokens that should make one type, and then stop at `end`. NULL after reporting errors. */
const TypeSyntax *parse_type(const struct Token *tokens, size_t count, Span end);

typedef enum {
    ENDING_FINAL, /* it is complete, or has an error that no more text would mend */
    ENDING_EARLY,
    ENDING_IN_INSERTION,
    ENDING_IN_TEXT, /* a comment or a long string */
} EndingKind;

typedef struct {
    EndingKind kind;
    size_t depth; /* how many brackets are open */
} Ending;

/* Whether a text of whole lines stops too soon, and where. Reports nothing. */
Ending parse_ending(const Source *source);

#endif
