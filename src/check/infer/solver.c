/* Choosing each unknown's solution among its candidates. */
#include "check/infer/solver.h"

#include "support/memory.h"
#include "support/table.h"
#include "types/bound.h"
#include "types/substitute.h"
#include "types/subtype.h"

typedef struct {
    const TypeVariable *unknown;
    const Type *body;
} Opening;

static Table openings;

/* Calls that are not inside one another can share their unknowns, and so all types made of them. */
static const Opening *opening_of(const Type *forall, size_t depth) {
    const Type *level = type_bound((uint32_t)depth);
    Opening *opening = table_get_pair(table_cache(&openings), forall, level);
    if (opening == NULL) {
        opening = NEW(Opening);
        opening->unknown = type_unknown_new(type_bound_name(forall), type_constraint(forall));
        opening->body = type_open(forall, opening->unknown->type);
        table_put_pair(&openings, forall, level, opening);
    }
    return opening;
}

void solver_add_unknown(Solver *solver, const TypeVariable *unknown) {
    VECTOR_PUSH(&solver->unknowns, unknown);
    VECTOR_PUSH(&solver->solutions, NULL);
    VECTOR_PUSH(&solver->candidates, (Candidates){0});
}

const Type *solver_open(Solver *solver, const Type *forall) {
    const Opening *opening = opening_of(forall, solver->depth);
    solver_add_unknown(solver, opening->unknown);
    return opening->body;
}

const Type *solver_apply(const Solver *solver, const Type *type) {
    return type->has_unknown ? type_substitute(type, solver->unknowns, solver->solutions) : type;
}

void solver_relate(Solver *solver, Relation relation) {
    VECTOR_PUSH(&solver->relations, relation);
    gather_candidates(solver, relation);
}

static bool meets_all(const Type *solution, Candidates candidates) {
    for (size_t i = 0; i < candidates.count; i++) {
        Candidate candidate = candidates.items[i];
        bool meets = is_interchangeable(candidate.type, solution);
        if (!meets && candidate.variance == VARIANCE_COVARIANT) {
            meets = is_subtype(candidate.type, solution);
        } else if (!meets && candidate.variance == VARIANCE_CONTRAVARIANT) {
            meets = is_subtype(solution, candidate.type);
        }
        if (!meets) {
            return false;
        }
    }
    return true;
}

static bool is_bound(Candidate candidate) {
    return candidate.variance == VARIANCE_CONTRAVARIANT;
}

/* Where no well-formed type is below them all, their intersection, which the caller reports. */
static const Type *below_all(const Solver *solver, Types bounds) {
    const Type *meet = solver->allows_overlap ? NULL : type_meet_all(bounds);
    return meet == NULL ? type_intersect_all(bounds) : meet;
}

/* No candidate suits all the others. Upper bounds alone are met by a type below them all, and the
 * contents of several cells by any one, if they are equivalent. Otherwise the first is taken, and
 * converting an argument to it will show the conflict. */
static const Type *choose_regardless(const Solver *solver, Candidates candidates) {
    Types bounds = {0};
    Types contents = {0};
    for (size_t i = 0; i < candidates.count; i++) {
        if (is_bound(candidates.items[i])) {
            VECTOR_PUSH(&bounds, candidates.items[i].type);
        } else if (candidates.items[i].variance == VARIANCE_INVARIANT) {
            VECTOR_PUSH(&contents, candidates.items[i].type);
        }
    }
    if (contents.count > 1 && is_equivalent(contents.items[0], contents.items[1])) {
        return contents.items[0];
    }
    if (bounds.count > 1 && meets_all(below_all(solver, bounds), candidates)) {
        return below_all(solver, bounds);
    }
    for (size_t i = 0; i < candidates.count; i++) {
        /* A polymorphic value can still be instantiated to fit. */
        if (type_kind(candidates.items[i].type) != TYPE_FORALL) {
            return candidates.items[i].type;
        }
    }
    return candidates.items[0].type;
}

