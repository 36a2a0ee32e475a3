/* The judgements: which function checks which form, and what is done with its result. */
#include "check/checker.h"
#include "check/explain/explain.h"
#include "check/forms/call.h"
#include "check/forms/forms.h"
#include "check/infer/attempt.h"
#include "check/infer/infer.h"
#include "check/journal.h"
#include "check/records/records.h"
#include "check/resolve.h"
#include "check/union/union.h"
#include "support/fatal.h"
#include "typed/build.h"
#include "typed/builtin.h"
#include "types/subtype.h"

static const Typed *check_binary(Checker *checker, const Expression *expression, Hint hint) {
    switch (expression->binary.operation) {
    case OPERATOR_MERGE:
        return check_merge(checker, expression, hint);
    case OPERATOR_PIPE:
        return check_pipe(checker, expression, hint);
    case OPERATOR_FORWARD:
        return check_forward(checker, expression);
    case OPERATOR_CONCATENATE:
        return check_concatenation(checker, expression, hint);
    case OPERATOR_ASSIGN:
        return check_assignment(checker, expression);
    case OPERATOR_CONS:
        return check_cons(checker, expression, hint);
    default:
        return check_operator(checker, expression);
    }
}

static const Typed *check_annotated(Checker *checker, const Expression *expression) {
    const Expression *subject = expression->typed.subject;
    Surroundings surroundings = {.annotated = subject, .outer = checker->surroundings};
    checker->surroundings = &surroundings;
    const Type *type = resolve_type(checker, expression->typed.type);
    checker->surroundings = surroundings.outer;
    DiagnosticCount before = diagnostics_count();
    const Typed *typed = check_against(checker, subject, type);
    bool follows_lambda = subject->kind == EXPRESSION_LAMBDA &&
                          expression->typed.type->span.start > subject->span.end;
    if (follows_lambda && has_errors_since(before) && sole_shape(type, TYPE_FUNCTION) == NULL) {
        diagnostic_note(diagnostics_error(diagnostics_count().errors - 1),
                        "the annotation is of the whole function, since `:` binds loosest; for "
                        "its result, write `fun x -> (e : T)`");
    }
    return typed;
}

static const Typed *check_form(Checker *checker, const Expression *expression, Hint hint) {
    switch (expression->kind) {
    case EXPRESSION_LITERAL:
        return typed_literal(expression->literal, expression->span);
    case EXPRESSION_INTERPOLATION:
        return check_interpolation(checker, expression);
    case EXPRESSION_VARIABLE:
    case EXPRESSION_UPPER:
    case EXPRESSION_QUALIFIED:
        return check_name(checker, expression);
    case EXPRESSION_LAMBDA:
        return check_lambda(checker, expression, hint);
    case EXPRESSION_TYPE_LAMBDA:
        return check_type_lambda(checker, expression, hint);
    case EXPRESSION_FIX:
        return check_fix(checker, expression);
    case EXPRESSION_APPLY:
    case EXPRESSION_TYPE_APPLY:
        return check_application(checker, expression, hint);
    case EXPRESSION_ANNOTATED:
        return check_annotated(checker, expression);
    case EXPRESSION_BLOCK:
        return check_block(checker, expression, hint);
    case EXPRESSION_IF:
        return check_if(checker, expression, hint);
    case EXPRESSION_CASE:
        return check_case(checker, expression, hint);
    case EXPRESSION_BINARY:
        return check_binary(checker, expression, hint);
    case EXPRESSION_NEGATE:
        return check_negation(checker, expression);
    case EXPRESSION_DEREFERENCE:
        return check_dereference(checker, expression);
    case EXPRESSION_TO_STRING:
        return check_to_string(checker, expression);
    case EXPRESSION_NEW:
        return check_new(checker, expression, hint);
    case EXPRESSION_INDEX:
        return check_index(checker, expression);
    case EXPRESSION_TUPLE:
        return check_tuple(checker, expression, hint);
    case EXPRESSION_LIST:
        return check_list(checker, expression, hint);
    case EXPRESSION_RECORD:
        return check_record(checker, expression, hint);
    case EXPRESSION_WITH:
        return check_with(checker, expression);
    case EXPRESSION_WITH_ALL:
        return check_with_all(checker, expression);
    case EXPRESSION_PATH:
    case EXPRESSION_RENAMING:
        return report_stray_change(expression);
    case EXPRESSION_DIFFERENCE:
        return check_difference(checker, expression);
    case EXPRESSION_PROJECT:
        return check_projection(checker, expression);
    case EXPRESSION_WITHOUT:
        return check_without(checker, expression);
    case EXPRESSION_TRAIT:
        return check_trait(checker, expression, hint);
    case EXPRESSION_METHOD:
        return check_method(checker, expression, hint);
    }
    fatal_fault("the checker met an expression of no known kind");
}

