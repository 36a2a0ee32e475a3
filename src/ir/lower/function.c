/* Lowering declarations, functions and calls. Nested lambdas become one function of several
 * parameters, and nested applications one call where that keeps the order of evaluation. */
#include "ir/lower/lowering.h"

static bool is_lambda(const Term *term) {
    return term->kind == TERM_LAMBDA || term->kind == TERM_TYPE_LAMBDA;
}

static const Term *lambda_body(const Term *lambda) {
    return lambda->kind == TERM_LAMBDA ? lambda->lambda.body : lambda->type_lambda.body;
}

/* Defines a function but for its body, so that its arity is known to the bodies of its group. */
static void begin_function(Lowering *lowering, const Term *term, Value *variable) {
    Values *parameters =
        &build_closure(builder_at(lowering, term), variable, (Values){0})->parameters;
    for (; is_lambda(term) && parameters->count < MOST_PARAMETERS; term = lambda_body(term)) {
        VECTOR_PUSH(parameters, term->kind == TERM_LAMBDA
                                    ? lower_binder(lowering, term->lambda.parameter)
                                    : variable_of_type(symbol_of("type"), type_base(BASE_INT)));
        if (term->type->newest_variable == 0) {
            VECTOR_LAST(parameters)->lambda_type = term->type->plain;
        }
    }
}

static void end_function(const Lowering *lowering, const Term *term, Function *function) {
    Lowering inner = {.builder = {&function->body, function->span},
                      .meanings = lowering->meanings,
                      .wrappers = lowering->wrappers,
                      .is_in_conversion =
                          lowering->is_in_conversion || function->origin == ORIGIN_CONVERSION,
                      .is_for_debugger = lowering->is_for_debugger};
    for (size_t i = 0; i < function->parameters.count; i++, term = lambda_body(term)) {
        if (term->kind == TERM_TYPE_LAMBDA) {
            table_put(lowering->meanings, term->type_lambda.parameter,
                      function->parameters.items[i]);
        } else {
            watch_variable(&inner, term->lambda.parameter);
        }
    }
    lower_final(&inner, term, NULL);
}

Value *lower_lambda(Lowering *lowering, const Term *term, const Symbol *name) {
    const Term *named = term;
    while (name == NULL && named->kind == TERM_TYPE_LAMBDA) {
        named = named->type_lambda.body;
    }
    if (name == NULL) {
        bool has_name = named->kind == TERM_LAMBDA && named->lambda.name != NULL;
        name = has_name ? named->lambda.name : symbol_of("lambda");
    }
    Value *variable = variable_of_type(name, term->type);
    begin_function(lowering, term, variable);
    function_of(variable)->origin = lowering->is_in_conversion ? ORIGIN_WRAPPER : ORIGIN_ANONYMOUS;
    end_function(lowering, term, function_of(variable));
    return variable;
}

static void begin_binding(Lowering *lowering, TermBinding binding) {
    Value *variable = lower_binder(lowering, binding.variable);
    begin_function(lowering, binding.value, variable);
    function_of(variable)->origin =
        binding.variable->is_conversion ? ORIGIN_CONVERSION : ORIGIN_NAMED;
}

static void end_binding(const Lowering *lowering, TermBinding binding) {
    const Value *variable = table_get(lowering->meanings, binding.variable);
    end_function(lowering, binding.value, function_of(variable));
}

/* The values are functions, or products of variables. */
static void lower_let_rec(Lowering *lowering, const Term *term) {
    TermBindings bindings = term->let_rec.bindings;
    Node *group = build_node(builder_at(lowering, term), NODE_GROUP, NULL, (Values){0});
    Lowering members = lowering_at(lowering, &group->members);
    for (size_t i = 0; i < bindings.count; i++) {
        TermBinding binding = bindings.items[i];
        if (is_lambda(binding.value)) {
            begin_binding(&members, binding);
        } else {
            build_construct(&members.builder, lower_binder(lowering, binding.variable),
                            shape_of_product(binding.value->parts.count), (Values){0});
        }
    }
    Node *member = group->members;
    for (size_t i = 0; i < bindings.count; i++, member = member->next) {
        if (member->kind == NODE_FUNCTION) {
            end_binding(lowering, bindings.items[i]);
        } else {
            member->operands = lower_all(lowering, bindings.items[i].value->parts);
        }
    }
}

