/* Going round a cycle neither needs a source nor changes it, so each is a question that holds when
 * it comes up again. */
#include "elaborate/convert/foresee.h"

#include "elaborate/layout.h"
#include "types/subtype.h"

/* One source of a conversion. */
typedef struct {
    Elaborator *elaborator;
    const Type *source;
    const Type *from; /* the intersection of all the sources */
    uint32_t start;   /* the position in that of the source's first component */
    const Type *to;
} Subject;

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

/* Being needed */

static bool supplies_result(const Subject *subject, const SubtypeStep *step) {
    Types results = components_results(step->sources, step->variable);
    const Type *wanted = component_result(step->to, step->variable);
    for (size_t i = 0; i < results.count; i++) {
        if (is_within(subject, step->sources.items[i]) &&
            source_is_needed(subject->elaborator, results, i, wanted)) {
            return true;
        }
    }
    return false;
}

static bool supplies(const Subject *subject, const Type *to) {
    SubtypeStep step = subtype_step(subject->from, to);
    switch (step.rule) {
    case SUBTYPE_SAME:
        return true;
    case SUBTYPE_TOP_LIKE:
        return false;
    case SUBTYPE_INTERSECTION:
        for (size_t i = 0; i < step.premise_count; i++) {
            if (supplies(subject, premise_of_step(&step, i).to)) {
                return true;
            }
        }
        return false;
    case SUBTYPE_FIELD:
    case SUBTYPE_FUNCTION:
    case SUBTYPE_FORALL:
        return supplies_result(subject, &step);
    case SUBTYPE_NEVER:
    case SUBTYPE_ATOM:
    case SUBTYPE_TUPLE:
    case SUBTYPE_ARGUMENTS:
        break;
    }
    return is_within(subject, step.sources.items[0]);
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
        return (step->rule != SUBTYPE_FUNCTION ||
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
    case SUBTYPE_INTERSECTION:
        break;
    }
    return false;
}

/* A component is kept only if one of its sources already stands where it belongs. */
static bool keeps_component(const Subject *subject, Component target) {
    SubtypeStep step = subtype_step(subject->from, target.type);
    for (size_t i = 0; i < step.sources.count; i++) {
        if (is_in_place(subject, step.sources.items[i], target)) {
            return keeps_source(subject->elaborator, &step, i);
        }
    }
    return false;
}

static bool decide_kept(Question question, void *elaborator) {
    Subject subject = subject_of(question, elaborator);
    bool is_whole = type_same(layout(elaborator, subject.source), layout(elaborator, subject.to));
    Components targets = type_components(subject.to);
    for (size_t i = 0; is_whole && i < targets.count; i++) {
        is_whole = keeps_component(&subject, targets.items[i]);
    }
    return is_whole;
}

bool source_is_kept(Elaborator *elaborator, Types sources, size_t index, const Type *to) {
    if (type_same(type_intersect_all(sources), to)) {
        return sources.count == 1;
    }
    return inquire(&elaborator->idle_conversions, pose(sources, index, to), decide_kept,
                   elaborator);
}
