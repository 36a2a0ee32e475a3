/* The checking of one pattern, as pattern.c and split.c share it. */
#ifndef FANDC_CHECK_PATTERN_MATCHING_H
#define FANDC_CHECK_PATTERN_MATCHING_H

#include "check/pattern/names.h"
#include "check/pattern/pattern.h"
#include "check/pattern/subject.h"

/* A side of an or-pattern that did not fit some case. */
typedef struct {
    const Pattern *pattern;
    Subject subject;
} Skipped;

typedef struct {
    Meanings meanings;
    PatternNames names;
    const Type *impossible; /* within a pattern for a value of this type, which has none */
    bool has_failed;

    /* For unions. */
    bool has_met_cases;
    bool has_been_unsure; /* which is reported once */
    size_t splits;        /* how many are open around the place being checked */
    Table annotated;      /* from a typed pattern with a variable to the type written for it */
    VECTOR(Skipped) skipped;
    Table taken; /* the sides of or-patterns that did fit some case */
} Matching;

/* pattern.c */

const TypedPattern *check_part(Matching *matching, const Pattern *pattern, Subject subject);

/* split.c */

const TypedPattern *check_by_cases(Matching *matching, const Pattern *pattern, Subject subject);

/* The sides of an or-pattern to check. Within one case, those that are for others are left out. */
Patterns sides_for_case(Matching *matching, const Pattern *choice, Subject subject);

/* Narrows the whole pattern, and gives its variables the types of the cases that are left. */
ArmPattern finish_cases(Matching *matching, const TypedPattern *pattern, const Type *type,
                        TypedArms earlier);

#endif
