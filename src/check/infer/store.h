/* The store of what inference has still to find.
 *
 * An *unknown* is a type argument of a call that is being solved, and stands only in hints. A
 * *hole* is a part of a value's type that nothing has told yet, as in the type of `[]`. The store
 * keeps the two alike: each has the bounds that mention it, and in the end a solution.
 *
 * A bound is kept as the two whole types that met. Laying one over the other gives the *candidates*
 * for an unknown (candidates.c), and it is settled by choosing among them (choose.c). That is done
 * when it is asked for, since what a bound says of one unknown may depend on the solution of
 * another. */
#ifndef FANDC_CHECK_INFER_STORE_H
#define FANDC_CHECK_INFER_STORE_H

#include "support/table.h"
#include "types/types.h"
#include "types/variance.h"

/* `found` is a subtype of `pattern`, or for a contravariant bound a supertype. */
typedef struct {
    const Type *pattern;
    const Type *found;
    Variance variance;
    bool is_weak;    /* its candidates count only if there are no others */
    bool is_toward;  /* `pattern` need supply only part of `found`, so upper bounds are weak */
    bool is_drafted; /* `found` is of a draft: its incomplete parts are outlines, not candidates */
} Bound;

typedef VECTOR(Bound) Bounds;

typedef struct {
    const Type *type;
    Variance variance; /* covariant: the solution is a supertype of it */
    bool is_weak;
    bool is_outline;
} Candidate;

typedef VECTOR(Candidate) Candidates;

/* An unknown, or a hole. */
typedef struct {
    const TypeVariable *variable;
    const TypeVariable *urgent; /* see store_urgent; or NULL */
    Bounds bounds;
    const Type *solution; /* NULL until it is settled */

    bool prefers_bounds;        /* takes an upper bound even where a value flows into it */
    bool has_passed_over_bound; /* so `prefers_bounds` would have chosen otherwise */
    bool has_upper_bound;       /* among the candidates that it was settled from */
    Abilities abilities;        /* that its `forall` asks for */
    bool shares_intersection;   /* with another unknown, so that neither could learn from it */
} Unknown;

typedef VECTOR(Unknown *) Unknowns;

typedef struct {
    Table unknowns;       /* from a variable to its Unknown */
    Table openings;       /* see store_open_forall */
    uint32_t newest_hole; /* the number of its variable */
    size_t open_calls;    /* how many calls are being solved, one inside the other */
    bool allows_overlap;  /* the calculus has types such as Int & Int */
} TypeStore;

/* The body of `forall`, with an unknown for its variable, which is added to `unknowns`. */
const Type *store_open_forall(TypeStore *store, const Type *forall, Unknowns *unknowns);

const Type *store_hole(TypeStore *store);

/* `type`, with the solutions so far. */
const Type *store_apply(TypeStore *store, const Type *type);

/* Those in `type` that are not settled. */
Unknowns store_unsettled(TypeStore *store, const Type *type);

/* Bounds the unknowns of the pattern, or if there are none, its holes. */
void store_add_bound(TypeStore *store, Bound bound);

/* A value of type `found` is used at `expected`, which bounds the holes of both. */
void store_relate(TypeStore *store, const Type *found, const Type *expected);

/* `type`, in which each hole is urgent or is not. An urgent hole is the same hole under another
 * name, by which store_relate settles it from the first use that has a candidate. */
const Type *store_urgent(TypeStore *store, const Type *type, bool is_urgent);

/* candidates.c */

/* The smallest bounds that say the same of the holes in the pattern. */
Bounds split_bound(Bound bound);

/* From all its bounds but the first `earlier`. */
Candidates candidates_since(TypeStore *store, Unknown *unknown, size_t earlier);
Candidates candidates_of(TypeStore *store, Unknown *unknown);

/* choose.c */

/* Each of these returns whether it settled anything. */
bool settle_from(const TypeStore *store, Unknown *unknown, Candidates candidates);
bool settle_all(TypeStore *store, Unknowns unknowns);

/* Settles the holes of `type`, and those that they depend on, but only those that were made since
 * `mark` was the newest. Older holes are for their own makers to settle. */
void settle_holes(TypeStore *store, const Type *type, uint32_t mark);

bool has_only_upper_bounds(Candidates candidates);

/* What all of an unknown's candidates and outlines show together; NULL if it has none. */
const Type *unknown_outline(TypeStore *store, Unknown *unknown);

#endif
