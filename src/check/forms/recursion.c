/* `let rec`: the type of each function is read from its annotations before any body is checked. */
#include "check/ability/ability.h"
#include "check/forms/call.h"
#include "check/forms/declare.h"
#include "check/forms/forms.h"
#include "check/holes.h"
#include "check/resolve.h"
#include "typed/build.h"
#include "types/substitute.h"

static bool is_abstraction(const Expression *expression) {
    return expression->kind == EXPRESSION_LAMBDA || expression->kind == EXPRESSION_TYPE_LAMBDA;
}

/* NULL if an annotation is lacking. */
static const Type *read_signature(Checker *checker, const Expression *expression) {
    switch (expression->kind) {
    case EXPRESSION_ANNOTATED:
        return resolve_type(checker, expression->typed.type);
    case EXPRESSION_LAMBDA: {
        const Type *parameter = resolve_parameter(checker, expression);
        const Type *result = read_signature(checker, expression->lambda.body);
        return parameter == NULL || result == NULL ? NULL : type_function(parameter, result);
    }
    case EXPRESSION_TYPE_LAMBDA: {
        const Expression *lambda = as_plain_lambda(checker, expression);
        if (lambda != NULL) {
            return read_signature(checker, lambda);
        }
        TypeBinder binder = expression->type_lambda.binder;
        const Type *constraint = resolve_bound(checker, binder.constraint);
        const TypeVariable *variable = bind_type_binder(checker, binder, constraint, 0);
        const Type *body = read_signature(checker, expression->type_lambda.body);
        return body == NULL ? NULL : type_forall(variable, body);
    }
    default:
        return NULL;
    }
}

static const Expression *function_of(Binding binding) {
    const Expression *value = binding.value;
    return value->kind == EXPRESSION_ANNOTATED ? value->typed.subject : value;
}

static const Type *signature_of(Checker *checker, Binding binding) {
    const char *name = binding.name.symbol->text;
    if (!is_abstraction(function_of(binding))) {
        Diagnostic *diagnostic =
            report_error(CODE_MISMATCH, binding.name.span,
                         "`let rec` defines only functions, and `%s` is not written as one", name);
        diagnostic_note(diagnostic,
                        "for another value that refers to itself, use `fix (%s : Type) -> ...`",
                        name);
        return type_error();
    }
    DiagnosticCount before = diagnostics_count();
    size_t mark = scope_mark(checker->scope);
    const Type *signature = read_signature(checker, binding.value);
    scope_restore(checker->scope, mark);
    if (is_abstraction(binding.value)) {
        diagnostics_retract(before); /* the function's annotations are read again with its body */
    }
    if (signature == NULL) {
        Diagnostic *diagnostic = report_error(
            CODE_CANNOT_INFER, binding.name.span,
            "the recursive function `%s` needs a type on each parameter and on its result", name);
        diagnostic_note(diagnostic, "as in `let rec %s (n : Int) : Int = ...`", name);
        return type_error();
    }
    return signature;
}

/* Under an intersection, the function itself has the one type that covers the parts. */
static const Variable *declare(Checker *checker, Binding binding, size_t mark) {
    const Type *signature = signature_of(checker, binding);
    TypeKind kind = function_of(binding)->kind == EXPRESSION_LAMBDA ? TYPE_FUNCTION : TYPE_FORALL;
    const Type *own = sole_shape(signature, kind);
    if (own == NULL) {
        own = signature;
    }
    const Variable *variable = typed_variable_new(binding.name.symbol, own);
    scope_refuse_repeat(checker->scope, mark, NAMESPACE_VALUE, binding.name, "the function");
    scope_add_value(checker->scope, binding.name,
                    coerce(checker, typed_variable(variable, binding.name.span), signature));
    return variable;
}

/* A function that had to be converted is wrapped, since a recursive value must be a lambda. */
static const Typed *as_abstraction(Checker *checker, const Typed *value, Name name) {
    Span span = value->span;
    if (value->kind != TYPED_CONVERT || value->type->has_error || value->operand->type->has_error) {
        return value;
    }
    if (type_kind(value->type) == TYPE_FORALL) {
        const TypeVariable *parameter = type_variable_for(value->type);
        return typed_type_lambda(
            parameter, call_with_type(checker, value, parameter->type, span, ARGUMENT_INFERRED),
            span);
    }
    if (type_kind(value->type) == TYPE_FUNCTION) {
        const Variable *parameter =
            typed_variable_new(symbol_of("argument"), type_parameter(value->type));
        return typed_lambda(parameter,
                            call_with_value(checker, value, typed_variable(parameter, span), span),
                            span);
    }
    report_error(CODE_MISMATCH, name.span,
                 "the annotation on the recursive function `%s` must be one function type",
                 name.symbol->text);
    return typed_error(span);
}

Statement declare_recursive(Checker *checker, Bindings bindings) {
    Statement statement = {.kind = STATEMENT_LET_REC};
    size_t mark = scope_mark(checker->scope);
    for (size_t i = 0; i < bindings.count; i++) {
        TypedBinding binding = {.variable = declare(checker, bindings.items[i], mark)};
        VECTOR_PUSH(&statement.bindings, binding);
    }
    for (size_t i = 0; i < bindings.count; i++) {
        TypedBinding *binding = &statement.bindings.items[i];
        const Typed *value =
            check_against(checker, function_of(bindings.items[i]), binding->variable->type);
        binding->value = as_abstraction(checker, value, bindings.items[i].name);
    }
    return statement;
}
