/* Going round a cycle changes nothing, so the question holds when it comes up again. */
#include "elaborate/convert/foresee.h"

#include "elaborate/layout.h"
#include "types/subtype.h"
#include "types/supply.h"

static bool is_kept(Elaborator *elaborator, const Type *from, const Type *to) {
    return source_is_kept(elaborator, (Types){.items = &from, .count = 1}, 0, to);
}

static bool is_in_place(Elaborator *elaborator, const Supplier *supplier, Component source,
                        Component target) {
    return supplier_holds(supplier, source) &&
           path_same(layout_path(elaborator, supplier->source, source.position - supplier->start),
                     layout_path(elaborator, supplier->to, target.position));
}

static bool keeps_premise(Elaborator *elaborator, Premise premise) {
    return premise_is_trivial(premise) ||
           (is_kept(elaborator, premise.from, premise.to) &&
            (!premise.is_invariant || is_kept(elaborator, premise.to, premise.from)));
}

/* Whether what a step does to its source at `index` leaves that as it is. */
static bool keeps_source(Elaborator *elaborator, const SubtypeStep *step, size_t index) {
    const Type *source = step->sources.items[index].type;
    switch (step->rule) {
    case SUBTYPE_FIELD:
    case SUBTYPE_FUNCTION:
    case SUBTYPE_FORALL:
        return type_abilities(source) == type_abilities(step->to) &&
               (step->rule != SUBTYPE_FUNCTION ||
                keeps_premise(elaborator, premise_of_input(source, step->to))) &&
               source_is_kept(elaborator, components_results(step->sources, step->variable), index,
                              component_result(step->to, step->variable));
    case SUBTYPE_ATOM:
    case SUBTYPE_TUPLE:
    case SUBTYPE_ARGUMENTS:
        for (size_t i = 0; i < step->premise_count; i++) {
            if (!keeps_premise(elaborator, premise_of_step(step, i))) {
                return false;
            }
        }
        return true;
    case SUBTYPE_SAME:
    case SUBTYPE_TOP_LIKE:
    case SUBTYPE_NEVER:
    case SUBTYPE_CASES:
    case SUBTYPE_ALTERNATIVE:
    case SUBTYPE_INTERSECTION:
        break;
    }
    return false;
}

/* A component is kept only if one of its sources already stands where it belongs. */
static bool keeps_component(Elaborator *elaborator, const Supplier *supplier, Component target) {
    SubtypeStep step = subtype_step(supplier->from, target.type);
    for (size_t i = 0; i < step.sources.count; i++) {
        if (is_in_place(elaborator, supplier, step.sources.items[i], target)) {
            return keeps_source(elaborator, &step, i);
        }
    }
    return false;
}

static bool decide_kept(Question question, void *elaborator) {
    Supplier supplier = supplier_in(question);
    bool is_whole = type_same(layout(elaborator, supplier.source), layout(elaborator, supplier.to));
    Components targets = type_components(supplier.to);
    for (size_t i = 0; is_whole && i < targets.count; i++) {
        is_whole = keeps_component(elaborator, &supplier, targets.items[i]);
    }
    return is_whole;
}

bool source_is_kept(Elaborator *elaborator, Types sources, size_t index, const Type *to) {
    if (type_same(type_intersect_all(sources), to)) {
        return sources.count == 1;
    }
    return inquire(&elaborator->idle_conversions, supplier_question(sources, index, to),
                   decide_kept, elaborator);
}
