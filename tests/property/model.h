/* The language's judgements on shapes: a second opinion, written to be plain and not fast. */
#ifndef FANDC_PROPERTY_MODEL_H
#define FANDC_PROPERTY_MODEL_H

#include "shape.h"

bool model_is_top_like(const Shape *shape);

/* Up to bound names, and the order of fields inside one pair of braces. Nothing is unfolded. */
bool model_is_same(const Shape *left, const Shape *right);

/* Two shapes whose intersection is equivalent to this one, if there are such. */
bool model_split(const Shape *shape, const Shape **left, const Shape **right);

bool model_is_subtype(const Shape *from, const Shape *to);
bool model_is_equivalent(const Shape *left, const Shape *right);
bool model_is_disjoint(const Shape *left, const Shape *right);

/* Without the help of Never, or of a view of a cell. */
bool model_is_plain_subtype(const Shape *from, const Shape *to);

/* With every `|` in both read as `&`. */
bool model_is_subtype_without_unions(const Shape *from, const Shape *to);

/* A subtype whose conversion is surely not ambiguous; and one whose conversion surely is. Neither
 * holds if the only choice lies in the parameter of a function, which might not be called. */
bool model_converts(const Shape *from, const Shape *to);
bool model_is_ambiguous(const Shape *from, const Shape *to);

/* The two sides of every intersection that is written in it are disjoint, and no alternative of a
 * union is empty, or has a case that fits another. */
bool model_is_well_formed(const Shape *shape);

/* A count that grows when the model says "yes" only because the search had grown too large. */
size_t model_surrenders(void);

#endif
