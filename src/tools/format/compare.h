/* Whether two texts differ only in their layout. */
#ifndef FANDC_TOOLS_FORMAT_COMPARE_H
#define FANDC_TOOLS_FORMAT_COMPARE_H

#include "syntax/derivation.h"

/* They have the same tokens, with the same comments between, and the parser put them together by
 * the same rules. So they have the same syntax tree. */
bool is_same_program(const Derivation *left, const Derivation *right);

#endif
