/* `if` and `case`. */
#include "check/explain/explain.h"
#include "check/explain/fix.h"
#include "check/forms/forms.h"
#include "check/infer/join.h"
#include "check/pattern/coverage.h"
#include "check/pattern/pattern.h"
#include "support/fatal.h"
#include "support/memory.h"
#include "typed/build.h"
#include "types/subtype.h"

static const Typed *check_lone_branch(Checker *checker, const Expression *branch) {
    const Type *unit = type_base(BASE_UNIT);
    const Typed *typed = synthesize(checker, branch, hint_of(unit));
    if (is_subtype(typed->type, unit)) {
        return typed_convert(typed, unit);
    }
    diagnostic_note(report_mismatch(typed->span, typed->type, unit),
                    "an `if` without an `else` has type Unit");
    return typed_error(typed->span);
}

const Typed *check_if(Checker *checker, const Expression *expression, Hint hint) {
    const Typed *condition =
        check_against(checker, expression->conditional.condition, type_base(BASE_BOOL));
    if (expression->conditional.otherwise == NULL) {
        const Typed *then = check_lone_branch(checker, expression->conditional.then);
        return typed_if(condition, then, typed_unit(expression->span), expression->span);
    }
    Alternative branches[] = {{.expression = expression->conditional.then},
                              {.expression = expression->conditional.otherwise}};
    check_alternatives(checker, branches, 2, hint, "branches of this `if`");
    return typed_if(condition, branches[0].typed, branches[1].typed, expression->span);
}

/* Adds the arm with its pattern and its guard, and leaves the body as an alternative. Returns
 * whether no case of a union reaches it. */
static bool open_arm(Checker *checker, Arm arm, const Type *subject, TypedArms *arms,
                     Alternative *body) {
    Scope *scope = checker->scope;
    size_t mark = scope_mark(scope);
    ArmPattern pattern = check_arm_pattern(checker, arm.pattern, subject, *arms);
    TypedArm typed = {.pattern = pattern.typed};
    if (arm.guard != NULL) {
        typed.guard = check_against(checker, arm.guard, type_base(BASE_BOOL));
    }
    body->expression = arm.body;
    body->bound = scope_entries_since(scope, mark);
    scope_restore(scope, mark);
    VECTOR_PUSH(arms, typed);
    return pattern.is_dead;
}

static void require_coverage(Checker *checker, const Expression *expression, const Type *subject,
                             TypedArms arms) {
    bool has_guard = false;
    for (size_t i = 0; i < arms.count; i++) {
        if (arms.items[i].pattern == NULL) {
            return;
        }
        has_guard |= arms.items[i].guard != NULL;
    }
    fatal_focus(expression->span);
    Coverage coverage = find_coverage(arms);
    if (coverage.missing != NULL) {
        Span head = expression->span;
        head.end = expression->match.subject->span.end;
        Diagnostic *diagnostic = report_error(CODE_NON_EXHAUSTIVE, head,
                                              "this `case` has no arm for `%s`", coverage.missing);
        if (has_guard) {
            diagnostic_note(diagnostic,
                            "an arm with an `if` does not count, since its guard may fail");
        }
        offer_arms(checker, diagnostic, expression, subject, arms);
    }
    for (size_t i = 0; i < arms.count; i++) {
        if (!coverage.is_reached[i]) {
            report_warning(CODE_UNREACHABLE, expression->match.arms.items[i].pattern->span,
                           "this arm is never reached: those before it match all that it does");
        }
    }
}

const Typed *check_case(Checker *checker, const Expression *expression, Hint hint) {
    const Typed *subject = synthesize_apart(checker, expression->match.subject);
    size_t count = expression->match.arms.count;
    Alternative *bodies = NEW_ARRAY(Alternative, count);
    TypedArms arms = {0};
    bool *is_dead = NEW_ARRAY(bool, count);
    for (size_t i = 0; i < count; i++) {
        is_dead[i] =
            open_arm(checker, expression->match.arms.items[i], subject->type, &arms, &bodies[i]);
    }
    const Type *type = check_alternatives(checker, bodies, count, hint, "arms of this `case`");
    for (size_t i = 0; i < count; i++) {
        arms.items[i].body = bodies[i].typed;
    }
    require_coverage(checker, expression, subject->type, arms);
    Typed *match = typed_new(TYPED_CASE, expression->span, type);
    match->match.subject = subject;
    for (size_t i = 0; i < count; i++) {
        if (!is_dead[i]) {
            VECTOR_PUSH(&match->match.arms, arms.items[i]);
        }
    }
    return match;
}
