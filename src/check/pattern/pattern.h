/* Checking patterns. A pattern and the type of a value go in, and a typed pattern comes out.
 *
 * pattern.c has a rule for each form, and subject.c finds the component that it looks at. names.c
 * gives the variables their types, and coverage.c says what a set of patterns misses. The rest is
 * for unions: see cases.h. */
#ifndef FANDC_CHECK_PATTERN_PATTERN_H
#define FANDC_CHECK_PATTERN_PATTERN_H

#include "check/checker.h"

/* Brings the pattern's variables into scope. NULL after an error. */
const TypedPattern *check_pattern(Checker *checker, const Pattern *pattern, const Type *type);

typedef struct {
    const TypedPattern *typed; /* NULL after an error */
    bool
        is_dead; /* no case reaches it, so its variables may be Never and it must not be compiled */
} ArmPattern;

/* The same, but its variables have only the cases that the earlier arms leave. */
ArmPattern check_arm_pattern(Checker *checker, const Pattern *pattern, const Type *type,
                             TypedArms earlier);

/* `let pattern = value`, where the pattern must match every value. */
Statement bind_pattern(Checker *checker, const Pattern *pattern, const Typed *value);

/* Whether a pattern says all of its own type, as `()` and `{x : Int}` do. */
bool pattern_has_own_type(const Pattern *pattern);
const Type *resolve_own_type(Checker *checker, const Pattern *pattern);

#endif
