/* Data types and their constructors. */
#ifndef FANDC_TYPES_DATA_H
#define FANDC_TYPES_DATA_H

#include "support/source.h"
#include "types/types.h"

typedef struct {
    const Symbol *name;
    const DataType *data;
    size_t index; /* among the constructors of its type */
    Types fields; /* in terms of the type's parameters */
} Constructor;

typedef struct {
    bool is_covariant;
    bool is_fixed; /* see is_fixed_in */
    bool is_held;  /* a value can hold one outside any function, reference or array */
} ParameterUse;

/* `key` or `toString`, as `data T implements {...}` gives it. */
typedef struct {
    DataType *data;
    Abilities *asks;    /* of each of the type's parameters */
    const Type *result; /* in terms of those */
} DataMember;

struct DataType {
    const Symbol *name;
    Span span;
    uint32_t number; /* as of a type variable declared with it */
    TypeVariables parameters;
    VECTOR(const Constructor *) constructors;
    ParameterUse *uses;          /* one for each parameter */
    bool is_ordered;             /* see type_is_ordered; given that its held arguments are */
    bool is_list;                /* the prelude's List, whose constructors are Nil and then Cons */
    bool is_omitted;             /* the prelude's Omitted */
    bool is_of_tags;             /* only in core: its constructors are the tags of sums */
    const Symbol *c_type;        /* of an opaque pointer from C, or NULL */
    const DataMember *key;       /* or NULL */
    const DataMember *to_string; /* or NULL */
};

typedef VECTOR(DataType *) DataTypes;

/* The type of a field of a constructor in `instance`, an application of its data type. */
const Type *constructor_field(const Constructor *constructor, size_t index, const Type *instance);

/* The data type, applied to its own parameters. */
const Type *data_own_type(const DataType *data);

/* An instance of a data type with operators that is deeper than this is taken to grow without end.
 */
enum {
    DEEPEST_INSTANCE = 200
};

/* Whether a parameter has holes. What such a type holds depends on its arguments, so it is shown
 * and compared by the fields of each instance. */
bool data_has_operators(const DataType *data);

/* forall parameters. fields -> the data type */
const Type *constructor_type(const Constructor *constructor);

/* What a value of `type` can hold outside any function, reference or array, less the tuples,
 * records, intersections and unions that only group them. Each is listed once. */
Types type_held_parts(const Type *type);

/* Whether it holds only base types, tuples and data. Of the components of a merge, `<` takes such a
 * one before any other that has an order (ability.h). */
bool type_is_ordered(const Type *type);

/* Fills in `uses` and `is_ordered` for a recursive group. */
void data_analyse(DataTypes group);

#endif
