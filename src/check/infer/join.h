/* The one type of several branches or list elements. */
#ifndef FANDC_CHECK_INFER_JOIN_H
#define FANDC_CHECK_INFER_JOIN_H

#include "check/checker.h"
#include "check/require.h"

typedef struct {
    const Expression *expression;
    Entries bound;      /* names that are in scope for it alone */
    const Typed *typed; /* the result */
} Alternative;

/* Checks them all at one type, and returns that. `what` is as in "branches". */
const Type *check_alternatives(Checker *checker, Alternative *alternatives, size_t count, Hint hint,
                               const char *what);

/* The one of some types that is a supertype of the rest, if there is one. */
const Type *greatest_type(Types types);

/* `what` is as in "branches". */
void report_no_common_type(Side misfit, Side greatest, const char *what);

#endif
