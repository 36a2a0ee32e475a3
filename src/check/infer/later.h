/* A later use settles an empty thing, as in `let rows = ref []`.
 *
 * Such a `let` waits, and its variables get the type of its draft, with holes. The code after it is
 * checked with that type, which bounds the holes. Then items.c drops all that and checks it with
 * the holes filled. It does so once for all the lets in an item, so checking stays linear. */
#ifndef FANDC_CHECK_INFER_LATER_H
#define FANDC_CHECK_INFER_LATER_H

#include "check/checker.h"

/* The lets inside one top-level item wait until its end, and those of the top level until the end
 * of the file at most. */
typedef enum {
    REACH_ITEM,
    REACH_FILE,
    REACH_COUNT,
} Reach;

Later *later_new(void);

/* From here, a let of this reach may wait for a use. Those that waited earlier are forgotten. */
void later_begin(Checker *checker, Reach reach);

/* From here, they have the types that were settled, or are errors. */
void later_finish(Checker *checker, Reach reach);

/* Whether any has waited since later_begin, and whether any still does. */
bool later_has_waited(const Checker *checker, Reach reach);
bool later_is_waiting(Checker *checker, Reach reach);

/* `let pattern = value`. Brings the pattern's names into scope. */
Statement later_declare(Checker *checker, const Pattern *pattern, const Expression *value,
                        Reach reach);

/* A use of a name, with what has been settled in its type. */
const Typed *later_as_known(Checker *checker, const Typed *use);

#endif
