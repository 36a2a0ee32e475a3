/* Types that are only partly known, as a probe gives them: TYPE_ERROR stands for the rest. */
#ifndef FANDC_CHECK_INFER_PARTIAL_H
#define FANDC_CHECK_INFER_PARTIAL_H

#include "types/types.h"

/* A type for values of both, in which each fills in what the other lacks. Where they conflict it
 * has the first's, and checking a value against it will say so. */
const Type *partial_combine(const Type *first, const Type *second);

/* The type with a new hole for each part that is not known. Adds them to `holes`. */
const Type *partial_with_holes(const Type *type, TypeVariables *holes);

#endif
