/* What the generated parser works on. */
#ifndef FANDC_SYNTAX_PARSER_STATE_H
#define FANDC_SYNTAX_PARSER_STATE_H

#include "syntax/build.h"
#include "syntax/derivation.h"
#include "syntax/syntax.h"
#include "syntax/tokens.h"

struct Parser {
    TokenStream tokens;
    Scope last_scope;
    Span last_local; /* the last declaration inside an expression */
    Items items;     /* the result */
};

static inline void parser_note_reduction(Parser *parser, Reduction reduction) {
    if (parser->tokens.derivation != NULL) {
        VECTOR_PUSH(&parser->tokens.derivation->reductions, reduction);
    }
}

#endif
