/* What `new`, `^` and `inherits` ask of a merge of traits. */
#ifndef FANDC_CHECK_FORMS_OBJECT_H
#define FANDC_CHECK_FORMS_OBJECT_H

#include "check/checker.h"

/* An expression that is to be a trait, or a merge of traits, and to supply part of `whole`. */
const Typed *check_traits(Checker *checker, const Expression *expression, Hint whole);

/* The components of a value that must all be traits; none after an error. */
Components require_traits(const Typed *value, const char *keyword);

/* The first of the traits whose needs `self` does not meet, or NULL. */
const Component *find_unserved(Components traits, const Type *self);

/* A type equivalent to the intersection of `all`, with each shared part once where that can be. */
const Type *join_needs(Types all);

/* The least that serves all the traits. */
const Type *needs_of(Components traits);

#endif
