/* Going round a cycle neither needs a source nor changes it, so each is a question that holds when
 * it comes up again. */
#include "elaborate/convert/foresee.h"

#include "elaborate/layout.h"
#include "types/component.h"
#include "types/substitute.h"
#include "types/subtype.h"
#include "types/variance.h"

/* One source of a conversion. */
typedef struct {
    Elaborator *elaborator;
    const Type *source;
    const Type *from; /* the intersection of all the sources */
    uint32_t start;   /* the position in that of the source's first component */
    const Type *to;
} Subject;

const Type *supplied_type(const Type *type, const Type *argument) {
    switch (type_kind(type)) {
    case TYPE_RECORD:
        return field_type(type);
    case TYPE_FORALL:
        return type_open(type, argument);
    case TYPE_TOP:
    case TYPE_NEVER:
    case TYPE_BASE:
    case TYPE_VARIABLE:
    case TYPE_BOUND:
    case TYPE_FUNCTION:
    case TYPE_TRAIT:
    case TYPE_INTERSECTION:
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
    return type_result(type);
}

Types supplied_types(Components suppliers, const Type *argument) {
    Types results = {0};
    for (size_t i = 0; i < suppliers.count; i++) {
        VECTOR_PUSH(&results, supplied_type(suppliers.items[i].type, argument));
    }
    return results;
}

static Question pose(Types sources, size_t index, const Type *to) {
    return question_about(type_function(type_bound((uint32_t)index), type_tuple(sources)), to);
}

static Subject subject_of(Question question, Elaborator *elaborator) {
    Types sources = type_parts(type_result(question.first));
    uint32_t index = type_parameter(question.first)->index;
    Subject subject = {elaborator, sources.items[index], type_intersect_all(sources), 0,
                       question.second};
    for (size_t i = 0; i < index; i++) {
        subject.start += sources.items[i]->width;
    }
    return subject;
}

static bool is_within(const Subject *subject, Component component) {
    return component.position >= subject->start &&
           component.position < subject->start + subject->source->width;
}

/* Rules 5 to 8. */
static bool distributes(const Type *to) {
    TypeKind kind = type_kind(to);
    return kind == TYPE_RECORD || kind == TYPE_FUNCTION || kind == TYPE_TRAIT ||
           kind == TYPE_FORALL;
}

static const Type *argument_for(const Type *to) {
    return type_kind(to) == TYPE_FORALL ? type_variable_for(to)->type : NULL;
}

/* Being needed */

static bool supplies_component(const Subject *subject, const Type *to) {
    if (!distributes(to)) {
        return is_within(subject, subtype_source(subject->from, to));
    }
    const Type *argument = argument_for(to);
    Components suppliers = subtype_suppliers(subject->from, to);
    Types results = supplied_types(suppliers, argument);
    for (size_t i = 0; i < suppliers.count; i++) {
        if (is_within(subject, suppliers.items[i]) &&
            source_is_needed(subject->elaborator, results, i, supplied_type(to, argument))) {
            return true;
        }
    }
    return false;
}

static bool supplies(const Subject *subject, const Type *to) {
    if (type_same(subject->from, to) || to->is_top_like) {
        return type_same(subject->from, to);
    }
    if (type_is_empty(subject->from)) {
        return is_within(subject, type_components_of_kind(subject->from, TYPE_NEVER).items[0]);
    }
    if (type_kind(to) == TYPE_INTERSECTION) {
        return supplies(subject, type_part(to, 0)) || supplies(subject, type_part(to, 1));
    }
    Components components = type_components(to);
    for (size_t i = 0; i < components.count; i++) {
        const Type *component = components.items[i].type;
        if (components.count > 1 ? supplies(subject, component)
                                 : supplies_component(subject, component)) {
            return true;
        }
    }
    return false;
}

static bool decide_unused(Question question, void *elaborator) {
    Subject subject = subject_of(question, elaborator);
    return !supplies(&subject, subject.to);
}

bool source_is_needed(Elaborator *elaborator, Types sources, size_t index, const Type *to) {
    if (sources.count == 1 && !to->is_top_like) {
        return true;
    }
    return !inquire(&elaborator->unused_sources, pose(sources, index, to), decide_unused,
                    elaborator);
}

/* Being kept */

static bool is_kept(Elaborator *elaborator, const Type *from, const Type *to) {
    return source_is_kept(elaborator, (Types){.items = &from, .count = 1}, 0, to);
}

static bool is_in_place(const Subject *subject, Component source, Component target) {
    return is_within(subject, source) &&
           path_same(
               layout_path(subject->elaborator, subject->source, source.position - subject->start),
               layout_path(subject->elaborator, subject->to, target.position));
}

static bool keeps_parts(const Subject *subject, Component target) {
    Component source = subtype_source(subject->from, target.type);
    bool keeps = is_in_place(subject, source, target);
    for (size_t i = 0; keeps && i < type_part_count(target.type); i++) {
        const Type *has = type_part(source.type, i);
        const Type *wants = type_part(target.type, i);
        keeps = variance_of_part(target.type, i, VARIANCE_COVARIANT) == VARIANCE_COVARIANT
                    ? is_kept(subject->elaborator, has, wants)
                    : is_interchangeable(has, wants) || (is_kept(subject->elaborator, has, wants) &&
                                                         is_kept(subject->elaborator, wants, has));
    }
    return keeps;
}

static bool keeps_supplier(const Subject *subject, Component target) {
    const Type *argument = argument_for(target.type);
    Components suppliers = subtype_suppliers(subject->from, target.type);
    size_t index = 0;
    while (index < suppliers.count && !is_in_place(subject, suppliers.items[index], target)) {
        index++;
    }
    if (index == suppliers.count) {
        return false;
    }
    bool takes_value =
        type_kind(target.type) == TYPE_FUNCTION || type_kind(target.type) == TYPE_TRAIT;
    return (!takes_value || is_kept(subject->elaborator, type_parameter(target.type),
                                    type_parameter(suppliers.items[index].type))) &&
           source_is_kept(subject->elaborator, supplied_types(suppliers, argument), index,
                          supplied_type(target.type, argument));
}

static bool decide_kept(Question question, void *elaborator) {
    Subject subject = subject_of(question, elaborator);
    if (type_is_empty(subject.from) ||
        !type_same(layout(elaborator, subject.source), layout(elaborator, subject.to))) {
        return false;
    }
    Components targets = type_components(subject.to);
    for (size_t i = 0; i < targets.count; i++) {
        Component target = targets.items[i];
        if (target.type->is_top_like ||
            !(distributes(target.type) ? keeps_supplier(&subject, target)
                                       : keeps_parts(&subject, target))) {
            return false;
        }
    }
    return true;
}

bool source_is_kept(Elaborator *elaborator, Types sources, size_t index, const Type *to) {
    if (type_same(type_intersect_all(sources), to)) {
        return sources.count == 1;
    }
    return inquire(&elaborator->idle_conversions, pose(sources, index, to), decide_kept,
                   elaborator);
}
