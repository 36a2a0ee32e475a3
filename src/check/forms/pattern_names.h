/* The names of one pattern. The alternatives of `p | q` share their variables, so the type of each
 * is settled, and it comes into scope, only when the whole pattern has been seen. */
#ifndef FANDC_CHECK_FORMS_PATTERN_NAMES_H
#define FANDC_CHECK_FORMS_PATTERN_NAMES_H

#include "check/checker.h"

typedef struct PatternName PatternName;
typedef VECTOR(PatternName *) BoundNames;

/* A zeroed one has no names. */
typedef struct {
    Table by_name;
    BoundNames bound; /* on the way through the pattern so far */
} PatternNames;

const Variable *names_bind(PatternNames *names, Name name, const Type *type);

/* Takes off those bound since there were `mark`, to go on with another alternative. */
BoundNames names_take(PatternNames *names, size_t mark);

/* Binds again those that were taken off and are not bound. */
void names_put_back(PatternNames *names, BoundNames taken);

/* Reports any of `wanted` that is not bound, since the alternative at `span` lacks it. */
void names_require(BoundNames wanted, Span span);

const Variable *name_variable(const PatternName *name);

void names_declare(const PatternNames *names, Scope *scope);

#endif
