/* Inference through unions, whose alternatives are matched by shape. */
#ifndef FANDC_CHECK_INFER_ALTERNATIVES_H
#define FANDC_CHECK_INFER_ALTERNATIVES_H

#include "check/infer/store.h"

bool splits_into_cases(Bound bound);

/* The bounds between single cases that follow from such a one. In
 * `Known | X`, the unknown is bounded by what the known side leaves, which may be Never. */
Bounds match_alternatives(Bound bound);

#endif
