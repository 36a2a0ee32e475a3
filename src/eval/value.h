/* The evaluator's values, which live in the collected heap.
 *
 * A value is what the paper says it is: a literal, a merge of two values, a function, and so on. It
 * always travels with its principal type, which says how to read it:
 *
 *     a base type, Ref, Array   as the runtime has it, so that the primitives apply; or a view
 *     A & B                     a Merge
 *     A | B                     a Tagged
 *     {l : A, m : B}            a Record
 *     a tuple                   an array of values
 *     a data type               a Data
 *     function, forall, trait   a Callable (call.h)
 *
 * At any top-like type it may also be TOP, every part of which is TOP again. */
#ifndef FANDC_EVAL_VALUE_H
#define FANDC_EVAL_VALUE_H

#include "fandc/allocate.h"
#include "fandc/failure.h"
#include "types/component.h"
#include "types/data.h"

typedef fa_value Value;

#define TOP ((Value)0)

/* v : A */
typedef struct {
    Value value;
    const Type *type;
} TypedValue;

typedef struct {
    Value left;
    Value right;
} Merge;

typedef struct {
    const Constructor *constructor;
    Value fields[];
} Data;

typedef struct Thunk Thunk;

/* What a field holds: a value, unless there is a thunk to work it out. */
typedef struct {
    Value value;
    Thunk *thunk;
} Member;

typedef struct {
    const Type *type; /* as the record was made: its labels give the order of the members */
    Member members[];
} Record;

static inline void *value_allocate(size_t size) {
    return fa_allocate(size / sizeof(Value));
}

Value value_of_literal(Literal literal);
Value value_merge(Value left, Value right);

/* The caller fills these in. */
Record *record_new(const Type *type);
Data *data_new(const Constructor *constructor);

/* Part `index` of a merge or a tuple. */
static inline TypedValue value_part(TypedValue whole, size_t index) {
    const Value *parts = fa_to_pointer(whole.value);
    return (TypedValue){whole.value == TOP ? TOP : parts[index], type_part(whole.type, index)};
}

/* The component at a position, which is not a field. */
TypedValue value_component(TypedValue whole, uint32_t position);

/* The component at a position, which is a field. */
Member value_member(TypedValue whole, uint32_t position);

/* The types of a constructor's fields in one instance of its data type. */
const Type *const *data_field_types(const Constructor *constructor, const Type *instance);

#endif
