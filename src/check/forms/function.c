/* Lambdas, type abstractions and `fix`. */
#include "check/ability/ability.h"
#include "check/forms/forms.h"
#include "check/holes.h"
#include "check/infer/attempt.h"
#include "check/pattern/pattern.h"
#include "check/records/records.h"
#include "check/resolve.h"
#include "typed/build.h"
#include "types/print/print.h"
#include "types/substitute.h"
#include "types/subtype.h"
#include "types/well_formed.h"

static bool is_blank(Hint hint) {
    return hint.type != NULL && type_is_blank(hint.type);
}

/* The hint is known, and is of something that no lambda could be. */
static bool rules_out_lambda(Hint hint) {
    return is_known(hint) && !hint.type->is_top_like &&
           type_components_of_kind(hint.type, TYPE_FUNCTION).count == 0;
}

static void report_unexpected_function(const Expression *lambda, const Type *expected) {
    Diagnostic *diagnostic = report_error(
        CODE_MISMATCH, lambda->span, "expected %s, but this is a function", type_show(expected));
    if (type_kind(expected) == TYPE_FORALL) {
        diagnostic_note(diagnostic, "take the type argument first: `/\\%s -> fun ...`",
                        type_bound_name(expected)->text);
    }
}

static void report_untyped_parameter(Checker *checker, const Expression *lambda, Hint hint) {
    if (rules_out_lambda(hint)) {
        report_unexpected_function(lambda, hint.type);
        return;
    }
    const Pattern *pattern = lambda->lambda.pattern;
    const char *name = pattern->kind == PATTERN_VARIABLE ? pattern->name.symbol->text : "...";
    Diagnostic *diagnostic = report_error(CODE_CANNOT_INFER, pattern->span,
                                          "nothing here gives the type of this parameter");
    if (hint.type != NULL && type_components_of_kind(hint.type, TYPE_FUNCTION).count > 1) {
        diagnostic_note(diagnostic, "the expected type %s offers more than one",
                        type_show(hint.type));
    }
    diagnostic_note(diagnostic, "annotate it: `(%s : Type)`",
                    pattern->kind == PATTERN_WILDCARD ? "_" : name);
    note_lack(checker, LACK_EXPECTED_TYPE);
}

const Type *resolve_parameter(Checker *checker, const Expression *lambda) {
    const Pattern *pattern = lambda->lambda.pattern;
    if (lambda->lambda.annotation != NULL) {
        return resolve_type(checker, lambda->lambda.annotation);
    }
    return pattern_has_own_type(pattern) ? resolve_own_type(checker, pattern) : NULL;
}

/* The function takes `taken`, and its pattern sees that converted to `seen`. */
static const Typed *finish_lambda(Checker *checker, const Expression *lambda, const Type *taken,
                                  const Type *seen, Hint result_hint) {
    const Pattern *pattern = lambda->lambda.pattern;
    size_t mark = scope_mark(checker->scope);
    Statements statements = {0};
    const Variable *parameter = NULL;
    if (pattern->kind == PATTERN_VARIABLE && type_same(taken, seen)) {
        parameter = scope_bind(checker->scope, pattern->name, seen);
    } else {
        bool is_unused = pattern->kind == PATTERN_WILDCARD ||
                         (pattern->kind == PATTERN_LITERAL && type_is_base(seen, BASE_UNIT) &&
                          pattern->literal.base == BASE_UNIT);
        parameter = typed_variable_new(symbol_of(is_unused ? "_" : "argument"), taken);
        const Typed *argument = typed_convert(typed_variable(parameter, pattern->span), seen);
        if (has_defaults(pattern)) {
            bind_with_defaults(checker, pattern, argument, &statements);
        } else if (!is_unused) {
            VECTOR_PUSH(&statements, bind_pattern(checker, pattern, argument));
        }
    }
    const Typed *body = check_guided(checker, lambda->lambda.body, result_hint);
    scope_restore(checker->scope, mark);
    return typed_lambda(parameter, typed_block(statements, body, body->span), lambda->span);
}

