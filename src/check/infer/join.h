/* The one type of several branches or list elements. */
#ifndef FANDC_CHECK_INFER_JOIN_H
#define FANDC_CHECK_INFER_JOIN_H

#include "check/checker.h"

typedef struct {
    const Expression *expression;
    const Entry *const *bound; /* names that are in scope for it alone */
    size_t bound_count;
    const Typed *typed; /* the result */
} Alternative;

/* Checks them all at one type, and returns that. `what` is as in "branches". */
const Type *check_alternatives(Checker *checker, Alternative *alternatives, size_t count,
                               const Type *hint, const char *what);

#endif
