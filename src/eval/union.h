/* Values of unions. Such a value is one of a part of its type, and says which. */
#ifndef FANDC_EVAL_UNION_H
#define FANDC_EVAL_UNION_H

#include "eval/value.h"

typedef struct {
    const Symbol *tag;
    Value value;
} Tagged;

/* The value of a union, from that of one of its alternatives. */
Value union_enclose(const Type *type, TypedValue alternative);

/* The value of the alternative that a union holds. */
TypedValue union_contents(TypedValue value);

/* The tag of the union at a position. */
const Symbol *union_tag_at(TypedValue whole, uint32_t position);

/* `whole`, with what is under that tag in the union's place. A union whose supplier was not called
 * is TOP, and becomes a Top. */
TypedValue union_open(TypedValue whole, uint32_t position);

/* The alternative of `to` that a value of the one case `from` is reduced under. */
const Type *alternative_for(const Type *from, const Type *to);

#endif
