/* With no expected type, alternatives take the one type among theirs that is a supertype of the
 * rest. Those that have no type of their own are then checked against it. */
#include "check/infer/join.h"

#include "check/explain/explain.h"
#include "check/infer/trial.h"
#include "typed/build.h"
#include "types/print.h"
#include "types/subtype.h"

typedef const Typed *Judgement(Checker *checker, const Expression *expression, const Type *hint);

typedef struct {
    Checker *checker;
    Alternative *alternatives;
    size_t count;
} Join;

static const Typed *run(Checker *checker, const Alternative *alternative, Judgement *judge,
                        const Type *hint) {
    size_t mark = scope_mark(checker->scope);
    for (size_t i = 0; i < alternative->bound_count; i++) {
        scope_add(checker->scope, *alternative->bound[i]);
    }
    const Typed *typed = judge(checker, alternative->expression, hint);
    scope_restore(checker->scope, mark);
    return typed;
}

/* Returns whether any has a type now. */
static bool try_all(const Join *join, const Type *hint) {
    bool has_type = false;
    for (size_t i = 0; i < join->count; i++) {
        Alternative *alternative = &join->alternatives[i];
        alternative->typed = run(join->checker, alternative, try_synthesize, hint);
        has_type |= alternative->typed != NULL;
    }
    return has_type;
}

/* A type with an error says little, and a polymorphic one can be instantiated to fit another. */
static int authority(const Type *type) {
    if (type->has_error) {
        return 0;
    }
    return type_kind(type) == TYPE_FORALL ? 1 : 2;
}

static bool is_greater(const Type *type, const Type *other) {
    if (type->has_error || other->has_error) {
        return !type->has_error;
    }
    if (is_subtype(type, other)) {
        return false;
    }
    return is_subtype(other, type) || authority(type) > authority(other);
}

static const Typed *find_greatest(const Join *join) {
    const Typed *greatest = NULL;
    for (size_t i = 0; i < join->count; i++) {
        const Typed *typed = join->alternatives[i].typed;
        if (typed != NULL && (greatest == NULL || is_greater(typed->type, greatest->type))) {
            greatest = typed;
        }
    }
    return greatest;
}

static const Typed *find_misfit(const Join *join, const Type *type) {
    for (size_t i = 0; i < join->count; i++) {
        const Typed *typed = join->alternatives[i].typed;
        if (typed != NULL && authority(typed->type) >= authority(type) &&
            !is_subtype(typed->type, type)) {
            return typed;
        }
    }
    return NULL;
}

static void report_misfit(Checker *checker, const Typed *misfit, const Typed *greatest,
                          const char *what) {
    request_context(checker);
    Diagnostic *diagnostic =
        report_error(CODE_MISMATCH, misfit->span, "the %s have no common type: %s does not fit %s",
                     what, type_show(misfit->type), type_show(greatest->type));
    diagnostic_label(diagnostic, greatest->span, "this has type %s", type_show(greatest->type));
    explain_mismatch(diagnostic, misfit->type, greatest->type);
    if (misfit->type->width > 1 && greatest->type->width > 1) {
        diagnostic_note(diagnostic,
                        "to keep only what they share, annotate the whole with that type");
    }
}

static const Type *infer_common_type(const Join *join, const Type *hint, const char *what) {
    if (!try_all(join, hint)) {
        /* None has a type, so the first is left to say why. */
        Alternative *first = &join->alternatives[0];
        if (is_on_trial(join->checker)) {
            request_context(join->checker);
            return type_error();
        }
        first->typed = run(join->checker, first, synthesize, hint);
    }
    const Typed *greatest = find_greatest(join);
    const Typed *misfit = find_misfit(join, greatest->type);
    if (misfit != NULL) {
        report_misfit(join->checker, misfit, greatest, what);
        return type_error();
    }
    return greatest->type;
}

const Type *check_alternatives(Checker *checker, Alternative *alternatives, size_t count,
                               const Type *hint, const char *what) {
    Join join = {checker, alternatives, count};
    const Type *type = is_known(hint) ? hint : infer_common_type(&join, hint, what);
    bool is_abandoned = type != hint && is_on_trial(checker) && find_greatest(&join) == NULL;
    for (size_t i = 0; i < count; i++) {
        Alternative *alternative = &alternatives[i];
        if (is_abandoned) {
            alternative->typed = typed_error(alternative->expression->span);
        } else if (alternative->typed == NULL) {
            alternative->typed = run(checker, alternative, check_against, type);
        } else {
            alternative->typed = coerce(checker, alternative->typed, type);
        }
    }
    return type;
}
