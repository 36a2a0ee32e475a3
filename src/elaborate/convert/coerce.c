/* Each function takes the last step of a derivation (types/subtype.h) and makes its conversion.
 * Rule 3 takes the target apart down to its components; whatever lies inside a component is
 * converted by a Conversion of its own, which is made only once. */
#include "elaborate/convert/coerce.h"

#include "core/build.h"
#include "elaborate/convert/convert.h"
#include "elaborate/convert/map.h"
#include "elaborate/convert/top_like.h"
#include "elaborate/convert/view.h"
#include "elaborate/derive/ability.h"
#include "elaborate/layout.h"
#include "elaborate/union/union.h"
#include "elaborate/union/widen.h"
#include "support/fatal.h"
#include "support/memory.h"
#include "types/print/print.h"
#include "types/subtype.h"
#include "types/supply.h"

/* The merge of values that is being converted. */
typedef struct {
    Elaborator *elaborator;
    const Type *type; /* the intersection of `types` */
    Types types;
    Places places;
} Merge;

/* For rules 5 to 8: the components that the target is made from, and how. */
typedef struct {
    const Conversion *result; /* from the fields' values, or from the results of the calls */
    Place **places;           /* of the components that it needs */
    Premise *inputs;          /* how each of those that is called takes its argument */
    size_t count;
} Supply;

static Place *coerce_to(const Merge *from, const Type *to);

/* Which of the values holds a position, which this makes relative to that one. */
static size_t source_at(const Merge *from, size_t *position) {
    size_t source = 0;
    while (*position >= from->types.items[source]->width) {
        *position -= from->types.items[source]->width;
        source++;
    }
    return source;
}

static Place *component_place(const Merge *from, Component component) {
    size_t position = component.position;
    size_t source = source_at(from, &position);
    return place_component(from->elaborator, from->places.items[source], from->types.items[source],
                           position);
}

/* Applies a conversion to places. One that only selects gives a place, which may yet be found to be
 * where it belongs already. */
static Place *convert_places(const Conversion *conversion, Place *const *needed) {
    if (conversion->function == NULL) {
        return place_follow(needed[0], conversion->path);
    }
    Terms terms = {0};
    for (size_t i = 0; i < conversion->needed.count; i++) {
        VECTOR_PUSH(&terms, place_term(needed[i]));
    }
    return place_of(conversion_apply(conversion, terms));
}

/* Rule 1 */
static Place *coerce_to_same(const Merge *from) {
    Place *whole = from->places.items[0];
    for (size_t i = 1; i < from->places.count; i++) {
        whole = place_of(term_pair(place_term(whole), place_term(from->places.items[i])));
    }
    return whole;
}

/* Rule 2 */
static Place *coerce_to_top_like(const Merge *from, const Type *to) {
    return place_of(top_like_value(from->elaborator, layout(from->elaborator, to)));
}

/* A Never is laid out as `forall X. X`. */
static Place *coerce_from_never(const Merge *from, const SubtypeStep *step) {
    const Term *never = place_term(component_place(from, step->sources.items[0]));
    return place_of(term_type_apply(never, layout(from->elaborator, step->to)));
}

/* The merge, with a value of type `alternative` in the place of one of its unions. */
static Merge refined(const Merge *from, Component split, const Type *alternative, Place *value) {
    Merge merge = {.elaborator = from->elaborator,
                   .types = sources_refined(from->types, split.position, alternative)};
    merge.type = type_intersect_all(merge.types);
    size_t position = split.position;
    size_t source = source_at(from, &position);
    merge.places.items = memory_copy(from->places.items, from->places.count * sizeof(Place *));
    merge.places.count = from->places.count;
    merge.places.items[source] =
        place_refined(from->places.items[source], from->types.items[source], position, value);
    return merge;
}

typedef struct {
    const Merge *from;
    const SubtypeStep *step;
} Splitting;

static const Term *coerce_case(const Type *alternative, const Term *variable, const void *context) {
    const Splitting *splitting = context;
    Place *value = place_of(variable);
    Merge merge = refined(splitting->from, splitting->step->sources.items[0], alternative, value);
    return place_bind(value, place_term(coerce_to(&merge, splitting->step->to)));
}

/* A union that gives no part of the result is not looked at, so its supplier is not called. */
static Place *coerce_cases(const Merge *from, const SubtypeStep *step) {
    Component split = step->sources.items[0];
    if (!component_is_needed(from->type, split, step->to)) {
        Merge rest = refined(from, split, type_top(), place_of(term_product((Terms){0})));
        return coerce_to(&rest, step->to);
    }
    Eliminator each = {layout(from->elaborator, step->to), coerce_case, &(Splitting){from, step}};
    return place_of(sum_eliminate(from->elaborator, split.type,
                                  place_term(component_place(from, split)), &each));
}

