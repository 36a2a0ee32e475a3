/* The search follows the derivation, as the conversion will. On its way back from a choice it
 * builds the annotation: the target, with the first of the two in the place of the choice. */
#include "types/union/ambiguity.h"

#include "support/memory.h"
#include "types/disjoint.h"
#include "types/inquiry.h"
#include "types/operator.h"
#include "types/substitute.h"
#include "types/supply.h"
#include "types/union/cases.h"
#include "types/union/union.h"

static Ambiguity *search(const Type *from, const Type *to);

static Ambiguity *choice_between(const SubtypeStep *step, Types choices, bool are_tuples) {
    Ambiguity *ambiguity = NEW(Ambiguity);
    *ambiguity = (Ambiguity){.found = step->from,
                             .wanted = step->to,
                             .first = choices.items[0],
                             .second = choices.items[1],
                             .are_tuples = are_tuples,
                             .annotation = choices.items[0]};
    return ambiguity;
}

static const Type *with_part(const Type *whole, size_t index, const Type *part) {
    Types parts = type_parts(whole);
    parts.items[index] = part;
    return type_with_parts(type_expanded(whole), parts.items);
}

/* Searches the conversion that goes with a part of the step's target. */
static Ambiguity *search_part(const SubtypeStep *step, size_t index, Premise premise) {
    Ambiguity *ambiguity = search(premise.from, premise.to);
    if (ambiguity == NULL && premise.is_invariant) {
        ambiguity = search(premise.to, premise.from);
    }
    if (ambiguity == NULL) {
        return NULL;
    }
    VECTOR_PUSH(&ambiguity->way, ((Descent){step->to, index}));
    ambiguity->annotation = step->rule == SUBTYPE_FORALL
                                ? type_forall(step->variable->variable, ambiguity->annotation)
                                : with_part(step->to, index, ambiguity->annotation);
    return ambiguity;
}

static Ambiguity *search_cases(const SubtypeStep *step) {
    Types cases = type_cases(step->from);
    for (size_t i = 0; i < cases.count; i++) {
        Ambiguity *ambiguity = search(cases.items[i], step->to);
        if (ambiguity != NULL) {
            cases.items[i] = ambiguity->annotation;
            ambiguity->annotation = type_join(cases);
            return ambiguity;
        }
    }
    return NULL;
}

static Ambiguity *search_alternatives(const SubtypeStep *step) {
    Types fitting = alternatives_fitting(step->from, step->to);
    return fitting.count > 1 ? choice_between(step, fitting, false)
                             : search(step->from, step->nearest);
}

static Ambiguity *search_sides(const SubtypeStep *step) {
    for (size_t i = 0; i < step->premise_count; i++) {
        Ambiguity *ambiguity = search(step->from, premise_of_step(step, i).to);
        if (ambiguity != NULL) {
            bool is_field = type_kind(step->to) == TYPE_RECORD;
            const Type *side = ambiguity->annotation;
            ambiguity->annotation =
                is_field && (type_kind(side) != TYPE_RECORD || side->width > 1)
                    ? step->to
                    : with_part(step->to, i, is_field ? field_type(side) : side);
            return ambiguity;
        }
    }
    return NULL;
}

/* Only the functions that are called are given the argument. */
static Ambiguity *search_suppliers(const SubtypeStep *step) {
    Premise output = premise_of_step(step, 0);
    Ambiguity *ambiguity = search_part(step, type_part_count(step->to) - 1, output);
    Types results = components_results(step->sources, step->variable);
    for (size_t i = 0; step->rule == SUBTYPE_FUNCTION && i < results.count; i++) {
        if (ambiguity == NULL && source_is_needed(results, i, output.to)) {
            ambiguity =
                search_part(step, 0, premise_of_input(step->sources.items[i].type, step->to));
        }
    }
    return ambiguity;
}

/* Two that are not disjoint are copies, or were merged under the biased calculus. */
static Types tuples_fitting(const SubtypeStep *step) {
    Types fitting = {0};
    VECTOR_PUSH(&fitting, step->nearest);
    Components tuples = type_components_of_kind(step->from, TYPE_TUPLE);
    for (size_t i = 0; i < tuples.count; i++) {
        const Type *tuple = tuples.items[i].type;
        if (is_disjoint(tuple, step->nearest) && tuple != step->nearest &&
            is_subtype(tuple, step->to)) {
            VECTOR_PUSH(&fitting, tuple);
        }
    }
    return fitting;
}

static Ambiguity *search_parts(const SubtypeStep *step) {
    Types tuples = step->rule == SUBTYPE_TUPLE ? tuples_fitting(step) : (Types){0};
    Ambiguity *ambiguity = tuples.count > 1 ? choice_between(step, tuples, true) : NULL;
    for (size_t i = 0; i < step->premise_count && ambiguity == NULL; i++) {
        ambiguity = search_part(step, i, premise_of_step(step, i));
    }
    return ambiguity;
}

