/* Facts about representation: what a variable is sure to hold.
 *
 * A fact is about every value that the variable takes, in any run. A use of the variable is no
 * evidence: polymorphic code may add to it on one path, and get pointers that never take that path.
 * So there are only two sources of facts.
 *
 * Types. Lowering leaves on each variable its type in core, in which a type variable says nothing.
 * It stays true because no pass changes it, or gives a variable a value that it did not take
 * before. A new variable has no type, unless it takes only values that a typed one took
 * (variable_like) or one part of those (variable_for_part).
 *
 * Flow. proof.h finds what is true of all that reaches a variable. It starts afresh from the
 * program as it is, so a pass has nothing to keep up to date.
 *
 * Facts are relied on in two ways, and the verifier proves each again. A variable's `contents` let
 * the emitter use a C double, pack data into a word, and hide an object from the collector. And a
 * load that `is_early`, one that a pass adds where the program had none, needs its product. */
#ifndef FANDC_IR_FACT_H
#define FANDC_IR_FACT_H

#include "ir/shape.h"

typedef enum {
    HOLDS_ANYTHING,
    HOLDS_SCALAR, /* never a pointer; the two below are kinds of scalar */
    HOLDS_DOUBLE,
    HOLDS_TYPE, /* a literal that is a type argument: how an array may store that type */
} Contents;

/* A zeroed fact says nothing. */
typedef struct {
    Contents contents;
    const Shape *product; /* it is a product, or data of one constructor, of this shape; or NULL */
    bool is_vacuous;      /* it takes no value at all, so anything is true of it */
} Fact;

/* `type` is one of core's, or NULL for none. */
Fact fact_of_type(const Type *type);

/* The most that is true in both cases. */
Fact fact_either(Fact left, Fact right);

bool fact_implies(Fact known, Fact claimed);

static inline bool fact_says_nothing(Fact fact) {
    return fact_implies((Fact){0}, fact);
}

#endif
