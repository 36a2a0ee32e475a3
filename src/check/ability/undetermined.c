/* Never for a type argument that nothing determines. A draft shows the type with a hole there, and
 * the expression is then checked against that type with its holes filled. */
#include "check/ability/ability.h"
#include "check/infer/attempt.h"
#include "check/infer/outline.h"
#include "types/substitute.h"

static const Type *never_if_new(const Type *leaf, void *mark) {
    bool is_new = leaf->kind == TYPE_HOLE && leaf->variable->number > *(uint32_t *)mark;
    return is_new ? type_never() : leaf;
}

const Type *with_nevers(TypeStore *store, const Type *type, uint32_t mark) {
    return type_fill(store_apply(store, type), never_if_new, &mark);
}

/* The holes of a draft are for what is around it to fill. Any others are of a `let` that waits. */
void default_to_never(Checker *checker, const Type *type) {
    if (type->has_hole && !checker->attempt.is_draft) {
        Bound bound = {type, with_nevers(&checker->store, type, 0), VARIANCE_COVARIANT,
                       .is_weak = true};
        store_add_bound(&checker->store, bound);
    }
}

const Type *type_with_nevers(Checker *checker, const Expression *first, const Expression *second) {
    TypeStore *store = &checker->store;
    uint32_t mark = store->newest_hole;
    const Type *type = draft(checker, first, hint_of(NULL))->type;
    if (second != NULL) {
        const Type *own = type;
        const Type *other = draft(checker, second, hint_of(NULL))->type;
        type = outline_combine(own, other);
        store_relate(store, own, type);
        store_relate(store, other, type);
    }
    settle_holes(store, type, mark);
    type = with_nevers(store, type, mark);
    return with_nevers(store, type, 0)->has_error ? NULL : type;
}

/* NULL if it lacks a type argument and nothing else. A draft may lack one. */
static const Typed *synthesize_unless_undetermined(Checker *checker, const Expression *expression) {
    static const char topic[] = "undetermined";
    if (recall_fact(checker, expression, topic) != NULL) {
        return NULL;
    }
    Attempt outer = attempt_begin_apart(checker);
    const Typed *typed = synthesize(checker, expression, hint_of(NULL));
    Outcome outcome = attempt_outcome(checker);
    if (outcome.lack == LACK_NOTHING || outcome.has_mistake) {
        attempt_keep(checker, outer);
        return typed;
    }
    attempt_drop(checker, outer);
    if (checker->attempt.is_draft) {
        return typed;
    }
    remember_fact(checker, expression, topic, expression);
    return NULL;
}

const Typed *synthesize_shown(Checker *checker, const Expression *expression) {
    const Typed *typed = synthesize_unless_undetermined(checker, expression);
    if (typed == NULL) {
        const Type *type = type_with_nevers(checker, expression, NULL);
        Attempt outer = attempt_begin_apart(checker);
        typed = check_guided(checker, expression, hint_of(type));
        attempt_keep(checker, outer);
    }
    return typed;
}
