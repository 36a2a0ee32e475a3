/* What a piece of a generated program may use. */
#ifndef FANDC_PROPERTY_SCOPE_H
#define FANDC_PROPERTY_SCOPE_H

#include "shape.h"

/* An expression that is always safe to evaluate here: a variable, `self.a`, or `(f (n - 1))`. That
 * recursion is reached only through these is why every generated program ends. */
typedef struct Binding {
    const char *text;
    const Shape *shape;
    const struct Binding *next;
} Binding;

typedef struct Family Family;

typedef enum {
    UNIONS_NONE,
    UNIONS_CLEAR,     /* whose conversions are not ambiguous, as a program needs */
    UNIONS_AMBIGUOUS, /* for the laws of types */
} UnionUse;

typedef struct {
    UnionUse unions;
    const Family *family;    /* the recursive types that are declared, or NULL */
    const Binding *bindings; /* the newest first */
    size_t fuel;             /* how much deeper expressions may nest */
    bool may_fail;           /* with a runtime error */
    bool is_pure;            /* only what --trace covers */
} Scope;

Scope scope_with(Scope scope, const char *text, const Shape *shape);
Scope scope_with_fuel(Scope scope, size_t fuel);

/* A binding, more often a new one than an old. NULL if there is none. */
const Binding *scope_pick(Scope scope);

/* Any binding whose shape converts to this one, or NULL. */
const Binding *scope_find(Scope scope, const Shape *shape);

/* Whether a trait may provide this. Only the labels before "x" are ever members, so that the others
 * keep the representation that a label has when it is never lazy. */
bool is_object(const Shape *shape);

/* Whether the generator can make a value of this shape here, and a program may write it. */
bool scope_can_make(Scope scope, const Shape *shape);

#endif
