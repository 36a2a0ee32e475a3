/* An application as it is written: a function, and all the arguments that follow it. */
#include "check/forms/call.h"
#include "check/forms/forms.h"
#include "check/holes.h"
#include "check/infer/attempt.h"
#include "check/infer/infer.h"
#include "check/lookup.h"
#include "check/resolve.h"
#include "support/memory.h"
#include "typed/build.h"
#include "typed/builtin.h"

static bool names_only_a_type(const Checker *checker, const Expression *expression) {
    if (expression->kind != EXPRESSION_UPPER && expression->kind != EXPRESSION_QUALIFIED) {
        return false;
    }
    Name module = module_written(expression);
    const Entry *constructor =
        peek(checker, NAMESPACE_CONSTRUCTOR, module, name_written(expression));
    const Entry *type = peek(checker, NAMESPACE_TYPE, module, name_written(expression));
    if (constructor != NULL && type != NULL && checker->omitted != NULL &&
        constructor->value == checker->omitted->value) {
        return type->type->body !=
               constructor->value->type; /* a program's own Omitted goes first */
    }
    return constructor == NULL && type != NULL;
}

static Argument argument_of(const Checker *checker, const Expression *application) {
    if (application->kind == EXPRESSION_TYPE_APPLY) {
        return (Argument){.type = application->typed.type, .span = application->span};
    }
    const Expression *argument = application->pair.right;
    if (!names_only_a_type(checker, argument)) {
        return (Argument){.value = argument, .span = application->span};
    }
    TypeSyntax *type = NEW(TypeSyntax);
    type->kind = TYPE_SYNTAX_NAME;
    type->span = argument->span;
    type->named.module = module_written(argument);
    type->named.name = name_written(argument);
    return (Argument){.type = type, .span = application->span};
}

/* Returns the function. */
static const Expression *gather_arguments(const Checker *checker, const Expression *expression,
                                          Arguments *arguments) {
    if (expression->kind != EXPRESSION_APPLY && expression->kind != EXPRESSION_TYPE_APPLY) {
        return expression;
    }
    const Expression *applied =
        expression->kind == EXPRESSION_APPLY ? expression->pair.left : expression->typed.subject;
    const Expression *function = gather_arguments(checker, applied, arguments);
    VECTOR_PUSH(arguments, argument_of(checker, expression));
    return function;
}

static bool looks_like_a_type(const Checker *checker, const Expression *expression) {
    switch (expression->kind) {
    case EXPRESSION_TYPE_APPLY:
        return looks_like_a_type(checker, expression->typed.subject);
    case EXPRESSION_TUPLE:
        return looks_like_a_type(checker, expression->elements.items[0]);
    default:
        return names_only_a_type(checker, expression);
    }
}

/* `f [Int]`, where `f[Int]` was meant. */
static bool report_stray_space(const Checker *checker, Arguments arguments) {
    for (size_t i = 0; i < arguments.count; i++) {
        const Expression *list = arguments.items[i].value;
        if (list != NULL && list->kind == EXPRESSION_LIST && list->elements.count > 0 &&
            looks_like_a_type(checker, list->elements.items[0])) {
            Diagnostic *diagnostic = report_error(
                CODE_SYNTAX, list->span, "remove the space before `[` to give type arguments");
            diagnostic_note(diagnostic,
                            "`f[T]` applies `f` to a type, and `f [x]` applies it to a list");
            return true;
        }
    }
    return false;
}

static bool is_callable(const Type *type) {
    return type_components_of_kind(type, TYPE_FUNCTION).count > 0 || awaits_type_arguments(type);
}

/* In `println double 1`, both `double` and the surplus `1` are wrong, for one reason. */
static bool names_a_function(Checker *checker, const Expression *argument) {
    bool is_name = argument->kind == EXPRESSION_VARIABLE || argument->kind == EXPRESSION_UPPER ||
                   argument->kind == EXPRESSION_PROJECT || argument->kind == EXPRESSION_QUALIFIED;
    return is_name && is_callable(draft(checker, argument, hint_of(NULL))->type);
}

static const Typed *report_missing_parentheses(const Expression *failed, Span call) {
    Diagnostic *diagnostic =
        report_error(CODE_MISMATCH, (Span){call.source, failed->span.start, call.end},
                     "these are passed as separate arguments, which is too many");
    diagnostic_note(diagnostic,
                    "to pass the result of a call, put the call in parentheses: `f (g x)`");
    return typed_error(call);
}

