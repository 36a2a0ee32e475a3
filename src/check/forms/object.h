/* What `new`, `^` and `inherits` ask of a merge of traits. */
#ifndef FANDC_CHECK_FORMS_OBJECT_H
#define FANDC_CHECK_FORMS_OBJECT_H

#include "check/checker.h"

/* The components of a value that must all be traits; none after an error. */
Components require_traits(const Typed *value, const char *keyword);

/* The first of the traits whose needs `self` does not meet, or NULL. */
const Component *find_unserved(Components traits, const Type *self);

/* A type equivalent to the intersection of `all`, with each shared part once where that can be. */
const Type *join_needs(Types all);

#endif