static Place *coerce_to_union(const Merge *from, const SubtypeStep *step) {
    const Term *value = place_term(coerce_to(from, step->nearest));
    return place_of(sum_inject(from->elaborator, step->to, step->nearest, value));
}

static Place *widen(const Merge *from, const Type *to) {
    Place *place = from->places.items[0];
    const Type *wider = layout(from->elaborator, to);
    return type_same(place->type, wider) ? place : place_of(term_widen(place_term(place), wider));
}

/* Rule 3 */
static Place *coerce_to_intersection(const Merge *from, const SubtypeStep *step) {
    Places parts = {.items = NEW_ARRAY(Place *, step->premise_count), .count = step->premise_count};
    for (size_t i = 0; i < parts.count; i++) {
        size_t slot = layout_slot(from->elaborator, step->to, i);
        parts.items[slot] = coerce_to(from, premise_of_step(step, i).to);
    }
    return place_product(parts);
}

/* The results of the sources are kept apart, so that only those which are needed are computed. */
static Supply find_supply(const Merge *from, const SubtypeStep *step) {
    Supply supply = {0};
    supply.result =
        conversion_from_merge(from->elaborator, components_results(step->sources, step->variable),
                              component_result(step->to, step->variable));
    supply.count = supply.result->needed.count;
    supply.inputs = NEW_ARRAY(Premise, supply.count);
    supply.places = NEW_ARRAY(Place *, supply.count);
    for (size_t i = 0; i < supply.count; i++) {
        Component source = step->sources.items[supply.result->needed.items[i]];
        supply.inputs[i] = premise_of_input(source.type, step->to);
        supply.places[i] = component_place(from, source);
    }
    return supply;
}

/* Rule 5 */
static Place *coerce_to_field(const Merge *from, const SubtypeStep *step) {
    size_t uses_before = from->elaborator->uses_in_cycle;
    Supply supply = find_supply(from, step);
    if (conversion_is_identity(supply.result) ||
        !is_lazy_label(from->elaborator, field_label(step->to))) {
        return convert_places(supply.result, supply.places);
    }
    if (supply.count == 0) { /* it goes to a top-like alternative */
        return place_of(term_ready(supply.result->function));
    }
    Terms cells = {0};
    for (size_t i = 0; i < supply.count; i++) {
        VECTOR_PUSH(&cells, place_term(supply.places[i]));
    }
    return place_of(
        convert_cells(supply.result, cells, from->elaborator->uses_in_cycle != uses_before));
}

static bool is_idle(Elaborator *elaborator, const Type *from, const Type *to) {
    return conversion_is_identity(conversion_between(elaborator, from, to));
}

/* Rules 6 and 8: a trait is a function of its `self`, which is lazy. */
static Place *coerce_to_function(const Merge *from, const SubtypeStep *step) {
    Elaborator *elaborator = from->elaborator;
    Supply supply = find_supply(from, step);
    if (conversion_is_identity(supply.result) &&
        is_idle(elaborator, supply.inputs[0].from, supply.inputs[0].to)) {
        return supply.places[0];
    }
    bool is_trait = type_kind(step->to) == TYPE_TRAIT;
    const TermVariable *parameter =
        temporary_new(is_trait ? "self" : "argument", type_parameter(layout(elaborator, step->to)));
    Terms calls = {0};
    for (size_t i = 0; i < supply.count; i++) {
        Premise input = supply.inputs[i];
        const Term *argument = term_variable(parameter);
        argument = is_trait ? convert_lazily(elaborator, argument, input.from, input.to)
                            : convert(elaborator, argument, input.from, input.to);
        VECTOR_PUSH(&calls, term_apply(place_term(supply.places[i]), argument));
    }
    return place_of(term_lambda(parameter, conversion_apply(supply.result, calls)));
}

static Abilities abilities_of_source(const SubtypeStep *step, const Supply *supply, size_t index) {
    return type_abilities(step->sources.items[supply->result->needed.items[index]].type);
}

/* Rule 7 */
static Place *coerce_to_forall(const Merge *from, const SubtypeStep *step) {
    Supply supply = find_supply(from, step);
    const TypeVariable *variable = step->variable->variable;
    if (conversion_is_identity(supply.result) &&
        abilities_of_source(step, &supply, 0) == variable->abilities) {
        return supply.places[0];
    }
    TermVariables dictionaries = bind_abilities(from->elaborator, variable);
    Terms calls = {0};
    for (size_t i = 0; i < supply.count; i++) {
        VECTOR_PUSH(&calls, apply_to_type(from->elaborator, place_term(supply.places[i]),
                                          step->variable, abilities_of_source(step, &supply, i)));
    }
    return place_of(term_type_lambda(
        variable, term_lambdas(dictionaries, conversion_apply(supply.result, calls))));
}

