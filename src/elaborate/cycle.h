/* Helpers that call each other as their types refer to each other. Only those on a cycle become a
 * `let rec`. */
#ifndef FANDC_ELABORATE_CYCLE_H
#define FANDC_ELABORATE_CYCLE_H

#include "elaborate/helper.h"

struct Definition {
    Helper helper;
    TermBinding binding;
    Definition *caller;
    size_t uses_before;
    size_t index;    /* among the unplaced ones */
    size_t earliest; /* the least index of an unplaced one that it leads to */
    bool is_recursive;
    bool is_placed;
};

/* The helper may be used from here on, while its value is still being built. */
Definition *definition_begin(Elaborator *elaborator, Helper helper);
void definition_end(Elaborator *elaborator, Definition *definition, const Term *value);

/* Whether what has been built for it so far lies on a cycle. If not, it may be dropped, not ended.
 */
bool definition_is_on_cycle(const Definition *definition);
void definition_drop(Elaborator *elaborator, Definition *definition);

/* To be called for each use. */
void definition_use(Elaborator *elaborator, Definition *definition);

#endif
