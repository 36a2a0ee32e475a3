/* Checking patterns. */
#ifndef FANDC_CHECK_FORMS_PATTERN_H
#define FANDC_CHECK_FORMS_PATTERN_H

#include "check/checker.h"

/* Brings the pattern's variables into scope. NULL after an error. */
const TypedPattern *check_pattern(Checker *checker, const Pattern *pattern, const Type *type);

/* `let pattern = value`, where the pattern must match every value. */
Statement bind_pattern(Checker *checker, const Pattern *pattern, const Typed *value);

/* Whether a pattern says all of its own type, as `()` and `{x : Int}` do. */
bool pattern_has_own_type(const Pattern *pattern);
const Type *resolve_own_type(Checker *checker, const Pattern *pattern);

#endif