/* Rule 9 */
static Place *coerce_tuple(const Merge *from, const SubtypeStep *step) {
    Place *tuple = component_place(from, step->sources.items[0]);
    Places parts = {0};
    for (size_t i = 0; i < step->premise_count; i++) {
        Premise premise = premise_of_step(step, i);
        const Conversion *conversion =
            conversion_between(from->elaborator, premise.from, premise.to);
        Place *part = place_part(tuple, i);
        VECTOR_PUSH(&parts, convert_places(conversion, &part));
    }
    return place_product(parts);
}

static bool keeps_arguments(Elaborator *elaborator, const SubtypeStep *step) {
    for (size_t i = 0; i < step->premise_count; i++) {
        Premise premise = premise_of_step(step, i);
        if (!premise_is_trivial(premise) &&
            !(is_idle(elaborator, premise.from, premise.to) &&
              (!premise.is_invariant || is_idle(elaborator, premise.to, premise.from)))) {
            return false;
        }
    }
    return true;
}

static TwoWay convert_argument(Elaborator *elaborator, Premise premise) {
    TwoWay conversion = {.forward = conversion_function(elaborator, premise.from, premise.to)};
    if (premise.is_invariant) {
        conversion.backward = conversion_function(elaborator, premise.to, premise.from);
        conversion.forward_tag = view_tag(elaborator, view_signature(premise.from, premise.to));
        conversion.backward_tag = view_tag(elaborator, view_signature(premise.to, premise.from));
    }
    return conversion;
}

/* Rule 10 */
static Place *coerce_arguments(const Merge *from, const SubtypeStep *step) {
    Elaborator *elaborator = from->elaborator;
    Place *value = component_place(from, step->sources.items[0]);
    size_t uses_before = elaborator->uses_in_cycle;
    if (keeps_arguments(elaborator, step)) {
        return value;
    }
    TwoWay *arguments = NEW_ARRAY(TwoWay, step->premise_count);
    for (size_t i = 0; i < step->premise_count; i++) {
        Premise premise = premise_of_step(step, i);
        if (!premise_is_trivial(premise)) {
            arguments[i] = convert_argument(elaborator, premise);
        }
    }
    TypeKind kind = type_kind(step->to);
    if (kind != TYPE_DATA) {
        return place_of(view_convert(elaborator, kind, place_term(value), arguments[0]));
    }
    const Term *map = map_data(elaborator, step->nearest, step->to, arguments,
                               elaborator->uses_in_cycle != uses_before);
    return place_of(term_apply(map, place_term(value)));
}

static Place *coerce_to(const Merge *from, const Type *to) {
    if (from->types.count == 1 && only_widens(from->elaborator, from->type, to)) {
        return widen(from, to);
    }
    SubtypeStep step = subtype_step(from->type, to);
    if (rule_needs_source(step.rule) && step.sources.count == 0) {
        fatal_fault("nothing in %s supplies %s", type_show(from->type), type_show(to));
    }
    switch (step.rule) {
    case SUBTYPE_SAME:
        return coerce_to_same(from);
    case SUBTYPE_TOP_LIKE:
        return coerce_to_top_like(from, to);
    case SUBTYPE_NEVER:
        return coerce_from_never(from, &step);
    case SUBTYPE_CASES:
        return coerce_cases(from, &step);
    case SUBTYPE_ALTERNATIVE:
        return coerce_to_union(from, &step);
    case SUBTYPE_INTERSECTION:
        return coerce_to_intersection(from, &step);
    case SUBTYPE_FIELD:
        return coerce_to_field(from, &step);
    case SUBTYPE_FUNCTION:
        return coerce_to_function(from, &step);
    case SUBTYPE_FORALL:
        return coerce_to_forall(from, &step);
    case SUBTYPE_TUPLE:
        return coerce_tuple(from, &step);
    case SUBTYPE_ARGUMENTS:
        return coerce_arguments(from, &step);
    case SUBTYPE_ATOM:
        break;
    }
    return component_place(from, step.sources.items[0]);
}

Place *coerce_merge(Elaborator *elaborator, Types types, Places sources, const Type *to) {
    Merge from = {elaborator, type_intersect_all(types), types, sources};
    return coerce_to(&from, to);
}