static bool is_variable(const Term *term, const TermVariable *variable) {
    return term->kind == TERM_VARIABLE && term->variable == variable;
}

const Term *lower_declarations(Lowering *lowering, const Term *term) {
    while (term->kind == TERM_LET || term->kind == TERM_LET_REC) {
        if (term->kind == TERM_LET_REC) {
            lower_let_rec(lowering, term);
            term = term->let_rec.body;
            continue;
        }
        TermBinding binding = term->let.binding;
        if (binding.variable->wrapping != NULL) {
            lower_wrapper(lowering, binding.variable, lower_value(lowering, binding.value, NULL));
        } else if (is_lambda(binding.value)) {
            begin_binding(lowering, binding);
            end_binding(lowering, binding);
        } else {
            Value *value = lower_value(lowering, binding.value, binding.variable->name);
            table_put(lowering->meanings, binding.variable, value);
            if (!is_variable(term->let.body, binding.variable)) { /* or a tail call would be lost */
                builder_at(lowering, binding.value);
                watch_variable(lowering, binding.variable);
            }
        }
        term = term->let.body;
    }
    return term;
}

/* Calls */

typedef struct {
    Value *callee;
    Values arguments;
} PendingCall;

static bool is_application(const Term *term) {
    return term->kind == TERM_APPLY || term->kind == TERM_TYPE_APPLY;
}

static Value *finish_call(Builder *builder, PendingCall call, Value *result) {
    const Function *function = function_of(call.callee);
    bool is_direct = function != NULL && function->parameters.count == call.arguments.count;
    while (!is_direct && call.arguments.count > MOST_UNKNOWN_ARGUMENTS) {
        Values first = values_slice(call.arguments, 0, MOST_UNKNOWN_ARGUMENTS);
        call.callee = build_call(builder, variable_temporary(), call.callee, first);
        call.arguments = values_slice(call.arguments, first.count, call.arguments.count);
    }
    return build_call(builder, result, call.callee, call.arguments);
}

/* Whether a call can wait for one more argument, with nothing happening in a different order. */
static bool can_wait(PendingCall call, const Term *application) {
    const Function *function = function_of(call.callee);
    if (function != NULL) {
        return call.arguments.count < function->parameters.count;
    }
    return call.arguments.count < MOST_UNKNOWN_ARGUMENTS &&
           (application->kind == TERM_TYPE_APPLY ||
            application->apply.argument->kind == TERM_VARIABLE ||
            application->apply.argument->kind == TERM_LITERAL);
}

/* A type variable is passed on only to a known function, which can drop it if it has no need. */
static Value *type_argument(const Lowering *lowering, PendingCall call, const Term *term) {
    return lower_type(lowering, term->type_apply.argument, function_of(call.callee) != NULL);
}

static PendingCall lower_application(Lowering *lowering, const Term *term) {
    const Term *head = term->kind == TERM_APPLY ? term->apply.function : term->type_apply.function;
    PendingCall call = {0};
    if (!is_application(head)) {
        call.callee = lower_value(lowering, head, NULL);
    } else {
        call = lower_application(lowering, head);
        if (!can_wait(call, term)) {
            call.callee = finish_call(builder_at(lowering, head), call, variable_temporary());
            call.arguments = (Values){0};
        }
    }
    Value *argument = term->kind == TERM_APPLY ? lower_value(lowering, term->apply.argument, NULL)
                                               : type_argument(lowering, call, term);
    VECTOR_PUSH(&call.arguments, argument);
    return call;
}

Value *lower_call(Lowering *lowering, const Term *term, Value *result) {
    PendingCall call = lower_application(lowering, term);
    return finish_call(builder_at(lowering, term), call, result);
}
