/* Generated source text, kept as a tree so that it can be shrunk. */
#ifndef FANDC_PROPERTY_CODE_H
#define FANDC_PROPERTY_CODE_H

#include "scope.h"

typedef struct Code Code;

struct Code {
    const char *text; /* which comes before the parts; or NULL */
    VECTOR(Code *) parts;

    /* If it is a whole expression: its type, and what a replacement for it could use. */
    const Shape *shape;
    Scope scope;

    bool is_optional; /* the text around it still parses without it */
};

/* Fills in a template from left to right:
 *
 *     %s  a string          %e  a new expression whose inferred type is the given shape
 *     %t  a shape           %k  a new expression to be checked against the given shape
 *     %c  a Code            %%  a percent sign */
Code *compose(Scope scope, const char *format, ...);

Code *code_empty(void);
Code *code_add(Code *code, Code *part);
Code *code_typed(Code *code, Scope scope, const Shape *shape);
Code *code_optional(Code *code);

const char *code_text(const Code *code);

#endif