/* The arity that the argument is written with, if some `forall` takes that; or else the first's. */
static size_t arity_for(const Checker *checker, const Type *function, const TypeSyntax *argument) {
    Components foralls = type_components_of_kind(function, TYPE_FORALL);
    size_t written = written_arity(checker, argument);
    for (size_t i = 0; i < foralls.count; i++) {
        if (type_bound_arity(foralls.items[i].type) == written) {
            return written;
        }
    }
    return foralls.count == 0 ? written : type_bound_arity(foralls.items[0].type);
}

static const Typed *call_with_next(Checker *checker, const Typed *function, Arguments arguments,
                                   size_t *next, Hint hint) {
    Argument argument = arguments.items[*next];
    if (argument.value != NULL && awaits_type_arguments(function->type)) {
        return call_inferring(checker, function, arguments, next, hint);
    }
    ++*next;
    if (argument.value != NULL) {
        return call_with_expression(checker, function, argument.value, argument.span);
    }
    return call_with_type(
        checker, function,
        resolve_argument(checker, argument.type, arity_for(checker, function->type, argument.type)),
        argument.span, ARGUMENT_WRITTEN);
}

static const Typed *call_with_all(Checker *checker, const Typed *function, Arguments arguments,
                                  Hint hint) {
    for (size_t next = 0; next < arguments.count;) {
        Attempt outer = attempt_begin(checker);
        size_t first = next;
        function = call_with_next(checker, function, arguments, &next, hint);
        bool has_surplus =
            next < arguments.count && !function->type->has_error && !is_callable(function->type);
        const Expression *last = next == first + 1 ? arguments.items[first].value : NULL;
        if (has_surplus && last != NULL && has_failed(attempt_outcome(checker)) &&
            names_a_function(checker, last)) {
            attempt_drop(checker, outer);
            return report_missing_parentheses(last, VECTOR_LAST(&arguments).span);
        }
        attempt_keep(checker, outer);
    }
    return function;
}

const Typed *check_application(Checker *checker, const Expression *expression, Hint hint) {
    Arguments arguments = {0};
    const Expression *head = gather_arguments(checker, expression, &arguments);
    const Typed *function = synthesize_head(checker, head, hint_of(NULL));
    if (report_stray_space(checker, arguments)) {
        return typed_error(expression->span);
    }
    return call_with_all(checker, function, arguments, hint);
}

const Typed *check_cons(Checker *checker, const Expression *expression, Hint hint) {
    const Constructor *cons = checker->list->constructors.items[1];
    Typed *function =
        typed_new(TYPED_CONSTRUCT, expression->binary.operator_span, constructor_type(cons));
    function->construct.constructor = cons;
    Argument operands[] = {{.value = expression->binary.left, .span = expression->span},
                           {.value = expression->binary.right, .span = expression->span}};
    return call_with_all(checker, function, (Arguments){.items = operands, .count = 2}, hint);
}

/* `x |> fun n -> e` has no function type to infer from, so the value goes first. */
static const Typed *pipe_into_lambda(Checker *checker, const Expression *pipe, Hint hint) {
    const Typed *value = synthesize_apart(checker, pipe->binary.left);
    const Type *result = hint.type != NULL ? hint.type : type_untold();
    Hint wanted = hint_part(hint, type_function(value->type, result));
    return call_with_value(checker, synthesize(checker, pipe->binary.right, wanted), value,
                           pipe->span);
}

static const Typed *pipe_into_call(Checker *checker, const Expression *pipe, Hint hint) {
    Arguments arguments = {0};
    const Expression *head = gather_arguments(checker, pipe->binary.right, &arguments);
    const Typed *function = synthesize_head(checker, head, hint_of(NULL));
    if (report_stray_space(checker, arguments)) {
        return typed_error(pipe->span);
    }
    VECTOR_PUSH(&arguments, ((Argument){.value = pipe->binary.left, .span = pipe->span}));
    return call_with_all(checker, function, arguments, hint);
}

/* `x |> f a` is the call `f a x`, with its last argument moved in front of it. */
const Typed *check_pipe(Checker *checker, const Expression *expression, Hint hint) {
    const Expression *right = expression->binary.right;
    Typed *call = typed_copy(right->kind == EXPRESSION_LAMBDA && has_untyped_parameter(right)
                                 ? pipe_into_lambda(checker, expression, hint)
                                 : pipe_into_call(checker, expression, hint));
    if (call->kind == TYPED_ERROR) {
        return call;
    }
    const Typed **piped =
        call->kind == TYPED_APPLY ? &call->apply.argument : builtin_last_argument(call);
    Statements statements = {0};
    *piped = bind_temporary(&statements, symbol_of("piped"), *piped);
    return typed_block(statements, builtin_complete(call), expression->span);
}
