/* Which rule of typed reduction takes a value of one type to another.
 *
 * The paper tries each side of a merge until a rule fits. The outcome depends on the two types
 * alone, so it is found once and remembered. */
#ifndef FANDC_EVAL_REDUCE_RULE_H
#define FANDC_EVAL_REDUCE_RULE_H

#include "eval/value.h"

typedef enum {
    RULE_SAME,   /* the value has the type already */
    RULE_TOP,    /* TReduce-Top and TReduce-TopArr */
    RULE_OPEN,   /* the source is a union, whose contents take its place */
    RULE_TAG,    /* the value is reduced under `wanted`, an alternative, and tagged */
    RULE_AND,    /* TReduce-And */
    RULE_FIELDS, /* the same, for several fields in one pair of braces: sources are those */
    RULE_SELECT, /* TReduce-MergevL and -MergevR, down to a source that needs no change */
    RULE_ARROW,  /* TReduce-Arrow, also for a `forall` and a trait */
    RULE_FIELD,
    RULE_TUPLE,
    RULE_DATA,
    RULE_VIEW,   /* of a Ref or an Array, whose contents are `supplied` and `wanted` */
    RULE_UNSEAL, /* for what a data type holds at one of its parameters */
} RuleKind;

typedef struct {
    RuleKind kind;
    const Type *from;
    const Type *to;

    /* The components of `from` that the result is made of, from left to right. Only RULE_ARROW and
     * RULE_FIELD can have several: that is how subtyping distributes. */
    Components sources;

    /* What the suppliers return or hold, intersected, and what that is to be reduced under. For
     * RULE_DATA, the two instances of the data type; for RULE_UNSEAL, the two arguments. */
    const Type *supplied;
    const Type *wanted;

    /* The suppliers are the sources and any others that could have been. Those are not called or
     * forced, and nothing looks at their part of `supplied`. */
    Components suppliers;
    bool is_direct; /* there is one source, and what it gives is wanted just as it is */
} Rule;

/* Of RULE_ARROW or RULE_FIELD: puts the sources' results, in order, into a value of `supplied`.
 * `result` is asked for each in turn. */
typedef Value (*SourceResult)(TypedValue whole, uint32_t position, TypedValue argument);
Value rule_gather(const Rule *rule, Value whole, SourceResult result, TypedValue argument);

/* `from` is a subtype of `to`. */
const Rule *rule_for(const Type *from, const Type *to);

#endif
