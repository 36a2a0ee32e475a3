/* What the place of an expression tells of its type, and what each form can read from that. */
#ifndef FANDC_CHECK_INFER_HINT_H
#define FANDC_CHECK_INFER_HINT_H

#include "types/data.h"
#include "types/types.h"

typedef struct {
    const Type *type; /* or NULL; parts of it may be unknowns or holes */
    bool is_toward;   /* the expression is one of several that together supply the type */
    bool is_withheld; /* more would be told to a form that waits for it */
} Hint;

/* `type` may be NULL. */
static inline Hint hint_of(const Type *type) {
    return (Hint){.type = type};
}

/* Whether a type is there, with nothing in it still to be found. */
static inline bool is_complete(const Type *type) {
    return type != NULL && !type->has_unknown && !type->has_hole;
}

/* Whether the expression is to be converted to the hint's type. */
static inline bool is_known(Hint hint) {
    return is_complete(hint.type) && !hint.is_toward;
}

/* Whether a form can take a type for a part of itself. It can take one with holes. */
static inline bool is_given(const Type *type) {
    return type != NULL && !type->has_unknown;
}

/* A hint of the same sort as `whole`, for a part whose type is `part`, which may be NULL. */
Hint hint_part(Hint whole, const Type *part);

/* Any part of an error is an error. One of a hole is a hole that nothing settles. */
const Type *part_of_blank(const Type *blank);

/* The same type, for one of several things that together supply it. */
Hint hint_toward(Hint whole);

Hint hint_field(Hint hint, const Symbol *label);
Hint hint_tuple_part(Hint hint, size_t index, size_t count);
Hint hint_element(Hint hint, const DataType *list);

/* The one function, trait or `forall` type that covers all components of that kind, if they agree
 * on their parameter or constraint: (P -> A) & (P -> B) gives P -> A & B. Otherwise NULL. */
const Type *sole_shape(const Type *type, TypeKind kind);

/* Such as `forall A. Option[A]`, which is meant to be used at some one A. */
bool is_polymorphic_data(const Type *type);

/* An unknown that no call solves, for a part of a hint that says nothing. */
const Type *type_untold(void);

/* A type that has the parameters of `type`, and leaves its result untold. */
const Type *parameters_only(const Type *type);

#endif