const Typed *check_lambda(Checker *checker, const Expression *expression, Hint hint) {
    const Type *annotation = resolve_parameter(checker, expression);
    const Type *shape = is_blank(hint)
                            ? type_function(part_of_blank(hint.type), part_of_blank(hint.type))
                            : sole_shape(hint.type, TYPE_FUNCTION);
    const Type *given =
        shape != NULL && is_given(type_parameter(shape)) ? type_parameter(shape) : NULL;
    Hint result = hint_part(hint, shape == NULL ? NULL : type_result(shape));
    if (annotation == NULL && given == NULL) {
        report_untyped_parameter(checker, expression, hint);
        /* The parameter gets no hole, as the body has no say in its type. The mistake may be the
         * missing expected type, so the body should not miss that too. */
        return finish_lambda(checker, expression, type_error(), type_error(),
                             checker->attempt.is_draft ? result : hint_of(type_error()));
    }
    if (annotation == NULL) {
        return finish_lambda(checker, expression, given, given, result);
    }
    if (is_complete(given) && is_subtype(given, annotation)) {
        return finish_lambda(checker, expression, given, annotation, result);
    }
    /* If the parameter does not fit, converting the whole function will say so. */
    return finish_lambda(checker, expression, annotation, annotation, result);
}

/* A type lambda takes the constraint of the expected `shape` if it has none of its own, or has a
 * weaker one under which the expected body would be ill formed. */
static bool takes_expected_constraint(Hint hint, const Type *written) {
    const Type *shape = hint.type;
    if (type_kind(written) == TYPE_TOP) {
        return is_given(type_constraint(shape));
    }
    if (!is_known(hint) ||
        !is_subtype_without_unions(constraint_granted(type_constraint(shape)), written)) {
        return false;
    }
    const Type *variable = type_variable_under(shape, written)->type;
    return find_inner_overlap(type_open(shape, variable)) != NULL &&
           find_inner_overlap(shape) == NULL;
}

const Typed *check_type_lambda(Checker *checker, const Expression *expression, Hint hint) {
    const Expression *lambda = as_plain_lambda(checker, expression);
    if (lambda != NULL) {
        return check_lambda(checker, lambda, hint);
    }
    TypeBinder binder = expression->type_lambda.binder;
    const Type *shape = sole_shape(hint.type, TYPE_FORALL);
    shape = shape != NULL && type_bound_arity(shape) == binder.arity ? shape : NULL;
    const Type *constraint = resolve_bound(checker, binder.constraint);
    if (shape != NULL && takes_expected_constraint(hint_part(hint, shape), constraint)) {
        constraint = type_constraint(shape);
    } else if (type_kind(constraint) == TYPE_TOP && is_blank(hint) && is_known(hint)) {
        constraint = type_error();
    }
    size_t mark = scope_mark(checker->scope);
    const TypeVariable *parameter =
        bind_type_binder(checker, binder, constraint, shape == NULL ? 0 : type_abilities(shape));
    const Type *expected = is_blank(hint) ? part_of_blank(hint.type) : NULL;
    if (shape != NULL) {
        expected = type_open(shape, parameter->type);
    }
    const Typed *body =
        check_guided(checker, expression->type_lambda.body, hint_part(hint, expected));
    scope_restore(checker->scope, mark);
    return typed_type_lambda(parameter, body, expression->span);
}

const Typed *check_fix(Checker *checker, const Expression *expression) {
    const Pattern *pattern = expression->lambda.pattern;
    const Type *type = resolve_type(checker, expression->lambda.annotation);
    size_t mark = scope_mark(checker->scope);
    Typed *fix = typed_new(TYPED_FIX, expression->span, type);
    fix->lambda.parameter = pattern->kind == PATTERN_VARIABLE
                                ? scope_bind(checker->scope, pattern->name, type)
                                : typed_variable_new(symbol_of("_"), type);
    table_put(&checker->unfinished, fix->lambda.parameter, fix);
    fix->lambda.body = check_against(checker, expression->lambda.body, type);
    scope_restore(checker->scope, mark);
    return fix;
}

bool has_untyped_parameter(const Expression *expression) {
    switch (expression->kind) {
    case EXPRESSION_LAMBDA:
        if (expression->lambda.annotation == NULL &&
            !pattern_has_own_type(expression->lambda.pattern)) {
            return true;
        }
        return has_untyped_parameter(expression->lambda.body);
    case EXPRESSION_TYPE_LAMBDA:
        return has_untyped_parameter(expression->type_lambda.body);
    default:
        return false;
    }
}
