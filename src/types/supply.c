/* Going round a cycle needs no source, so that one is unused holds when it comes up again. */
#include "types/supply.h"

#include "types/subtype.h"
#include "types/union/cases.h"
#include "types/union/union.h"

Question supplier_question(Types sources, size_t index, const Type *to) {
    return question_about(type_function(type_bound((uint32_t)index), type_tuple(sources)), to);
}

Supplier supplier_in(Question question) {
    Types sources = type_parts(type_result(question.first));
    uint32_t index = type_parameter(question.first)->index;
    Supplier supplier = {.sources = sources,
                         .index = index,
                         .source = sources.items[index],
                         .from = type_intersect_all(sources),
                         .to = question.second};
    for (size_t i = 0; i < index; i++) {
        supplier.start += sources.items[i]->width;
    }
    return supplier;
}

bool supplier_holds(const Supplier *supplier, Component component) {
    return component.position >= supplier->start &&
           component.position < supplier->start + supplier->source->width;
}

Types sources_refined(Types sources, uint32_t position, const Type *replacement) {
    Types refined = {0};
    uint32_t start = 0;
    for (size_t i = 0; i < sources.count; i++) {
        const Type *source = sources.items[i];
        bool holds_it = position >= start && position < start + source->width;
        VECTOR_PUSH(&refined,
                    holds_it ? type_refined(source, position - start, replacement) : source);
        start += source->width;
    }
    return refined;
}

static bool supplies_result(const Supplier *supplier, const SubtypeStep *step) {
    Types results = components_results(step->sources, step->variable);
    const Type *wanted = component_result(step->to, step->variable);
    for (size_t i = 0; i < results.count; i++) {
        if (supplier_holds(supplier, step->sources.items[i]) &&
            source_is_needed(results, i, wanted)) {
            return true;
        }
    }
    return false;
}

/* A union with no alternatives is a Never, and supplies everything. */
static bool supplies_some_case(const Supplier *supplier, const SubtypeStep *step) {
    Component split = step->sources.items[0];
    Types alternatives = type_alternatives(split.type);
    for (size_t i = 0; i < alternatives.count; i++) {
        Types refined = sources_refined(supplier->sources, split.position, alternatives.items[i]);
        if (source_is_needed(refined, supplier->index, step->to)) {
            return true;
        }
    }
    return alternatives.count == 0 && supplier_holds(supplier, split);
}

static bool supplies(const Supplier *supplier, const Type *to) {
    SubtypeStep step = subtype_step(supplier->from, to);
    switch (step.rule) {
    case SUBTYPE_SAME:
        return true;
    case SUBTYPE_TOP_LIKE:
        return false;
    case SUBTYPE_CASES:
        return supplies_some_case(supplier, &step);
    case SUBTYPE_ALTERNATIVE:
        return source_is_needed(supplier->sources, supplier->index, step.nearest);
    case SUBTYPE_INTERSECTION:
        for (size_t i = 0; i < step.premise_count; i++) {
            if (supplies(supplier, premise_of_step(&step, i).to)) {
                return true;
            }
        }
        return false;
    case SUBTYPE_FIELD:
    case SUBTYPE_FUNCTION:
    case SUBTYPE_FORALL:
        return supplies_result(supplier, &step);
    case SUBTYPE_NEVER:
    case SUBTYPE_ATOM:
    case SUBTYPE_TUPLE:
    case SUBTYPE_ARGUMENTS:
        break;
    }
    return supplier_holds(supplier, step.sources.items[0]);
}

static bool decide_unused(Question question, void *unused) {
    (void)unused;
    Supplier supplier = supplier_in(question);
    return !supplies(&supplier, supplier.to);
}

bool source_is_needed(Types sources, size_t index, const Type *to) {
    static Inquiry answers;
    if (sources.count == 1 && !to->is_top_like) {
        return true;
    }
    return !inquire(inquiry_cache(&answers), supplier_question(sources, index, to), decide_unused,
                    NULL);
}

bool component_is_needed(const Type *from, Component component, const Type *to) {
    return source_is_needed(components_types(type_components(from)), component.position, to);
}