/* Of those that suit all the others, the one that is a supertype of the rest; or NULL. */
static const Type *greatest_suitable(Candidates candidates, bool takes_bounds) {
    const Type *best = NULL;
    for (size_t i = 0; i < candidates.count; i++) {
        const Type *type = candidates.items[i].type;
        if (!takes_bounds && is_bound(candidates.items[i])) {
            continue;
        }
        bool is_greater = best == NULL || (is_subtype(best, type) && !is_subtype(type, best));
        if (is_greater && meets_all(type, candidates)) {
            best = type;
        }
    }
    return best;
}

/* The type of a value comes before a bound, which would forget a part of it or its order. */
static const Type *choose(Solver *solver, Candidates candidates) {
    const Type *greatest = greatest_suitable(candidates, true);
    if (greatest == NULL) {
        return choose_regardless(solver, candidates);
    }
    const Type *of_value = solver->prefers_bounds ? NULL : greatest_suitable(candidates, false);
    if (of_value == NULL || type_same(greatest, of_value)) {
        return greatest;
    }
    solver->has_passed_over_bound = true;
    return of_value;
}

/* The best kind that there is: strong, or else weak, or else those with errors in them. */
static Candidates shortlist(Candidates candidates) {
    Candidates ranks[3] = {0};
    for (size_t i = 0; i < candidates.count; i++) {
        Candidate candidate = candidates.items[i];
        size_t rank = candidate.is_weak ? 1 : 0;
        VECTOR_PUSH(&ranks[candidate.type->has_error ? 2 : rank], candidate);
    }
    if (ranks[0].count > 0) {
        return ranks[0];
    }
    return ranks[1].count > 0 ? ranks[1] : ranks[2];
}

static void gather_again(Solver *solver) {
    solver->is_provisional = false;
    for (size_t i = 0; i < solver->candidates.count; i++) {
        solver->candidates.items[i].count = 0;
    }
    for (size_t i = 0; i < solver->relations.count; i++) {
        gather_candidates(solver, solver->relations.items[i]);
    }
}

bool solver_settle(Solver *solver, size_t unknown) {
    Candidates candidates = solver->candidates.items[unknown];
    if (solver->solutions.items[unknown] != NULL || candidates.count == 0) {
        return false;
    }
    solver->solutions.items[unknown] =
        candidates.count == 1 ? candidates.items[0].type : choose(solver, shortlist(candidates));
    if (solver->is_provisional) {
        gather_again(solver);
    }
    return true;
}

bool solver_has_only_bounds(const Solver *solver, size_t unknown) {
    Candidates candidates = solver->candidates.items[unknown];
    for (size_t i = 0; i < candidates.count; i++) {
        if (!is_bound(candidates.items[i])) {
            return false;
        }
    }
    return true;
}

/* From the surest to the least sure. Settling one unknown may tell more of the others. */
typedef enum {
    EVIDENCE_VALUE,
    EVIDENCE_BOUND,
    EVIDENCE_WEAK,
} Evidence;

static Evidence best_evidence(const Solver *solver, Candidates candidates) {
    Evidence best = EVIDENCE_WEAK;
    for (size_t i = 0; i < candidates.count; i++) {
        Candidate candidate = candidates.items[i];
        if (!candidate.is_weak && best != EVIDENCE_VALUE) {
            best = is_bound(candidate) && !solver->prefers_bounds ? EVIDENCE_BOUND : EVIDENCE_VALUE;
        }
    }
    return best;
}

bool solver_settle_all(Solver *solver) {
    bool has_settled = false;
    for (Evidence wanted = EVIDENCE_VALUE; wanted <= EVIDENCE_WEAK; wanted++) {
        for (size_t i = 0; i < solver->unknowns.count; i++) {
            has_settled |= best_evidence(solver, solver->candidates.items[i]) <= wanted &&
                           solver_settle(solver, i);
        }
    }
    if (has_settled) {
        solver_settle_all(solver); /* a solution may have given others their first candidates */
    }
    return has_settled;
}
