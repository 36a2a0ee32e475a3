/* Visiting the nodes of a typed tree. */
#ifndef FANDC_TYPED_WALK_H
#define FANDC_TYPED_WALK_H

#include "typed/typed.h"

typedef void TypedVisitor(const Typed *typed, void *context);

/* Visits the nodes directly inside one. */
void typed_visit_parts(const Typed *typed, TypedVisitor *visit, void *context);

#endif