static Ambiguity *search_step(const SubtypeStep *step) {
    switch (step->rule) {
    case SUBTYPE_CASES:
        return search_cases(step);
    case SUBTYPE_ALTERNATIVE:
        return search_alternatives(step);
    case SUBTYPE_INTERSECTION:
        return search_sides(step);
    case SUBTYPE_FIELD:
    case SUBTYPE_FUNCTION:
    case SUBTYPE_FORALL:
        return search_suppliers(step);
    case SUBTYPE_TUPLE:
    case SUBTYPE_ARGUMENTS:
        return search_parts(step);
    case SUBTYPE_SAME:
    case SUBTYPE_TOP_LIKE:
    case SUBTYPE_NEVER:
    case SUBTYPE_ATOM:
        break;
    }
    return NULL;
}

/* The two types by the user's names, and what is found in them. */
typedef struct {
    const Type *from;
    const Type *to;
    Ambiguity *found;
} Searching;

static bool decide(Question question, void *context) {
    (void)question;
    Searching *searching = context;
    SubtypeStep step = subtype_step(searching->from, searching->to);
    searching->found = search_step(&step);
    return searching->found == NULL;
}

static Ambiguity *search(const Type *from, const Type *to) {
    static Inquiry answers;
    if ((!from->has_union && !to->has_union) || from->plain == to->plain) {
        return NULL;
    }
    Searching searching = {.from = from, .to = to};
    inquire_why(inquiry_cache(&answers), question_with_constraints(from, to), decide, &searching);
    return searching.found;
}

static bool is_unambiguous(const Type *from, const Type *to) {
    return is_subtype(from, to) && search(from, to) == NULL;
}

/* Each choice that is left is settled in turn, up to this many. */
enum {
    MOST_CHOICES = 8
};

static const Type *settle(const Type *from, const Type *annotation, const Type *to) {
    for (size_t i = 0; i < MOST_CHOICES && is_subtype(from, annotation); i++) {
        const Ambiguity *next = search(from, annotation);
        if (next == NULL) {
            return is_unambiguous(annotation, to) ? annotation : NULL;
        }
        annotation = next->annotation;
    }
    return NULL;
}

const Ambiguity *find_ambiguity(const Type *from, const Type *to) {
    Ambiguity *ambiguity = from->has_error || to->has_error ? NULL : search(from, to);
    if (ambiguity != NULL) {
        ambiguity->annotation = settle(from, ambiguity->annotation, to);
    }
    return ambiguity;
}

/* Written unions */

/* A case of both, which could be put into neither; or NULL. */
static const Type *shared_case(const Type *first, const Type *second) {
    if (!type_has_cases(first) || !type_has_cases(second)) {
        return NULL;
    }
    Types firsts = type_cases(first);
    Types seconds = type_cases(second);
    for (size_t i = 0; i < firsts.count; i++) {
        for (size_t j = 0; j < seconds.count; j++) {
            if (could_fit(firsts.items[i], seconds.items[j]) &&
                is_equivalent(firsts.items[i], seconds.items[j])) {
                return firsts.items[i];
            }
        }
    }
    return NULL;
}

Redundancy find_redundancy(const Type *type) {
    Types all = type->has_error ? (Types){0} : type_alternatives(type);
    for (size_t i = 0; i < all.count; i++) {
        for (size_t j = 0; j < all.count; j++) {
            if (i != j && could_fit(all.items[i], all.items[j]) &&
                is_subtype(all.items[i], all.items[j])) {
                return (Redundancy){all.items[i], all.items[j]};
            }
            const Type *shared = i < j ? shared_case(all.items[i], all.items[j]) : NULL;
            if (shared != NULL) {
                return (Redundancy){shared, all.items[j]};
            }
        }
    }
    return (Redundancy){0};
}

typedef struct {
    const Type *type;
    Redundancy found;
} Inspection;

static bool inspect(Question question, void *context) {
    (void)question;
    Inspection *inspection = context;
    const Type *type = inspection->type;
    type = type->kind == TYPE_OPERATOR ? type_at_new_variables(type) : type;
    inspection->found = find_redundancy(type);
    for (size_t i = 0; i < type_part_count(type) && inspection->found.lesser == NULL; i++) {
        bool is_body = type_kind(type) == TYPE_FORALL && i == 1;
        inspection->found = find_inner_redundancy(
            is_body ? type_open(type, type_variable_for(type)->type) : type_part(type, i));
    }
    return inspection->found.lesser == NULL;
}

Redundancy find_inner_redundancy(const Type *type) {
    static Inquiry answers;
    Inspection inspection = {.type = type};
    if (type->has_union) {
        inquire_why(inquiry_cache(&answers), question_about(type, type_top()), inspect,
                    &inspection);
    }
    return inspection.found;
}
