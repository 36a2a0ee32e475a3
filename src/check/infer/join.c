/* With no expected type, alternatives take the one type among theirs that is a supertype of the
 * rest. Those that have no type of their own are then checked against it. If none has
 * one, what each shows of its type is put together. */
#include "check/infer/join.h"

#include "check/explain/explain.h"
#include "check/infer/hint.h"
#include "check/infer/partial.h"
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
    scope_add_all(checker->scope, alternative->bound);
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

const Type *greatest_type(Types types) {
    const Type *greatest = types.items[0];
    for (size_t i = 1; i < types.count; i++) {
        greatest = is_greater(types.items[i], greatest) ? types.items[i] : greatest;
    }
    return greatest;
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

void report_no_common_type(Side misfit, Side greatest, const char *what) {
    const char *wanted = type_show_beside(greatest.type, misfit.type);
    Diagnostic *diagnostic =
        report_error(CODE_MISMATCH, misfit.span, "the %s have no common type: %s does not fit %s",
                     what, type_show_beside(misfit.type, greatest.type), wanted);
    diagnostic_label(diagnostic, greatest.span, "this has type %s", wanted);
    explain_mismatch(diagnostic, misfit.type, greatest.type);
    if (misfit.type->width > 1 && greatest.type->width > 1) {
        diagnostic_note(diagnostic,
                        "to keep only what they share, annotate the whole with that type");
    }
}

static bool some_lack(const Type *component, const void *alternatives) {
    return find_misfit(alternatives, component) != NULL;
}

/* Where the alternatives supply part of an expected type, the part that all of them do. */
static const Type *part_supplied(const Join *join, const Type *hint) {
    if (!hint_is_toward(hint) || !is_known(hint_whole(hint))) {
        return NULL;
    }
    const Type *part = type_filter(hint_whole(hint), some_lack, join);
    return part->is_top_like ? NULL : part;
}

static const Type *take_greatest(const Join *join, const Type *hint, const char *what) {
    const Typed *greatest = find_greatest(join);
    const Typed *misfit = find_misfit(join, greatest->type);
    const Type *type = misfit == NULL ? greatest->type : part_supplied(join, hint);
    if (type != NULL) {
        return type;
    }
    request_context(join->checker);
    report_no_common_type((Side){misfit->type, misfit->span},
                          (Side){greatest->type, greatest->span}, what);
    return type_error();
}

static const Typed *probe(Checker *checker, const Expression *expression, const Type *hint) {
    return typed_new(TYPED_ERROR, expression->span, probe_type(checker, expression, hint));
}

/* What all of them together show of their type. */
static const Type *probe_all(const Join *join, const Type *hint) {
    const Type *type = type_error();
    for (size_t i = 0; i < join->count; i++) {
        join->alternatives[i].typed = run(join->checker, &join->alternatives[i], probe, hint);
        type = partial_combine(type, join->alternatives[i].typed->type);
    }
    return type;
}

static const Type *probe_common_type(const Join *join, const Type *hint, const char *what) {
    const Type *type = probe_all(join, hint);
    if (!find_greatest(join)->type->has_error) {
        return take_greatest(join, hint, what);
    }
    if (type->has_error) {
        request_context(join->checker);
    }
    return type;
}

/* They help each other only when nothing around them can, so not within a trial. */
static const Type *infer_common_type(const Join *join, const Type *hint, const char *what) {
    if (try_all(join, hint)) {
        return take_greatest(join, hint, what);
    }
    if (is_on_trial(join->checker)) {
        request_context(join->checker);
        return type_error();
    }
    const Type *type = probe_all(join, hint);
    for (size_t i = 0; i < join->count; i++) {
        join->alternatives[i].typed = NULL;
    }
    if (!type->has_error) {
        return type;
    }
    /* The first is left to say why. */
    join->alternatives[0].typed = run(join->checker, &join->alternatives[0], synthesize, hint);
    return take_greatest(join, hint, what);
}

const Type *check_alternatives(Checker *checker, Alternative *alternatives, size_t count,
                               const Type *hint, const char *what) {
    Join join = {checker, alternatives, count};
    const Type *type = hint;
    if (!is_known(hint)) {
        type = checker->is_probing ? probe_common_type(&join, hint, what)
                                   : infer_common_type(&join, hint, what);
    }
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
