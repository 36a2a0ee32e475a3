/* A C function that a program declares with `extern`. */
#ifndef FANDC_TYPED_FOREIGN_H
#define FANDC_TYPED_FOREIGN_H

#include "support/literal.h"
#include "support/source.h"
#include "support/vector.h"

typedef struct {
    const Symbol *c_name; /* a valid C identifier */
    Span span;
    VECTOR(BaseType) parameters; /* one or more; a Unit is not passed */
    BaseType result;
} Foreign;

#endif
