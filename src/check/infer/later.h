/* A later use settles an empty thing, as in `let rows = ref []`.
 *
 * Such a variable first gets a type with holes, which fit anywhere. The code after it is checked as
 * a rehearsal, in which the first conversion from or to a hole decides it. Then all of that is
 * taken back, and checked with the type as decided. One rehearsal serves for all the lets within
 * it, so checking stays linear. items.c runs the rehearsals. */
#ifndef FANDC_CHECK_INFER_LATER_H
#define FANDC_CHECK_INFER_LATER_H

#include "check/checker.h"

/* The lets inside one top-level item are rehearsed with it, and those of the top level with the
 * items that follow. */
typedef enum {
    REACH_ITEM,
    REACH_FILE,
    REACH_COUNT,
} Reach;

Later *later_new(void);

/* From here, a let of this reach may wait for a use. What was decided for earlier ones is dropped.
 */
void later_begin(Later *later, Reach reach);

/* From here, they have the types that were decided, or are errors. */
void later_finish(Later *later, Reach reach);

/* Whether any has waited since later_begin, and whether any still does. */
bool later_has_waited(const Later *later, Reach reach);
bool later_is_waiting(Later *later, Reach reach);

/* `let name = value`. Brings the name into scope. */
Statement later_declare(Checker *checker, Name name, const Expression *value, Reach reach);

/* Marks an error as one that a later use could mend. */
void later_excuse(Checker *checker, const Diagnostic *error);

/* A use of a name, with what has been decided in its type. */
const Typed *later_as_known(const Checker *checker, const Typed *use);

/* The type with unknowns for its holes, or NULL if it has none. */
const Type *later_hint(const Checker *checker, const Type *expected);

/* Decides the holes of either type that the other gives a candidate. */
void later_learn(Checker *checker, const Type *found, const Type *expected);

#endif
