/* Adding arguments to a constructor, primitive or C function, and currying what remains. */
#include "typed/builtin.h"

#include "typed/build.h"
#include "types/substitute.h"

static TypedList *arguments_of(Typed *builtin) {
    switch (builtin->kind) {
    case TYPED_CONSTRUCT:
        return &builtin->construct.arguments;
    case TYPED_PRIMITIVE:
        return &builtin->primitive.arguments;
    default:
        return &builtin->foreign.arguments;
    }
}

const Typed **builtin_last_argument(Typed *builtin) {
    return &VECTOR_LAST(arguments_of(builtin));
}

bool builtin_is_incomplete(const Typed *typed) {
    switch (typed->kind) {
    case TYPED_CONSTRUCT:
        return type_kind(typed->type) == TYPE_FORALL || type_kind(typed->type) == TYPE_FUNCTION;
    case TYPED_PRIMITIVE:
        return typed->primitive.arguments.count < primitive_info(typed->primitive.operation)->arity;
    case TYPED_FOREIGN:
        return typed->foreign.arguments.count < typed->foreign.function->signature.parameters.count;
    default:
        return false;
    }
}

const Typed *builtin_apply(const Typed *builtin, const Typed *argument, Span span) {
    Typed *applied = typed_copy(builtin);
    applied->type = type_result(builtin->type);
    applied->span = span;
    VECTOR_PUSH(arguments_of(applied), argument);
    return applied;
}

const Typed *builtin_apply_type(const Typed *builtin, const Type *argument) {
    Typed *applied = typed_copy(builtin);
    applied->type = type_open(builtin->type, argument);
    return applied;
}

static const Typed *wrap_in_lambdas(const Typed *builtin) {
    if (!builtin_is_incomplete(builtin)) {
        return builtin;
    }
    Span span = builtin->span;
    if (type_kind(builtin->type) == TYPE_FORALL) {
        const TypeVariable *parameter = type_variable_for(builtin->type);
        const Typed *body = wrap_in_lambdas(builtin_apply_type(builtin, parameter->type));
        return typed_type_lambda(parameter, body, span);
    }
    const Variable *parameter =
        typed_variable_new(symbol_of("argument"), type_parameter(builtin->type));
    const Typed *applied = builtin_apply(builtin, typed_variable(parameter, span), span);
    return typed_lambda(parameter, wrap_in_lambdas(applied), span);
}

const Typed *builtin_complete(const Typed *typed) {
    if (!builtin_is_incomplete(typed)) {
        return typed;
    }
    /* The arguments that it has are evaluated now, and not at each call. */
    Typed *builtin = typed_copy(typed);
    TypedList given = *arguments_of(builtin);
    *arguments_of(builtin) = (TypedList){0};
    Statements statements = {0};
    for (size_t i = 0; i < given.count; i++) {
        const Typed *argument = bind_temporary(&statements, symbol_of("given"), given.items[i]);
        VECTOR_PUSH(arguments_of(builtin), argument);
    }
    return typed_block(statements, wrap_in_lambdas(builtin), typed->span);
}
