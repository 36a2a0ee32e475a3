/* The steps that the parser took through a file.
 *
 * The syntax tree leaves out parentheses, sugar and spellings. A tool that needs every token in its
 * place, as the formatter does, has the parser keep this record. */
#ifndef FANDC_SYNTAX_DERIVATION_H
#define FANDC_SYNTAX_DERIVATION_H

#include "syntax/tokens.h"

typedef struct {
    const char *rule; /* its name in grammar/parser.y */
    size_t part_count;
    Span span;
} Reduction;

struct Derivation {
    VECTOR(Token) tokens; /* the last is the end of the file */
    VECTOR(Reduction) reductions;
};

#endif
