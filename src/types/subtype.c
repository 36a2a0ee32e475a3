/* Subtyping, rule by rule. The numbers are those of the language reference.
 *
 * A step of a derivation is found in three stages: the target picks the rule, the rule picks its
 * sources among the components of the other type, and those give the premises. The conversion that
 * goes with each rule is made in elaboration. */
#include "types/subtype.h"

#include "support/fatal.h"
#include "support/table.h"
#include "types/ability.h"
#include "types/inquiry.h"
#include "types/operator.h"
#include "types/substitute.h"
#include "types/union/cases.h"
#include "types/union/union.h"
#include "types/variance.h"

/* The rules in force, and the answers so far under them. */
typedef struct {
    bool is_plain;
    bool reads_unions_as_intersections;
    Table answers;
    Inquiry recursive_answers;
} Rules;

static Rules all_rules;
static Rules plain_rules = {.is_plain = true};
static Rules rules_without_unions = {.reads_unions_as_intersections = true};

static bool holds(Rules *rules, const Type *from, const Type *to);

/* Which rule applies */

static SubtypeRule rule_for_target(const Type *to) {
    switch (type_kind(to)) {
    case TYPE_INTERSECTION:
    case TYPE_RECORD:
        return to->width > 1 ? SUBTYPE_INTERSECTION : SUBTYPE_FIELD;
    case TYPE_UNION:
        return SUBTYPE_ALTERNATIVE;
    case TYPE_FUNCTION:
    case TYPE_TRAIT:
        return SUBTYPE_FUNCTION;
    case TYPE_FORALL:
        return SUBTYPE_FORALL;
    case TYPE_TUPLE:
        return SUBTYPE_TUPLE;
    case TYPE_DATA:
    case TYPE_REF:
    case TYPE_ARRAY:
        return SUBTYPE_ARGUMENTS;
    case TYPE_TOP:
    case TYPE_NEVER:
    case TYPE_BASE:
    case TYPE_VARIABLE:
    case TYPE_APPLICATION:
    CASE_NOT_OF_A_VALUE:
        break;
    }
    return SUBTYPE_ATOM;
}

/* The rule, where neither rule 1 nor rule 2 applies. */
static SubtypeRule later_rule(const Rules *rules, const Type *from, const Type *to) {
    if (!rules->is_plain && type_is_empty(from)) {
        return SUBTYPE_NEVER;
    }
    return type_has_cases(from) ? SUBTYPE_CASES : rule_for_target(to);
}

/* Its premises */

Premise premise_of_input(const Type *component, const Type *to) {
    return (Premise){.from = type_part(to, 0), .to = type_part(component, 0)};
}

size_t inner_conversion_count(const SubtypeStep *step) {
    return step->premise_count + (step->rule == SUBTYPE_FUNCTION ? step->sources.count : 0);
}

Premise inner_conversion(const SubtypeStep *step, size_t index) {
    if (index < step->premise_count) {
        return premise_of_step(step, index);
    }
    return premise_of_input(step->sources.items[index - step->premise_count].type, step->to);
}

Premise premise_of_part(const Type *from, const Type *to, size_t index) {
    return (Premise){type_part(from, index), type_part(to, index),
                     variance_of_part(to, index, VARIANCE_COVARIANT) != VARIANCE_COVARIANT,
                     part_is_fixed(to, index)};
}

Premise premise_of_step(const SubtypeStep *step, size_t index) {
    switch (step->rule) {
    case SUBTYPE_CASES: {
        Component split = step->sources.items[0];
        const Type *alternative = type_alternatives(split.type).items[index];
        return (Premise){.from = type_refined(step->from, split.position, alternative),
                         .to = step->to};
    }
    case SUBTYPE_ALTERNATIVE:
        return (Premise){.from = step->from, .to = step->nearest};
    case SUBTYPE_INTERSECTION:
        return (Premise){.from = step->from, .to = type_side(step->to, index)};
    case SUBTYPE_FIELD:
    case SUBTYPE_FUNCTION:
    case SUBTYPE_FORALL:
        return (Premise){.from = components_opened(step->sources, step->variable),
                         .to = component_result(step->to, step->variable)};
    case SUBTYPE_ATOM:
    case SUBTYPE_TUPLE:
    case SUBTYPE_ARGUMENTS:
        return premise_of_part(step->nearest, step->to, index);
    case SUBTYPE_SAME:
    case SUBTYPE_TOP_LIKE:
    case SUBTYPE_NEVER:
        break;
    }
    fatal_fault("a rule of subtyping was asked for a premise that it does not have");
}

bool premise_is_trivial(Premise premise) {
    return premise.is_invariant ? is_interchangeable(premise.from, premise.to)
                                : type_same(premise.from, premise.to);
}

