/* The compiler's type for a shape. */
#ifndef FANDC_PROPERTY_TO_TYPE_H
#define FANDC_PROPERTY_TO_TYPE_H

#include "shape.h"
#include "types/types.h"

const Type *shape_to_type(const Shape *shape);

#endif
