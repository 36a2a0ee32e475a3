/* The tests' own types. They are called shapes, and share no code with the compiler's. */
#ifndef FANDC_PROPERTY_SHAPE_H
#define FANDC_PROPERTY_SHAPE_H

#include <stdbool.h>

#include "support/text.h"
#include "support/vector.h"

typedef enum {
    SHAPE_TOP,
    SHAPE_NEVER,
    SHAPE_BASE,      /* name */
    SHAPE_VARIABLE,  /* name, constraint; known by its address */
    SHAPE_AND,       /* parts: left, right */
    SHAPE_OR,        /* parts: left, right */
    SHAPE_FIELD,     /* name; parts: the contents */
    SHAPE_FUNCTION,  /* parts: the parameter, the result */
    SHAPE_TRAIT,     /* parts: what it needs, what it provides */
    SHAPE_FORALL,    /* parts: the variable, the body */
    SHAPE_TUPLE,     /* parts */
    SHAPE_DATA,      /* data; parts: the argument, if it takes one */
    SHAPE_REF,       /* parts: the contents */
    SHAPE_ARRAY,     /* parts: the element */
    SHAPE_RECURSIVE, /* name, recursion; parts: the argument, if it takes one */
} ShapeKind;

enum {
    MOST_SHAPE_PARTS = 3,
    MOST_CONSTRUCTORS = 3,
    DATA_SHAPE_COUNT = 9,
};

/* A letter for each field: a is the parameter A, i Int, f Int -> A, k A -> Int. The rest are the
 * type itself: s at A, p at (A, A), o at Option[A], r at Ref[A]. */
typedef struct {
    const char *name;
    const char *fields;
} ConstructorShape;

typedef struct {
    const char *name;
    bool has_parameter;
    bool is_covariant;
    bool is_in_prelude;
    bool has_aliases; /* each constructor's last field is named by an `and type` */
    size_t count;
    ConstructorShape constructors[MOST_CONSTRUCTORS]; /* only the last may be recursive */
} DataShape;

typedef struct Shape Shape;

/* The declaration of a recursive type. */
typedef struct Recursion {
    const char *name;
    const Shape *parameter; /* or NULL */
    const Shape *body;
    const struct Recursion *group; /* the array of those that are declared together */
    size_t group_size;
} Recursion;

struct Shape {
    ShapeKind kind;
    const char *name;
    size_t count;
    const Shape *parts[MOST_SHAPE_PARTS];
    const Shape *constraint;
    const DataShape *data;
    const Recursion *recursion;
    bool is_braced; /* an intersection written {a : A, b : B} */
};

typedef VECTOR(const Shape *) Shapes;

extern const Shape top_shape, never_shape, int_shape, double_shape, char_shape, string_shape,
    bool_shape, unit_shape;

extern const DataShape data_shapes[DATA_SHAPE_COUNT];
extern const DataShape *const list_data, *const option_data;

const Shape *shape_new(const Shape *description);
const Shape *shape_of_one(ShapeKind kind, const Shape *part);
const Shape *shape_of_two(ShapeKind kind, const Shape *first, const Shape *second);
const Shape *shape_field(const char *label, const Shape *contents);
const Shape *shape_data(const DataShape *data, const Shape *argument);
const Shape *shape_recursive(const Recursion *recursion, const Shape *argument);
const Shape *shape_variable(const Shape *constraint);

/* In one pair of braces, if that is wanted and the two are fields. */
const Shape *shape_and(const Shape *left, const Shape *right, bool wants_braces);

/* Nested to the left; Top for none. */
const Shape *shape_and_all(Shapes shapes, bool wants_braces);

/* Nested to the left; Never for none. */
const Shape *shape_or_all(Shapes shapes);

const Shape *shape_with_part(const Shape *shape, size_t index, const Shape *part);

/* What a field holds, or a function, trait or `forall` gives: its last part. */
bool shape_has_result(const Shape *shape);
const Shape *shape_result(const Shape *shape);
const Shape *shape_with_result(const Shape *shape, const Shape *result);

/* Replaces `old`, known by its address, wherever it stands. */
const Shape *shape_replace(const Shape *shape, const Shape *old, const Shape *replacement);
const Shape *shape_open(const Shape *forall, const Shape *argument);

/* The body of a recursive shape, at its argument. */
const Shape *shape_unfold(const Shape *shape);

const Shape *shape_of_field(const Shape *instance, char letter);
bool is_recursive_field(char letter);
bool is_recursive_constructor(const ConstructorShape *constructor);

/* What is written between the `&`s. The next two also unfold those that are recursive. */
Shapes shape_sides(const Shape *shape);
Shapes shape_components(const Shape *shape);
Shapes shape_fields(const Shape *shape, const char *label);

/* What stands between the `|`s, unfolded, less whatever has Never among its components. */
Shapes shape_alternatives(const Shape *shape);
bool shape_is_empty(const Shape *shape);

/* Whether a union is among its components; and what it can be once each of those is replaced by
 * one alternative. */
bool shape_has_cases(const Shape *shape);
Shapes shape_cases(const Shape *shape);

/* The type of a projection: what the fields of that label hold, intersected. */
const Shape *shape_contents(const Shape *shape, const char *label);

/* `kinds` has the bit 1 << kind for each kind to look for, at any depth, with nothing unfolded. */
bool shape_contains(const Shape *shape, unsigned kinds);

/* As a program writes it, in parentheses unless it is an atom. */
const char *shape_text(const Shape *shape);

#endif
