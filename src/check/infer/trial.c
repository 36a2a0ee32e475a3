/* Trials, which take back their diagnostics if they fail. */
#include "check/infer/trial.h"

#include "check/infer/hint.h"
#include "check/infer/later.h"
#include "types/substitute.h"

void request_context(Checker *checker) {
    checker->context_requests++;
}

void request_type_argument(Checker *checker, const Diagnostic *error) {
    request_context(checker);
    later_excuse(checker, error);
}

bool is_on_trial(const Checker *checker) {
    return checker->trial_depth > 0;
}

bool has_errors_since(DiagnosticCount earlier) {
    return diagnostics_count().errors > earlier.errors;
}

/* Such as `forall A. Option[A]`, which is meant to be used at some one A. */
static bool is_polymorphic_data(const Type *type) {
    if (type_kind(type) != TYPE_FORALL) {
        return false;
    }
    const Type *body = type_part(type, 1);
    return (type_kind(body) == TYPE_DATA && body->loose_indices > 0) || is_polymorphic_data(body);
}

static const Typed *run_trial(Checker *checker, const Expression *expression, const Type *hint) {
    DiagnosticCount before = diagnostics_count();
    size_t requests = checker->context_requests;
    checker->trial_depth++;
    const Typed *typed = synthesize(checker, expression, hint);
    checker->trial_depth--;
    if (checker->context_requests == requests) {
        return typed;
    }
    diagnostics_retract(before);
    checker->context_requests = requests;
    return NULL;
}

const Typed *try_synthesize(Checker *checker, const Expression *expression, const Type *hint) {
    DiagnosticCount before = diagnostics_count();
    const Typed *typed = run_trial(checker, expression, hint);
    bool is_name =
        expression->kind == EXPRESSION_VARIABLE || expression->kind == EXPRESSION_PROJECT;
    bool wants_forall = hint != NULL && type_kind(hint) == TYPE_FORALL;
    if (typed != NULL && is_name && !wants_forall && is_polymorphic_data(typed->type)) {
        diagnostics_retract(before);
        return NULL;
    }
    return typed;
}

/* A polymorphic value is taken as it is here, and a form that would use a hint asks for one. */
static const Typed *try_withholding(Checker *checker, const Expression *expression,
                                    const Type *hint) {
    bool was_withholding = checker->is_withholding;
    checker->is_withholding = true;
    const Typed *typed = run_trial(checker, expression, hint);
    checker->is_withholding = was_withholding;
    return typed;
}

const Typed *check_toward(Checker *checker, const Expression *expression, const Type *first,
                          const Type *whole) {
    if (whole == NULL) {
        return synthesize(checker, expression, first);
    }
    const Typed *typed = try_withholding(checker, expression, first);
    return typed != NULL ? typed : synthesize(checker, expression, hint_toward(whole));
}

TrialState trial_suspend(Checker *checker) {
    TrialState state = {checker->context_requests, checker->trial_depth, checker->is_blaming,
                        checker->is_withholding};
    checker->trial_depth = 0;
    checker->is_blaming = false;
    checker->is_withholding = false;
    return state;
}

void trial_resume(Checker *checker, TrialState state) {
    checker->context_requests = state.requests;
    checker->trial_depth = state.depth;
    checker->is_blaming = state.is_blaming;
    checker->is_withholding = state.is_withholding;
}

/* Each call has unknowns of its own, but one says as little as another. */
static const Type *gist_of(const Checker *checker, const Type *hint) {
    return hint == NULL ? checker->blank : type_replace_unknowns(hint, checker->blank);
}

void remember_failure(Checker *checker, const Expression *expression, const Type *hint) {
    if (!checker->is_probing) {
        table_put(&checker->failures, expression, expression);
        table_put_pair(&checker->failures, expression, gist_of(checker, hint), expression);
    }
}

bool has_failed_before(const Checker *checker, const Expression *expression, const Type *hint) {
    return table_get(&checker->failures, expression) != NULL &&
           table_get_pair(&checker->failures, expression, gist_of(checker, hint)) != NULL;
}

const Type *probe_type(Checker *checker, const Expression *expression, const Type *hint) {
    DiagnosticCount before = diagnostics_count();
    TrialState outer = trial_suspend(checker);
    bool was_probing = checker->is_probing;
    checker->is_probing = true;
    const Type *type = synthesize(checker, expression, hint)->type;
    checker->is_probing = was_probing;
    trial_resume(checker, outer);
    diagnostics_retract(before);
    return type;
}
