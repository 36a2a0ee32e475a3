/* An example of a value that no arm matches, built from the outside in. */
#ifndef FANDC_CHECK_EXPLAIN_EXAMPLE_H
#define FANDC_CHECK_EXPLAIN_EXAMPLE_H

#include "support/literal.h"
#include "support/vector.h"
#include "types/data.h"

typedef enum {
    EXAMPLE_ANYTHING,
    EXAMPLE_LITERAL,
    EXAMPLE_CONSTRUCTOR,
    EXAMPLE_TUPLE,
    EXAMPLE_MERGE,
    EXAMPLE_RECORD, /* of fields */
    EXAMPLE_FIELD,
    EXAMPLE_TAG, /* one part of a union */
} ExampleKind;

/* One node. Its `arity` parts come after it. */
typedef struct {
    ExampleKind kind;
    size_t arity;
    union {
        Literal literal;
        const Constructor *constructor;
        const Symbol *label;
        struct {
            const Symbol *name;
            const Type *part;
        } tag;
    };
} ExampleStep;

typedef VECTOR(ExampleStep) Example;

/* Parts that the steps do not reach are written `_`. */
const char *example_show(Example example);

#endif
