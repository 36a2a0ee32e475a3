/* The rules are numbered as in doc/language.md, and tried in that order, which a program can
 * observe. They take the target apart down to its components; whatever lies inside a component is
 * converted by a Conversion of its own, which is made only once. */
#include "elaborate/coerce.h"

#include "core/build.h"
#include "elaborate/convert.h"
#include "elaborate/layout.h"
#include "elaborate/map.h"
#include "elaborate/top_like.h"
#include "support/fatal.h"
#include "support/memory.h"
#include "types/print.h"
#include "types/substitute.h"
#include "types/subtype.h"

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
    const Type **types;       /* of the components that it needs */
    Place **places;
    size_t count;
} Supply;

static Place *coerce_to(const Merge *from, const Type *to);

static Place *component_place(const Merge *from, Component component) {
    size_t source = 0;
    size_t position = component.position;
    while (position >= from->types.items[source]->width) {
        position -= from->types.items[source]->width;
        source++;
    }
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

/* Rule 3 */
static Place *coerce_to_intersection(const Merge *from, const Type *to) {
    Place *sides[2];
    sides[0] = coerce_to(from, type_part(to, 0));
    sides[1] = coerce_to(from, type_part(to, 1));
    return place_product((Places){.items = sides, .count = 2});
}

/* Rule 3 again: a record of several fields is their intersection. */
static Place *coerce_to_record(const Merge *from, const Type *to) {
    Components fields = type_components(to);
    const size_t *slots = layout_slots(from->elaborator, to);
    Places parts = {.items = NEW_ARRAY(Place *, fields.count), .count = fields.count};
    for (size_t i = 0; i < fields.count; i++) {
        parts.items[slots[i]] = coerce_to(from, fields.items[i].type);
    }
    return place_product(parts);
}

/* What a field holds or a function, trait or `forall` gives; the last at the type `argument`. */
static const Type *supplied_type(const Type *type, const Type *argument) {
    switch (type_kind(type)) {
    case TYPE_RECORD:
        return field_type(type);
    case TYPE_FORALL:
        return type_open(type, argument);
    default:
        return type_result(type);
    }
}

static Supply find_supply(const Merge *from, const Type *to, const Type *argument) {
    Components suppliers = subtype_suppliers(from->type, to);
    if (suppliers.count == 0) {
        fatal_fault("nothing in %s supplies %s", type_show(from->type), type_show(to));
    }
    Types results = {0};
    for (size_t i = 0; i < suppliers.count; i++) {
        VECTOR_PUSH(&results, supplied_type(suppliers.items[i].type, argument));
    }
    Supply supply = {0};
    supply.result = conversion_from_merge(from->elaborator, results, supplied_type(to, argument));
    supply.count = supply.result->needed.count;
    supply.types = NEW_ARRAY(const Type *, supply.count);
    supply.places = NEW_ARRAY(Place *, supply.count);
    for (size_t i = 0; i < supply.count; i++) {
        Component supplier = suppliers.items[supply.result->needed.items[i]];
        supply.types[i] = supplier.type;
        supply.places[i] = component_place(from, supplier);
    }
    return supply;
}

/* Rule 5 */
static Place *coerce_to_field(const Merge *from, const Type *to) {
    Supply supply = find_supply(from, to, NULL);
    if (conversion_is_identity(supply.result) ||
        !is_lazy_label(from->elaborator, field_label(to))) {
        return convert_places(supply.result, supply.places);
    }
    Terms values = {0};
    for (size_t i = 0; i < supply.count; i++) {
        VECTOR_PUSH(&values, term_force_for_user(place_term(supply.places[i])));
    }
    return place_of(term_delay(conversion_apply(supply.result, values)));
}

/* Rules 6 and 8: a trait is a function of its `self`, which is lazy. */
static Place *coerce_to_function(const Merge *from, const Type *to) {
    Elaborator *elaborator = from->elaborator;
    Supply supply = find_supply(from, to, NULL);
    const Type *given = type_parameter(to);
    if (conversion_is_identity(supply.result)) {
        const Type *wanted = type_parameter(supply.types[0]);
        if (conversion_is_identity(conversion_between(elaborator, given, wanted))) {
            return supply.places[0];
        }
    }
    bool is_trait = type_kind(to) == TYPE_TRAIT;
    const TermVariable *parameter =
        temporary_new(is_trait ? "self" : "argument", type_parameter(layout(elaborator, to)));
    Terms calls = {0};
    for (size_t i = 0; i < supply.count; i++) {
        const Type *wanted = type_parameter(supply.types[i]);
        const Term *argument = term_variable(parameter);
        argument = is_trait ? convert_lazily(elaborator, argument, given, wanted)
                            : convert(elaborator, argument, given, wanted);
        VECTOR_PUSH(&calls, term_apply(place_term(supply.places[i]), argument));
    }
    return place_of(term_lambda(parameter, conversion_apply(supply.result, calls)));
}

/* Rule 7 */
static Place *coerce_to_forall(const Merge *from, const Type *to) {
    const TypeVariable *variable = type_variable_for(to);
    Supply supply = find_supply(from, to, variable->type);
    if (conversion_is_identity(supply.result)) {
        return supply.places[0];
    }
    Terms calls = {0};
    for (size_t i = 0; i < supply.count; i++) {
        VECTOR_PUSH(&calls, term_type_apply(place_term(supply.places[i]), variable->type));
    }
    return place_of(term_type_lambda(variable, conversion_apply(supply.result, calls)));
}

/* Rule 9 */
static Place *coerce_tuple(Elaborator *elaborator, Place *tuple, const Type *from, const Type *to) {
    Places parts = {0};
    for (size_t i = 0; i < type_part_count(to); i++) {
        const Conversion *conversion =
            conversion_between(elaborator, type_part(from, i), type_part(to, i));
        Place *part = place_part(tuple, i);
        VECTOR_PUSH(&parts, convert_places(conversion, &part));
    }
    return place_product(parts);
}

static bool keeps_arguments(Elaborator *elaborator, const Type *from, const Type *to) {
    for (size_t i = 0; i < type_part_count(to); i++) {
        if (argument_changes(from, to, i) &&
            !conversion_is_identity(
                conversion_between(elaborator, type_part(from, i), type_part(to, i)))) {
            return false;
        }
    }
    return true;
}

/* Rule 10 */
static Place *coerce_data(Elaborator *elaborator, Place *value, const Type *from, const Type *to) {
    if (keeps_arguments(elaborator, from, to)) {
        return value;
    }
    const Term **functions = NEW_ARRAY(const Term *, type_part_count(to));
    for (size_t i = 0; i < type_part_count(to); i++) {
        if (argument_changes(from, to, i)) {
            const Type *part = type_part(from, i);
            const TermVariable *element = temporary_new("element", layout(elaborator, part));
            const Term *body = convert(elaborator, term_variable(element), part, type_part(to, i));
            functions[i] = term_lambda(element, body);
        }
    }
    const Term *map = map_data(elaborator, from, to, functions);
    return place_of(term_apply(map, place_term(value)));
}

/* Rules 4, 9 and 10, in which one component supplies all of the target. */
static Place *coerce_component(const Merge *from, const Type *to) {
    Component source = subtype_source(from->type, to);
    if (source.type == NULL) {
        fatal_fault("nothing in %s supplies %s", type_show(from->type), type_show(to));
    }
    Place *place = component_place(from, source);
    switch (type_kind(to)) {
    case TYPE_TUPLE:
        return coerce_tuple(from->elaborator, place, source.type, to);
    case TYPE_DATA:
        return coerce_data(from->elaborator, place, source.type, to);
    default:
        return place;
    }
}

static Place *coerce_to(const Merge *from, const Type *to) {
    if (type_same(from->type, to)) {
        return coerce_to_same(from);
    }
    if (to->is_top_like) {
        return coerce_to_top_like(from, to);
    }
    switch (type_kind(to)) {
    case TYPE_INTERSECTION:
        return coerce_to_intersection(from, to);
    case TYPE_RECORD:
        return type_part_count(to) > 1 ? coerce_to_record(from, to) : coerce_to_field(from, to);
    case TYPE_FUNCTION:
    case TYPE_TRAIT:
        return coerce_to_function(from, to);
    case TYPE_FORALL:
        return coerce_to_forall(from, to);
    default:
        return coerce_component(from, to);
    }
}

Place *coerce_merge(Elaborator *elaborator, Types types, Places sources, const Type *to) {
    Merge from = {elaborator, type_intersect_all(types), types, sources};
    return coerce_to(&from, to);
}
