/* Keeping a function from being copied for call after call in straight code.
 *
 * A copy of a function pays where it runs many times. Two hundred lines of `map.insert` would make
 * two hundred copies, and the C compiler would spend far longer on each than it can ever save. */
#ifndef FANDC_OPT_SIMPLIFY_REPEATS_H
#define FANDC_OPT_SIMPLIFY_REPEATS_H

#include "ir/ir.h"

/* Raises the `repeats` of each call that has many like it. Expects a fresh census. */
void count_repeats(const Program *program);

/* The count never falls, so what a repeated call brings in with it counts as repeated too. */
void note_repeats(Node *node, uint32_t repeats);

/* Whether it is too much to make `size` new nodes for this call and for each one like it. */
bool is_too_repeated(const Node *call, size_t size);

#endif
