/* Patterns for a type with cases. Such a pattern is checked once for each case that it fits, and
 * becomes a choice among those, each behind the tags that lead to its case. */
#ifndef FANDC_CHECK_PATTERN_CASES_H
#define FANDC_CHECK_PATTERN_CASES_H

#include "check/pattern/subject.h"

/* routes.c */

/* A list of the tags that lead to a case, the last first. Each is a MATCH_TAG with no part. */
typedef struct RouteStep {
    TypedPattern tag;
    const struct RouteStep *before;
} RouteStep;

typedef struct {
    const Type *type; /* the case */
    const RouteStep *last;
} Route;

typedef VECTOR(Route) Routes;

/* There is none to a part that has no values, unless there would be no route at all. */
Routes routes_to_cases(const Type *type);

/* `pattern`, which is for the case, behind the tags. */
const TypedPattern *route_pattern(Route route, const TypedPattern *pattern);

/* fit.c */

typedef enum {
    FIT_YES,
    FIT_NO,
    FIT_UNSURE, /* it does not fit as it stands, but might for some type argument */
} Verdict;

typedef struct {
    Verdict verdict;
    const Type *found; /* if it is unsure: a case, */
    const Type *asked; /* and what the pattern asks for that is not disjoint from that */
} Fit;

/* Whether some value of the subject has the shape that the pattern asks for, at every depth. */
Fit pattern_fit(Meanings *meanings, const Pattern *pattern, Subject subject);

void report_unsure_fit(const Checker *checker, const Pattern *pattern, Fit fit);

/* narrow.c */

/* Takes out of `pattern`, in place, the cases that the earlier arms have wholly taken, so that its
 * variables are bound only from those that can reach them. Those in `annotated` keep their cases.
 * Returns NULL if nothing reaches the pattern, and adds the variables that showed it to
 * `unreached`.
 */
const TypedPattern *narrow_pattern(const TypedPattern *pattern, const Type *type, TypedArms earlier,
                                   const Table *annotated, Table *unreached);

#endif
