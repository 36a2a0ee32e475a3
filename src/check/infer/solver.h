/* Solving the unknown type arguments of one call.
 *
 * Each relation between a type with unknowns and a type that was found gives the unknowns
 * candidates, and an unknown is settled by choosing among its own. */
#ifndef FANDC_CHECK_INFER_SOLVER_H
#define FANDC_CHECK_INFER_SOLVER_H

#include "types/types.h"
#include "types/variance.h"

typedef struct {
    const Type *type;
    Variance variance; /* covariant: the solution is a supertype of it */
    bool is_weak;      /* counts only if there is no other kind */
} Candidate;

/* `found` is a subtype of `pattern`, or for a contravariant relation a supertype. */
typedef struct {
    const Type *pattern;
    const Type *found;
    Variance variance;
    bool is_weak;
    bool skips_errors; /* a part of `found` with an error in it says nothing */
    bool is_partial;   /* `pattern` need supply only part of `found`, so upper bounds are weak */
} Relation;

typedef VECTOR(Candidate) Candidates;

/* A zeroed solver has no unknowns. The first three have an item for each. */
typedef struct {
    TypeVariables unknowns;
    Types solutions; /* NULL until settled */
    VECTOR(Candidates) candidates;
    VECTOR(Relation) relations;
    size_t depth;               /* how many other calls are being solved around this one */
    bool is_provisional;        /* some relation will say more once an unknown is settled */
    bool prefers_bounds;        /* takes an upper bound even where a value flows into the unknown */
    bool has_passed_over_bound; /* so `prefers_bounds` would have chosen otherwise */
    bool allows_overlap;        /* the calculus has types such as Int & Int */
} Solver;

/* The body of `forall`, with a new unknown for its variable. */
const Type *solver_open(Solver *solver, const Type *forall);

void solver_add_unknown(Solver *solver, const TypeVariable *unknown);

void solver_relate(Solver *solver, Relation relation);

/* `type` with the solutions so far. */
const Type *solver_apply(const Solver *solver, const Type *type);

/* Whether all that is known of an unknown so far is what some function accepts. */
bool solver_has_only_bounds(const Solver *solver, size_t unknown);

/* Both return false if nothing was settled, for lack of candidates. */
bool solver_settle(Solver *solver, size_t unknown);
bool solver_settle_all(Solver *solver);

/* candidates.c: adds the candidates that a relation gives. */
void gather_candidates(Solver *solver, Relation relation);

#endif
