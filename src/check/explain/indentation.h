/* A `;` ends a function, a branch or an `in`, however the next item is indented. This is the
 * warning about that, and the note for the errors that it causes. */
#ifndef FANDC_CHECK_EXPLAIN_INDENTATION_H
#define FANDC_CHECK_EXPLAIN_INDENTATION_H

#include "check/scope.h"
#include "support/diagnostic.h"

void warn_of_indentation(Items items);

/* If `name` is bound at the end of an earlier item, adds a note that says so and returns true. */
bool explain_cut_off(Diagnostic *diagnostic, Items items, Namespace space, Name name);

/* Whether a form that reaches to the end of `expression` binds the name. */
bool binds_at_end(const Expression *expression, Namespace space, const Symbol *name);

/* For a function that stands as an item before others. */
void explain_ended_function(Diagnostic *diagnostic, const Expression *function, const Item *next);

#endif