/* An invariant premise that is not trivial takes a view. */
static bool premise_holds(Rules *rules, Premise premise) {
    if (!premise.is_invariant) {
        return holds(rules, premise.from, premise.to);
    }
    bool may_differ = premise.from->has_wildcard || premise.to->has_wildcard ||
                      (!rules->is_plain && !premise.is_fixed);
    return premise_is_trivial(premise) || (may_differ && holds(rules, premise.from, premise.to) &&
                                           holds(rules, premise.to, premise.from));
}

/* A constraint speaks of disjointness, so in it `|` is read as `&`. */
static bool input_holds(Rules *rules, const Type *component, const Type *to) {
    if (!abilities_cover(type_abilities(to), type_abilities(component))) {
        return false;
    }
    Premise input = premise_of_input(component, to);
    if (type_kind(to) == TYPE_FORALL) {
        if (type_bound_arity(component) != type_bound_arity(to)) {
            return false;
        }
        input.from = constraint_granted(input.from);
        input.to = constraint_demanded(input.to);
    }
    bool is_read_so =
        type_kind(to) == TYPE_FORALL && (input.from->has_union || input.to->has_union);
    return premise_holds(is_read_so ? &rules_without_unions : rules, input);
}

bool accepts_input(const Type *component, const Type *to) {
    return input_holds(&all_rules, component, to);
}

/* Its sources */

/* Rules 5 to 8 take every component that has the label, or that accepts the input. A top-like one
 * gives nothing, unless a type argument has made an alternative of the target top-like. */
static void find_all_sources(Rules *rules, SubtypeStep *step) {
    Components alike = type_components_like(step->from, step->to);
    for (size_t i = 0; i < alike.count; i++) {
        const Type *component = alike.items[i].type;
        if ((!component->is_top_like || (step->to->has_union && alike.count == 1)) &&
            (step->rule == SUBTYPE_FIELD || input_holds(rules, component, step->to))) {
            VECTOR_PUSH(&step->sources, alike.items[i]);
        }
    }
    if (alike.count > 0) {
        step->nearest = (step->sources.count > 0 ? step->sources : alike).items[0].type;
    }
    step->premise_count = 1;
}

static bool parts_fit(Rules *rules, const Type *from, const Type *to) {
    for (size_t i = 0; i < type_part_count(to); i++) {
        if (!premise_holds(rules, premise_of_part(from, to, i))) {
            return false;
        }
    }
    return true;
}

/* Rules 4, 9 and 10 take the leftmost component for which their premises hold. */
static void find_one_source(Rules *rules, SubtypeStep *step) {
    Components alike = type_components_like(step->from, step->to);
    for (size_t i = 0; i < alike.count && step->sources.count == 0; i++) {
        const Type *component = alike.items[i].type;
        if (!type_same_head(component, step->to)) {
            continue;
        }
        if (parts_fit(rules, component, step->to)) {
            step->sources = (Components){.items = &alike.items[i], .count = 1};
        }
        if (step->nearest == NULL || step->sources.count > 0) {
            step->nearest = component;
            step->premise_count = type_part_count(step->to);
        }
    }
}

static void split_first_union(SubtypeStep *step) {
    require_few_cases(step->from);
    VECTOR_PUSH(&step->sources, first_union(step->from));
    step->premise_count = type_alternatives(step->sources.items[0].type).count;
}

static void find_alternative(SubtypeStep *step) {
    Types fitting = alternatives_fitting(step->from, step->to);
    step->nearest = fitting.count > 0 ? fitting.items[0] : NULL;
    step->premise_count = fitting.count > 0 ? 1 : 0;
}

static SubtypeStep apply_rule(Rules *rules, SubtypeRule rule, const Type *from, const Type *to) {
    SubtypeStep step = {.rule = rule, .from = from, .to = to};
    switch (rule) {
    case SUBTYPE_SAME:
    case SUBTYPE_TOP_LIKE:
        break;
    case SUBTYPE_NEVER:
        step.sources =
            (Components){.items = type_components_of_kind(from, TYPE_NEVER).items, .count = 1};
        break;
    case SUBTYPE_CASES:
        split_first_union(&step);
        break;
    case SUBTYPE_ALTERNATIVE:
        find_alternative(&step);
        break;
    case SUBTYPE_INTERSECTION:
        step.premise_count = type_part_count(to);
        break;
    case SUBTYPE_FIELD:
    case SUBTYPE_FUNCTION:
    case SUBTYPE_FORALL:
        step.variable = rule == SUBTYPE_FORALL ? type_variable_for(to)->type : NULL;
        find_all_sources(rules, &step);
        break;
    case SUBTYPE_ATOM:
    case SUBTYPE_TUPLE:
    case SUBTYPE_ARGUMENTS:
        find_one_source(rules, &step);
        break;
    }
    return step;
}

