/* With no expected type, alternatives take the one type among theirs that is a supertype of the
 * rest. Those that waited are then checked against it. If all of them wait, the outlines of their
 * drafts are put together. */
#include "check/infer/join.h"

#include "check/explain/explain.h"
#include "check/infer/attempt.h"
#include "check/infer/outline.h"
#include "types/print/print.h"
#include "types/subtype.h"
#include "types/union/union.h"

typedef const Typed *Judgement(Checker *checker, const Expression *expression, Hint hint);

typedef struct {
    Checker *checker;
    Alternative *alternatives;
    size_t count;
} Join;

static const Typed *run(Checker *checker, const Alternative *alternative, Judgement *judge,
                        Hint hint) {
    size_t mark = scope_mark(checker->scope);
    scope_add_all(checker->scope, alternative->bound);
    const Typed *typed = judge(checker, alternative->expression, hint);
    scope_restore(checker->scope, mark);
    return typed;
}

static void run_all(const Join *join, Judgement *judge, Hint hint) {
    for (size_t i = 0; i < join->count; i++) {
        join->alternatives[i].typed = run(join->checker, &join->alternatives[i], judge, hint);
    }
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
    const Type *either =
        type_join((Types){.items = (const Type *[]){greatest.type, misfit.type}, .count = 2});
    if (type_kind(either) == TYPE_UNION && !either->has_error) {
        diagnostic_note(diagnostic, "to allow either, annotate with the union `%s`",
                        type_show(either));
    }
}

static bool some_lack(const Type *component, const void *alternatives) {
    return find_misfit(alternatives, component) != NULL;
}

/* Where the alternatives supply part of an expected type, the part that all of them do. */
static const Type *part_supplied(const Join *join, Hint hint) {
    if (!hint.is_toward || !is_complete(hint.type)) {
        return NULL;
    }
    const Type *part = type_filter(hint.type, some_lack, join);
    return part->is_top_like ? NULL : part;
}

static const Type *take_greatest(const Join *join, Hint hint, const char *what) {
    const Typed *greatest = find_greatest(join);
    const Typed *misfit = find_misfit(join, greatest->type);
    const Type *type = misfit == NULL ? greatest->type : part_supplied(join, hint);
    if (type != NULL) {
        return type;
    }
    note_lack(join->checker, LACK_EXPECTED_TYPE);
    report_no_common_type((Side){misfit->type, misfit->span},
                          (Side){greatest->type, greatest->span}, what);
    return type_error();
}

/* What all of them together show of their type. */
static const Type *combined_outline(const Join *join, uint32_t mark) {
    TypeStore *store = &join->checker->store;
    const Type *type = type_error();
    for (size_t i = 0; i < join->count; i++) {
        type = outline_combine(type, join->alternatives[i].typed->type);
    }
    for (size_t i = 0; i < join->count; i++) {
        store_relate(store, join->alternatives[i].typed->type, type);
    }
    settle_holes(store, type, mark);
    return store_apply(store, type);
}

/* Within a draft, each is drafted once and no more. */
static const Type *draft_common_type(const Join *join, Hint hint, const char *what) {
    uint32_t mark = join->checker->store.newest_hole;
    run_all(join, draft, hint);
    if (!find_greatest(join)->type->has_error) {
        return take_greatest(join, hint, what);
    }
    const Type *type = combined_outline(join, mark);
    if (type->has_error) {
        note_lack(join->checker, LACK_EXPECTED_TYPE);
    }
    return type;
}

/* They complete one another only when nothing around them can help. */
static const Type *infer_common_type(const Join *join, Hint hint, const char *what) {
    run_all(join, synthesize_or_wait, hint);
    if (find_greatest(join) != NULL) {
        return take_greatest(join, hint, what);
    }
    if (join->checker->attempt.may_wait) {
        return note_lack(join->checker, LACK_EXPECTED_TYPE);
    }
    uint32_t mark = join->checker->store.newest_hole;
    run_all(join, draft, hint);
    const Type *type = combined_outline(join, mark);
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

static const Typed *check_against_hint(Checker *checker, const Expression *expression, Hint hint) {
    return check_against(checker, expression, hint.type);
}

const Type *check_alternatives(Checker *checker, Alternative *alternatives, size_t count, Hint hint,
                               const char *what) {
    Join join = {checker, alternatives, count};
    const Type *type = hint.type;
    if (!is_known(hint)) {
        type = checker->attempt.is_draft ? draft_common_type(&join, hint, what)
                                         : infer_common_type(&join, hint, what);
    }
    for (size_t i = 0; i < count; i++) {
        Alternative *alternative = &alternatives[i];
        alternative->typed = alternative->typed == NULL
                                 ? run(checker, alternative, check_against_hint, hint_of(type))
                                 : coerce(checker, alternative->typed, type);
    }
    return type;
}
