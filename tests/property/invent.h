/* Random shapes. All that these give are well formed, and can be made in the scope. */
#ifndef FANDC_PROPERTY_INVENT_H
#define FANDC_PROPERTY_INVENT_H

#include "scope.h"

const char *invent_label(void);
const char *invent_member_label(void);

/* A label that no invented shape has, and that cannot be a variable. */
const char *invent_keyword(void);
bool is_keyword(const char *label);

const Shape *invent_shape(Scope scope, size_t depth);

/* NULL if no second alternative was found. */
const Shape *invent_union(Scope scope, size_t depth);

/* Of base types, tuples, fields, unions and data alone. */
bool is_plain(const Shape *shape);
const Shape *invent_plain_shape(Scope scope, size_t depth);

/* For an array: often mostly Double, which may be stored flat. */
const Shape *invent_element(Scope scope, size_t depth);

/* Fields with different labels, which a trait may provide. */
const Shape *invent_object(Scope scope, size_t depth);

const Shape *invent_disjoint(Scope scope, const Shape *other, size_t depth);

/* Wider, reordered and split up, at any depth; and the reverse. Either may be the shape itself. */
const Shape *invent_subtype(Scope scope, const Shape *shape);
const Shape *invent_supertype(Scope scope, const Shape *shape);

/* Both a subtype and a supertype. */
const Shape *invent_equivalent(Scope scope, const Shape *shape);

/* The same but for the order around every `|` and `&`, outside constraints and recursive types. */
const Shape *invent_reordered(const Shape *shape);

const Shape *pick_component(const Shape *shape);
void shuffle(Shapes shapes);

/* Intersects the shapes in their order, but grouped in any way. */
const Shape *group_anyhow(Shapes shapes);

#endif
