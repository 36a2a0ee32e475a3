/* Type operators: types with holes, such as `Result[_, E]`, and variables that stand for them.
 *
 * The *arity* of a variable or an operator is its number of holes; an ordinary type has none. An
 * application has a variable at its head, since substituting an operator there fills its holes at
 * once. Holes take only ordinary types, so that always ends.
 *
 * In a constraint, `_` is the *wildcard*, which stands for every type. */
#ifndef FANDC_TYPES_OPERATOR_H
#define FANDC_TYPES_OPERATOR_H

#include "types/component.h"

/* `body`, with a hole for each variable. */
const Type *type_operator(TypeVariables holes, const Type *body);

/* `head` is an operator, or a variable of that arity. */
const Type *type_apply(const Type *head, Types arguments);

/* That of an operator or a free variable, and otherwise 0. */
uint32_t type_arity(const Type *type);

/* An operator with a new variable in each hole, and any other type as it is. */
const Type *type_at_new_variables(const Type *type);

/* A variable, or an application of one: a component of which nothing but a constraint is known. */
static inline bool type_is_abstract(const Type *type) {
    return type_kind(type) == TYPE_VARIABLE || type_kind(type) == TYPE_APPLICATION;
}

/* The variable of such a type. */
const TypeVariable *abstract_variable(const Type *type);

Components abstract_components(const Type *type);

/* Whether the variable is in an application or an operator, or in an argument that will be. No map
 * could convert it there, so it must stay the same. */
bool is_fixed_in(const Type *type, const TypeVariable *variable);

/* Whether an argument of this kind of type must stay the same. */
bool part_is_fixed(const Type *type, size_t index);

#endif
