/* An *outline* is the type of a draft: one with holes, or with errors where a hole was looked into.
 */
#ifndef FANDC_CHECK_INFER_OUTLINE_H
#define FANDC_CHECK_INFER_OUTLINE_H

#include "types/types.h"

/* A type for values of both, in which each fills in what the other lacks. Where they conflict it
 * has the first's, and checking a value against it will say so. */
const Type *outline_combine(const Type *first, const Type *second);

#endif
