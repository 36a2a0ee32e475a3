/* The names of one pattern. The alternatives of `p | q` share their variables, so the type of each
 * is settled, and it comes into scope, only when the whole pattern has been seen. */
#ifndef FANDC_CHECK_PATTERN_NAMES_H
#define FANDC_CHECK_PATTERN_NAMES_H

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

/* Reports any name that only one has of two alternatives: that at `span`, whose names are bound
 * since `mark`, and the earlier one. */
void names_require_same(PatternNames *names, size_t mark, BoundNames earlier, Span earlier_span,
                        Span span);

/* Notes a type that a variable is bound from. If it is ever bound within a case of a union, it has
 * the union of those that are noted. */
void names_note_type(PatternNames *names, const Variable *variable, const Type *type,
                     bool is_in_case);

/* For the variables in a set; and for all of them, after an error. */
void names_make_never(PatternNames *names, const Table *variables);
void names_give_up(PatternNames *names);

const Variable *name_variable(const PatternName *name);

void names_declare(const PatternNames *names, Scope *scope);

#endif
