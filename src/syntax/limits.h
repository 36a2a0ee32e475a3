/* How deep and how long a program may be.
 *
 * Every later stage recurses over the tree, so these limits are what keeps it within its stack. */
#ifndef FANDC_SYNTAX_LIMITS_H
#define FANDC_SYNTAX_LIMITS_H

#include <stdbool.h>

#include "support/source.h"
#include "syntax/syntax.h"

enum {
    /* Forms inside one another. Open brackets are counted as well, apart. */
    NESTING_LIMIT = 25000,

    /* The parts of a flat sequence or chain, added to those before it in the ones around it. */
    LENGTH_LIMIT = 500000,

    /* Enough for any program within those two: an `else if` takes three places, and a level of
     * nesting fewer than sixteen. */
    PARSER_STACK_LIMIT = 3 * LENGTH_LIMIT + 16 * NESTING_LIMIT,
};

/* False after reporting the first place that passes a limit. */
bool limits_are_kept(Items items);

void report_too_nested(Span span);

/* For a full parser stack, which does not show which limit was passed. */
void report_too_involved(Span span);

#endif
