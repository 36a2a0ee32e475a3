/* Choosing an unknown's solution among its candidates. */
#include "check/infer/outline.h"
#include "check/infer/store.h"
#include "types/bound.h"
#include "types/subtype.h"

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
static const Type *below_all(const TypeStore *store, Types bounds) {
    const Type *meet = store->allows_overlap ? NULL : type_meet_all(bounds);
    return meet == NULL ? type_intersect_all(bounds) : meet;
}

/* No candidate suits all the others. Upper bounds alone are met by a type below them all, and the
 * contents of several cells by any one, if they are equivalent. Otherwise the first is taken, and
 * converting an argument to it will show the conflict. */
static const Type *choose_regardless(const TypeStore *store, Candidates candidates) {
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
    if (bounds.count > 1 && meets_all(below_all(store, bounds), candidates)) {
        return below_all(store, bounds);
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
static const Type *choose(const TypeStore *store, Unknown *unknown, Candidates candidates) {
    const Type *greatest = greatest_suitable(candidates, true);
    if (greatest == NULL) {
        return choose_regardless(store, candidates);
    }
    const Type *of_value = unknown->prefers_bounds ? NULL : greatest_suitable(candidates, false);
    if (of_value == NULL || type_same(greatest, of_value)) {
        return greatest;
    }
    unknown->has_passed_over_bound = true;
    return of_value;
}

static const Type *combine_all(Candidates candidates) {
    const Type *type = NULL;
    for (size_t i = 0; i < candidates.count; i++) {
        const Type *next = candidates.items[i].type;
        type = type == NULL ? next : outline_combine(type, next);
    }
    return type;
}

const Type *unknown_outline(TypeStore *store, Unknown *unknown) {
    return combine_all(candidates_of(store, unknown));
}

/* From the best kind that there is: strong, or else weak, or else those that are incomplete. */
static const Type *solution_from(const TypeStore *store, Unknown *unknown, Candidates candidates) {
    if (candidates.count == 1) {
        return candidates.items[0].is_outline ? NULL : candidates.items[0].type;
    }
    Candidates strong = {0};
    Candidates weak = {0};
    Candidates incomplete = {0};
    for (size_t i = 0; i < candidates.count; i++) {
        Candidate candidate = candidates.items[i];
        Candidates *kind = candidate.is_weak ? &weak : &strong;
        if (!candidate.is_outline) {
            VECTOR_PUSH(candidate.type->has_error ? &incomplete : kind, candidate);
        }
    }
    if (strong.count + weak.count == 0) {
        return combine_all(incomplete);
    }
    return choose(store, unknown, strong.count > 0 ? strong : weak);
}

bool has_only_upper_bounds(Candidates candidates) {
    for (size_t i = 0; i < candidates.count; i++) {
        if (!is_bound(candidates.items[i]) && !candidates.items[i].is_outline) {
            return false;
        }
    }
    return true;
}

/* That a value is thrown away says nothing of the holes in its type. */
static bool is_thrown_away(const Unknown *unknown, const Type *solution, Candidates candidates) {
    return unknown->variable->type->has_hole && solution->is_top_like &&
           has_only_upper_bounds(candidates);
}

bool settle_from(const TypeStore *store, Unknown *unknown, Candidates candidates) {
    const Type *solution =
        unknown->solution == NULL ? solution_from(store, unknown, candidates) : NULL;
    if (solution == NULL || is_thrown_away(unknown, solution, candidates)) {
        return false;
    }
    unknown->solution = solution;
    for (size_t i = 0; i < candidates.count; i++) {
        unknown->has_upper_bound |= is_bound(candidates.items[i]);
    }
    return true;
}

/* From the surest to the least sure. */
typedef enum {
    EVIDENCE_VALUE,
    EVIDENCE_BOUND,
    EVIDENCE_WEAK,
} Evidence;

static Evidence best_evidence(const Unknown *unknown, Candidates candidates) {
    Evidence best = EVIDENCE_WEAK;
    for (size_t i = 0; i < candidates.count && best != EVIDENCE_VALUE; i++) {
        Candidate candidate = candidates.items[i];
        if (!candidate.is_weak && !candidate.is_outline) {
            best =
                is_bound(candidate) && !unknown->prefers_bounds ? EVIDENCE_BOUND : EVIDENCE_VALUE;
        }
    }
    return best;
}

/* Settling one unknown may tell more of the others, so the surest go first. */
bool settle_all(TypeStore *store, Unknowns unknowns) {
    bool has_settled = false;
    for (Evidence wanted = EVIDENCE_VALUE; wanted <= EVIDENCE_WEAK; wanted++) {
        for (size_t i = 0; i < unknowns.count; i++) {
            Unknown *unknown = unknowns.items[i];
            Candidates candidates = candidates_of(store, unknown);
            has_settled |= candidates.count > 0 && best_evidence(unknown, candidates) <= wanted &&
                           settle_from(store, unknown, candidates);
        }
    }
    if (has_settled) {
        settle_all(store, unknowns);
    }
    return has_settled;
}

/* Holes */

typedef struct {
    TypeStore *store;
    uint32_t mark;
    Table visited;
    bool has_settled;
} Filling;

static void fill_holes(Filling *filling, const Type *type);

/* The holes of its outlines go first, since filling them may make a candidate of an outline. */
static void fill_hole(Filling *filling, Unknown *hole) {
    if (hole->variable->number <= filling->mark || table_get(&filling->visited, hole) != NULL) {
        return;
    }
    table_put(&filling->visited, hole, hole);
    TypeStore *store = filling->store;
    Candidates candidates = candidates_of(store, hole);
    for (size_t i = 0; i < candidates.count; i++) {
        fill_holes(filling, candidates.items[i].type);
    }
    if (!settle_from(store, hole, candidates_of(store, hole))) {
        const Type *outline = unknown_outline(store, hole);
        bool is_whole = outline != NULL && !outline->has_error && !outline->is_top_like;
        hole->solution = is_whole ? outline : NULL;
    }
    filling->has_settled |= hole->solution != NULL;
}

static void fill_holes(Filling *filling, const Type *type) {
    Unknowns holes = store_unsettled(filling->store, type);
    for (size_t i = 0; i < holes.count; i++) {
        fill_hole(filling, holes.items[i]);
    }
}

void settle_holes(TypeStore *store, const Type *type, uint32_t mark) {
    Filling filling = {.store = store, .mark = mark};
    fill_holes(&filling, type);
    if (filling.has_settled) {
        settle_holes(store, type, mark);
    }
}
