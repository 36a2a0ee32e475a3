/* Reading a typed pattern. */
#ifndef FANDC_TYPED_PATTERN_H
#define FANDC_TYPED_PATTERN_H

#include "typed/typed.h"

typedef VECTOR(const Variable *) Variables;

/* The variable that a pattern is, or NULL. */
static inline const Variable *pattern_variable(const TypedPattern *pattern) {
    return pattern->kind == MATCH_ANYTHING ? pattern->variable : NULL;
}

static inline bool pattern_is_wildcard(const TypedPattern *pattern) {
    return pattern->kind == MATCH_ANYTHING && pattern->variable == NULL;
}

/* The type that a part of a pattern is matched against, where the whole is against `type`. */
const Type *pattern_part_type(const TypedPattern *pattern, size_t index, const Type *type);

/* Each once, from left to right. */
Variables pattern_variables(const TypedPattern *pattern);

#endif
