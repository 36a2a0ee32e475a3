/* A conversion *only rearranges* if each component of its source supplies exactly one of its
 * target, and so on inside them. It then loses nothing, and makes each call once. */
#include "elaborate/convert/undo.h"

#include "core/build.h"
#include "support/memory.h"
#include "types/subtype.h"
#include "types/supply.h"
#include "types/union/union.h"

static bool only_rearranges(const Type *from, const Type *to);

static bool rearranges_premise(Premise premise) {
    return only_rearranges(premise.from, premise.to) &&
           (!premise.is_invariant || only_rearranges(premise.to, premise.from));
}

static bool rearranges_alternatives(const Type *from, const Type *to) {
    Types alternatives = type_alternatives(from);
    Table taken = {0};
    for (size_t i = 0; i < alternatives.count; i++) {
        SubtypeStep step = subtype_step(alternatives.items[i], to);
        if (step.rule != SUBTYPE_ALTERNATIVE || step.nearest == NULL ||
            table_get(&taken, step.nearest->plain) != NULL ||
            !only_rearranges(alternatives.items[i], step.nearest)) {
            return false;
        }
        table_put(&taken, step.nearest->plain, step.nearest);
    }
    return alternatives.count == type_alternatives(to).count;
}

/* For a step with one source, to one component. */
static bool rearranges_inside(const SubtypeStep *step) {
    const Type *source = step->sources.items[0].type;
    if (step->rule == SUBTYPE_CASES) {
        return type_kind(step->to) == TYPE_UNION && rearranges_alternatives(source, step->to);
    }
    if (step->rule == SUBTYPE_NEVER || (step->rule == SUBTYPE_FUNCTION &&
                                        !rearranges_premise(premise_of_input(source, step->to)))) {
        return false;
    }
    for (size_t i = 0; i < step->premise_count; i++) {
        if (!rearranges_premise(premise_of_step(step, i))) {
            return false;
        }
    }
    return true;
}

static bool decide_rearranges(Question question, void *context) {
    (void)context;
    Components targets = type_components(question.second);
    if (type_components(question.first).count != targets.count) {
        return false;
    }
    bool *is_taken = NEW_ARRAY(bool, targets.count);
    for (size_t i = 0; i < targets.count; i++) {
        SubtypeStep step = subtype_step(question.first, targets.items[i].type);
        if (step.sources.count != 1 || is_taken[step.sources.items[0].position] ||
            !rearranges_inside(&step)) {
            return false;
        }
        is_taken[step.sources.items[0].position] = true;
    }
    return true;
}

static bool only_rearranges(const Type *from, const Type *to) {
    static Inquiry inquiry;
    return type_same(from, to) ||
           inquire(inquiry_cache(&inquiry), question_about(from, to), decide_rearranges, NULL);
}

/* Types with variables stand for other types at other times. So there only the very opposite
 * conversion can be trusted, as for a view. */
static const Term *undoable(const Term *wrapper, Wrapping wrapping, const Type *from,
                            const Type *to) {
    if (!from->has_recursion || !to->has_recursion || !is_equivalent(from, to) ||
        !only_rearranges(from, to)) {
        return wrapper;
    }
    wrapping.is_closed = from->plain->newest_variable == 0 && to->plain->newest_variable == 0;
    wrapping.mark = wrapping.is_closed ? from->plain : view_signature(from, to);
    wrapping.sought = wrapping.is_closed ? to->plain : view_signature(to, from);
    if (wrapping.mark == NULL || wrapping.sought == NULL) {
        return wrapper;
    }
    TermVariable *variable = temporary_new("wrapper", wrapper->type);
    variable->wrapping = memory_copy(&wrapping, sizeof wrapping);
    return term_let(variable, wrapper, term_variable(variable));
}

const Term *undoable_function(const Term *wrapper, const Term *original, const Type *from,
                              const Type *to) {
    TypeKind kind = type_kind(to);
    bool is_called = kind == TYPE_FUNCTION || kind == TYPE_FORALL || kind == TYPE_TRAIT;
    if (!is_called || type_kind(from) != kind) {
        return wrapper;
    }
    return undoable(wrapper, (Wrapping){.original = original}, from, to);
}

const Term *undoable_cell(const Term *wrapper, const Term *original, const Type *from,
                          const Type *to) {
    return undoable(wrapper, (Wrapping){.original = original, .is_cell = true}, from, to);
}
