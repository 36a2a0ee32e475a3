/* The rules are numbered as in doc/language.md, and tried in that order, which a program can
 * observe. They take the target apart down to its components; whatever lies inside a component is
 * converted by a Conversion of its own, which is made only once. */
#include "elaborate/convert/coerce.h"

#include "core/build.h"
#include "elaborate/convert/convert.h"
#include "elaborate/convert/foresee.h"
#include "elaborate/convert/map.h"
#include "elaborate/convert/top_like.h"
#include "elaborate/convert/view.h"
#include "elaborate/layout.h"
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

/* A Never is laid out as `forall X. X`. */
static Place *coerce_from_never(const Merge *from, const Type *to) {
    Place *never = component_place(from, type_components_of_kind(from->type, TYPE_NEVER).items[0]);
    return place_of(term_type_apply(place_term(never), layout(from->elaborator, to)));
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

static Supply find_supply(const Merge *from, const Type *to, const Type *argument) {
    Components suppliers = subtype_suppliers(from->type, to);
    if (suppliers.count == 0) {
        fatal_fault("nothing in %s supplies %s", type_show(from->type), type_show(to));
    }
    Supply supply = {0};
    supply.result = conversion_from_merge(from->elaborator, supplied_types(suppliers, argument),
                                          supplied_type(to, argument));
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
    size_t uses_before = from->elaborator->uses_in_cycle;
    Supply supply = find_supply(from, to, NULL);
    if (conversion_is_identity(supply.result) ||
        !is_lazy_label(from->elaborator, field_label(to))) {
        return convert_places(supply.result, supply.places);
    }
    Terms cells = {0};
    for (size_t i = 0; i < supply.count; i++) {
        VECTOR_PUSH(&cells, place_term(supply.places[i]));
    }
    return place_of(
        convert_cells(supply.result, cells, from->elaborator->uses_in_cycle != uses_before));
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

static bool is_idle(Elaborator *elaborator, const Type *from, const Type *to) {
    return conversion_is_identity(conversion_between(elaborator, from, to));
}

static bool keeps_arguments(Elaborator *elaborator, const Type *from, const Type *to) {
    for (size_t i = 0; i < type_part_count(to); i++) {
        const Type *has = type_part(from, i);
        const Type *wants = type_part(to, i);
        if (argument_changes(from, to, i) &&
            !(is_idle(elaborator, has, wants) &&
              (is_covariant_argument(to, i) || is_idle(elaborator, wants, has)))) {
            return false;
        }
    }
    return true;
}

static TwoWay convert_argument(Elaborator *elaborator, const Type *from, const Type *to,
                               size_t index) {
    const Type *has = type_part(from, index);
    const Type *wants = type_part(to, index);
    TwoWay conversion = {.forward = conversion_function(elaborator, has, wants)};
    if (!is_covariant_argument(to, index)) {
        conversion.backward = conversion_function(elaborator, wants, has);
        conversion.forward_tag = view_tag(elaborator, view_signature(has, wants));
        conversion.backward_tag = view_tag(elaborator, view_signature(wants, has));
    }
    return conversion;
}

/* Rule 10 */
static Place *coerce_arguments(Elaborator *elaborator, Place *value, const Type *from,
                               const Type *to) {
    size_t uses_before = elaborator->uses_in_cycle;
    if (keeps_arguments(elaborator, from, to)) {
        return value;
    }
    TwoWay *arguments = NEW_ARRAY(TwoWay, type_part_count(to));
    for (size_t i = 0; i < type_part_count(to); i++) {
        if (argument_changes(from, to, i)) {
            arguments[i] = convert_argument(elaborator, from, to, i);
        }
    }
    if (type_kind(to) != TYPE_DATA) {
        return place_of(view_convert(elaborator, type_kind(to), place_term(value), arguments[0]));
    }
    const Term *map =
        map_data(elaborator, from, to, arguments, elaborator->uses_in_cycle != uses_before);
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
    case TYPE_REF:
    case TYPE_ARRAY:
        return coerce_arguments(from->elaborator, place, source.type, to);
    case TYPE_TOP:
    case TYPE_NEVER:
    case TYPE_BASE:
    case TYPE_VARIABLE:
    case TYPE_BOUND:
    case TYPE_FUNCTION:
    case TYPE_TRAIT:
    case TYPE_FORALL:
    case TYPE_INTERSECTION:
    case TYPE_RECORD:
    case TYPE_LAZY:
    case TYPE_ALIAS:
    case TYPE_RECURSIVE:
    case TYPE_UNKNOWN:
    case TYPE_HOLE:
    case TYPE_ERROR:
        break;
    }
    return place;
}

static Place *coerce_to(const Merge *from, const Type *to) {
    if (type_same(from->type, to)) {
        return coerce_to_same(from);
    }
    if (to->is_top_like) {
        return coerce_to_top_like(from, to);
    }
    if (type_is_empty(from->type)) {
        return coerce_from_never(from, to);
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
    case TYPE_TOP:
    case TYPE_NEVER:
    case TYPE_BASE:
    case TYPE_VARIABLE:
    case TYPE_BOUND:
    case TYPE_TUPLE:
    case TYPE_DATA:
    case TYPE_REF:
    case TYPE_ARRAY:
    case TYPE_LAZY:
    case TYPE_ALIAS:
    case TYPE_RECURSIVE:
    case TYPE_UNKNOWN:
    case TYPE_HOLE:
    case TYPE_ERROR:
        break;
    }
    return coerce_component(from, to);
}

Place *coerce_merge(Elaborator *elaborator, Types types, Places sources, const Type *to) {
    Merge from = {elaborator, type_intersect_all(types), types, sources};
    return coerce_to(&from, to);
}
