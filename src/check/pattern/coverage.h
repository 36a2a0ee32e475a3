/* Which arms of a `case` can be reached, and which values none of them matches. */
#ifndef FANDC_CHECK_PATTERN_COVERAGE_H
#define FANDC_CHECK_PATTERN_COVERAGE_H

#include "typed/typed.h"

typedef struct {
    bool *is_reached;    /* one for each arm */
    const char *missing; /* an example, as a pattern; NULL if every value is matched */
} Coverage;

Coverage find_coverage(TypedArms arms);

#endif