/* Whether it holds */

/* Whether a case fits a union does not depend on which alternative a conversion would take. */
static bool fits_some_alternative(Rules *rules, const Type *from, const Type *to) {
    Types alternatives = type_alternatives(to);
    for (size_t i = 0; i < alternatives.count; i++) {
        if (could_fit(from, alternatives.items[i]) && holds(rules, from, alternatives.items[i])) {
            return true;
        }
    }
    return false;
}

static bool rule_succeeds(Rules *rules, SubtypeRule rule, const Type *from, const Type *to) {
    if (rule == SUBTYPE_ALTERNATIVE) {
        return fits_some_alternative(rules, from, to);
    }
    SubtypeStep step = apply_rule(rules, rule, from, to);
    if (rule_needs_source(rule) && step.sources.count == 0 && !to->is_top_like) {
        return false;
    }
    if (rule == SUBTYPE_ATOM || rule == SUBTYPE_TUPLE || rule == SUBTYPE_ARGUMENTS) {
        return step.sources.count > 0; /* it was chosen for its premises */
    }
    /* To remember an answer for each field of a wide record would cost more than it saves. */
    bool has_fields = rule == SUBTYPE_INTERSECTION && type_kind(to) == TYPE_RECORD;
    for (size_t i = 0; i < step.premise_count; i++) {
        Premise premise = premise_of_step(&step, i);
        if (has_fields ? !rule_succeeds(rules, SUBTYPE_FIELD, from, premise.to)
                       : !premise_holds(rules, premise)) {
            return false;
        }
    }
    return true;
}

static bool decide(Question question, void *rules) {
    SubtypeRule rule = later_rule(rules, question.first, question.second);
    return rule_succeeds(rules, rule, question.first, question.second);
}

static bool holds(Rules *rules, const Type *from, const Type *to) {
    static const bool answers[] = {false, true};
    if (type_same(from, to) || to->is_top_like) { /* rules 1 and 2 */
        return true;
    }
    if (from->has_error || to->has_error) {
        return true;
    }
    if ((from->has_wildcard && from->plain == type_loose_wildcard()) ||
        (to->has_wildcard && to->plain == type_loose_wildcard())) {
        return true;
    }
    if (from->is_top_like && !to->has_union && !to->has_wildcard) {
        return false;
    }
    if (rules->reads_unions_as_intersections && (type_has_cases(from) || type_has_cases(to))) {
        return holds(rules, type_unions_as_intersections(from), type_unions_as_intersections(to));
    }
    if (from->has_recursion || to->has_recursion) {
        return inquire(inquiry_cache(&rules->recursive_answers), question_about(from, to), decide,
                       rules);
    }
    const bool *answer = table_get_pair(table_cache(&rules->answers), from->plain, to->plain);
    if (answer == NULL) {
        answer = &answers[decide((Question){from->plain, to->plain}, rules)];
        table_put_pair(&rules->answers, from->plain, to->plain, answer);
    }
    return *answer;
}

bool is_subtype(const Type *from, const Type *to) {
    return holds(&all_rules, from, to);
}

bool is_plain_subtype(const Type *from, const Type *to) {
    return holds(&plain_rules, from, to);
}

bool is_subtype_without_unions(const Type *from, const Type *to) {
    return holds(from->has_union || to->has_union ? &rules_without_unions : &all_rules, from, to);
}

bool is_equivalent(const Type *left, const Type *right) {
    return is_subtype(left, right) && is_subtype(right, left);
}

/* Where components compete, those that fit plainly come first. */
static SubtypeStep choose_sources(SubtypeRule rule, const Type *from, const Type *to) {
    bool has_choice = to->width == 1 && rule != SUBTYPE_FIELD && rule != SUBTYPE_NEVER &&
                      rule != SUBTYPE_CASES && rule != SUBTYPE_ALTERNATIVE && from->width > 1 &&
                      type_components_like(from, to).count > 1;
    return apply_rule(has_choice && is_plain_subtype(from, to) ? &plain_rules : &all_rules, rule,
                      from, to);
}

SubtypeStep subtype_step(const Type *from, const Type *to) {
    if (type_same(from, to)) {
        return apply_rule(&all_rules, SUBTYPE_SAME, from, to);
    }
    if (to->is_top_like) {
        return apply_rule(&all_rules, SUBTYPE_TOP_LIKE, from, to);
    }
    return choose_sources(later_rule(&all_rules, from, to), from, to);
}

Components subtype_sources(const Type *from, const Type *to) {
    return choose_sources(rule_for_target(to), from, to).sources;
}