const Typed *synthesize_head(Checker *checker, const Expression *expression, Hint hint) {
    if (checker->attempt.has_stopped) {
        return typed_error(expression->span);
    }
    fatal_focus(expression->span);
    count_visit(checker, expression);
    if (is_shaped_for_union(expression, hint)) {
        return check_for_union(checker, expression, hint);
    }
    const Typed *typed = check_form(checker, expression, hint);
    journal_expression(expression, typed);
    return typed;
}

/* Such as `None`, which like `[]` is of no use until its type arguments are known. */
static bool is_bare_constant(const Typed *typed) {
    return typed->kind == TYPED_CONSTRUCT && builtin_is_incomplete(typed) &&
           typed->construct.constructor->fields.count == 0;
}

static const Typed *report_bare_constant(Checker *checker, const Typed *constant) {
    const Constructor *constructor = constant->construct.constructor;
    Diagnostic *diagnostic =
        report_error(CODE_CANNOT_INFER, constant->span, "cannot tell which %s type this `%s` has",
                     constructor->data->name->text, constructor->name->text);
    diagnostic_note(diagnostic, "annotate it, or give its type arguments: `%s[...]`",
                    constructor->name->text);
    note_lack(checker, LACK_TYPE_ARGUMENT);
    while (checker->attempt.is_draft && builtin_is_incomplete(constant)) {
        constant = builtin_apply_type(constant, store_hole(&checker->store));
    }
    return checker->attempt.is_draft ? constant : typed_error(constant->span);
}

const Typed *synthesize(Checker *checker, const Expression *expression, Hint hint) {
    const Typed *typed = instantiate_for(checker, synthesize_head(checker, expression, hint), hint);
    if ((!is_given(hint.type) || hint.is_toward) && is_bare_constant(typed)) {
        typed = report_bare_constant(checker, typed);
    }
    return at_sole_alternative(builtin_complete(typed));
}

const Typed *synthesize_apart(Checker *checker, const Expression *expression) {
    Attempt outer = attempt_begin_apart(checker);
    const Typed *typed = synthesize(checker, expression, hint_of(NULL));
    attempt_keep(checker, outer);
    return typed;
}

const Typed *coerce(Checker *checker, const Typed *typed, const Type *expected) {
    typed = instantiate_for(checker, typed, hint_of(expected));
    store_relate(&checker->store, typed->type, expected);
    if (is_subtype(typed->type, expected)) {
        return typed_convert(typed, expected);
    }
    const Typed *instance = instantiate_sides(checker, typed, expected);
    if (is_subtype(instance->type, expected)) {
        return typed_convert(instance, expected);
    }
    report_mismatch(typed->span, typed->type, expected);
    return typed_new(TYPED_ERROR, typed->span, expected);
}

const Typed *check_against(Checker *checker, const Expression *expression, const Type *expected) {
    return coerce(checker, synthesize(checker, expression, hint_of(expected)), expected);
}

const Typed *check_guided(Checker *checker, const Expression *expression, Hint hint) {
    return is_known(hint) ? check_against(checker, expression, hint.type)
                          : synthesize(checker, expression, hint);
}
