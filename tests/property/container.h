/* Types that hold values of another type, and the code that puts those in and gets them out. */
#ifndef FANDC_PROPERTY_CONTAINER_H
#define FANDC_PROPERTY_CONTAINER_H

#include "code.h"

/* In container.c: one layer around `contents`, such as a tuple, a closure, an array or data. */
const Shape *invent_container(const Shape *contents);

/* A type argument. Each way in which the compiler stores a value is about as likely as another. */
const Shape *invent_instance(Scope scope);

/* An expression of `shape` that has the variable `value` wherever the shape has `hole`. Around the
 * hole there are only containers. */
Code *fill(Scope scope, const Shape *shape, const Shape *hole, const char *value);

/* How to make an Int of a value whose shape is `hole`: write it between these two texts. */
typedef struct {
    const Shape *hole; /* or NULL */
    const char *before;
    const char *after;
} Reader;

/* In digest.c: an expression of type Int that reads every part of the variable `value`, so that a
 * part that was lost or is stored in the wrong way shows. */
Code *digest(Scope scope, const char *value, const Shape *shape, Reader reader);

/* The same, as a function of type `shape -> Int`. */
Code *digest_function(Scope scope, const Shape *shape, Reader reader);

#endif
