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
    bool is_held; /* a value can hold one outside any function, reference or array */
} ParameterUse;

struct DataType {
    const Symbol *name;
    Span span;
    uint32_t number; /* as of a type variable declared with it */
    TypeVariables parameters;
    VECTOR(const Constructor *) constructors;
    ParameterUse *uses;   /* one for each parameter */
    bool is_comparable;   /* with `==`, given that its held arguments are */
    bool is_ordered;      /* by `<`, likewise */
    bool is_list;         /* the prelude's List, whose constructors are Nil and then Cons */
    bool is_omitted;      /* the prelude's Omitted */
    bool is_of_tags;      /* only in core: its constructors are the tags of sums */
    const Symbol *c_type; /* of an opaque pointer from C, or NULL */
};

typedef VECTOR(DataType *) DataTypes;

/* The type of a field of a constructor in `instance`, an application of its data type. */
const Type *constructor_field(const Constructor *constructor, size_t index, const Type *instance);

/* The data type, applied to its own parameters. */
const Type *data_own_type(const DataType *data);

/* forall parameters. fields -> the data type */
const Type *constructor_type(const Constructor *constructor);

/* What a value of `type` can hold outside any function, reference or array, less the tuples,
 * records, intersections and unions that only group them. Each is listed once. */
Types type_held_parts(const Type *type);

/* Whether `==` can compare two values of `type` part by part. */
bool type_is_comparable(const Type *type);

/* Whether `<` can, which takes no record, merge or union. */
bool type_is_ordered(const Type *type);

/* Fills in `uses`, `is_comparable` and `is_ordered` for a recursive group. */
void data_analyse(DataTypes group);

#endif
