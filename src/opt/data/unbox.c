/* Passing and returning products as their fields, where flow.c finds that it pays.
 *
 * The sender takes the product apart and the receiver builds it again. The simplifier, which must
 * run next, then cancels both against the code around them. */
#include "ir/build.h"
#include "opt/data/data.h"
#include "opt/data/flow.h"

typedef struct {
    Program *program;
    Nodes receivers; /* their parameters change last, since each call and jump goes by the old */
} Unboxer;

static void send(Builder *builder, Values *sent, Value *value, const Shape *shape) {
    if (shape == NULL) {
        VECTOR_PUSH(sent, value);
    }
    for (size_t i = 0; shape != NULL && i < shape->width; i++) {
        Value *field = build_field(builder, variable_for_part(value, i), shape, value, i);
        field->name = symbol_of("t");
        field->definition->field.is_early = true;
        VECTOR_PUSH(sent, field);
    }
}

/* The proof that an argument is a product may be its parameter's type, which is about to go. */
static Value *with_type_of(Builder *builder, const Value *parameter, Value *argument) {
    if (unboxed_parameter(parameter) == NULL || fact_of_type(parameter->type).product == NULL) {
        return argument;
    }
    Value *typed = variable_like(parameter);
    build_copies(builder, values_of(typed), values_of(argument));
    return typed;
}

static void receive(Builder *builder, Values *received, Value *variable, const Shape *shape) {
    if (shape == NULL) {
        VECTOR_PUSH(received, variable);
        return;
    }
    Values fields = {0};
    for (size_t i = 0; i < shape->width; i++) {
        VECTOR_PUSH(&fields, variable_for_part(variable, i));
    }
    values_append(received, fields);
    build_construct(builder, variable, shape, fields);
}

static void send_arguments(Builder *builder, Node *site, Values parameters) {
    bool is_changed = false;
    for (size_t i = 0; i < parameters.count; i++) {
        is_changed |= unboxed_parameter(parameters.items[i]) != NULL;
    }
    if (!is_changed) {
        return;
    }
    size_t first = site->operands.count - parameters.count;
    Values sent = values_slice(site->operands, 0, first);
    for (size_t i = 0; i < parameters.count; i++) {
        Value *argument = with_type_of(builder, parameters.items[i], node_operand(site, first + i));
        send(builder, &sent, argument, unboxed_parameter(parameters.items[i]));
    }
    site->operands = sent;
}

static bool has_unboxed_result(const Function *function, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (unboxed_result(function, i) != NULL) {
            return true;
        }
    }
    return false;
}

static void send_results(Builder *builder, Node *node, const Function *function) {
    Values sent = {0};
    for (size_t i = 0; i < node->operands.count; i++) {
        send(builder, &sent, node_operand(node, i), unboxed_result(function, i));
    }
    node->operands = sent;
}

/* A call may be typed for another result than its function gives, on a path that is never taken.
 * The product that is built from the function's fields must not get that type. */
static Value *receiver_for(Builder following, Value *result, const Shape *shape) {
    if (shape == NULL || fact_implies((Fact){.product = shape}, fact_of_type(result->type))) {
        return result;
    }
    Value *untyped = variable_new(result->name);
    build_copies(&following, values_of(result), values_of(untyped));
    return untyped;
}

static void receive_results(Node *call, const Function *callee) {
    Builder after = {&call->next, call->span};
    Values received = {0};
    for (size_t i = 0; i < call->results.count; i++) {
        const Shape *shape = unboxed_result(callee, i);
        receive(&after, &received, receiver_for(after, call->results.items[i], shape), shape);
    }
    node_set_results(call, received);
}

static void unbox_node(Unboxer *unboxer, Node **place, const Function *function) {
    Node *node = *place;
    Builder before = {place, node->span};
    const Function *callee = direct_callee(node);
    if (receivers_of(node) != NULL) {
        send_arguments(&before, node, *receivers_of(node));
    }
    if (callee != NULL && has_unboxed_result(callee, node->results.count)) {
        receive_results(node, callee);
        unboxer->program->changes++;
    } else if (node->kind == NODE_RETURN && has_unboxed_result(function, node->operands.count)) {
        send_results(&before, node, function);
    }
    if (parameters_of(node) != NULL) {
        VECTOR_PUSH(&unboxer->receivers, node);
    }
}

static void unbox_block(Unboxer *unboxer, Node **place, const Function *function) {
    while (*place != NULL) {
        Node *node = *place;
        unbox_node(unboxer, place, function);
        for (size_t i = 0; i < node_block_count(node); i++) {
            unbox_block(unboxer, node_block(node, i),
                        node->kind == NODE_FUNCTION ? node->function : function);
        }
        place = &node->next;
    }
}

static void receive_parameters(Program *program, Node *receiver) {
    Values *parameters = parameters_of(receiver);
    Builder builder = {body_of(receiver), receiver->span};
    Values received = {0};
    for (size_t i = 0; i < parameters->count; i++) {
        receive(&builder, &received, parameters->items[i], unboxed_parameter(parameters->items[i]));
    }
    program->changes += builder.place != body_of(receiver);
    *parameters = received;
}

void unbox_products(Program *program) {
    analyse_product_flow(program);
    Unboxer unboxer = {.program = program};
    unbox_block(&unboxer, &program->main->body, program->main);
    for (size_t i = 0; i < unboxer.receivers.count; i++) {
        receive_parameters(program, unboxer.receivers.items[i]);
    }
}
