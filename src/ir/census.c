/* Counting uses and sizes. Every pass starts from a fresh census. */
#include "ir/census.h"

typedef struct {
    Program *program;
    Function *function;
    bool is_top_level;
    bool *is_pure;
} Scope;

static size_t count_block(Node *block, Scope scope);

static void bind(Values variables, Scope scope) {
    for (size_t i = 0; i < variables.count; i++) {
        Value *variable = variables.items[i];
        variable->owner = scope.function;
        variable->uses = 0;
        variable->calls = 0;
        variable->is_top_level = scope.is_top_level;
        variable->is_constant = false;
        variable->replacement = NULL;
        variable->note = NULL;
    }
}

static void bind_parameters(Values parameters, Scope scope) {
    bind(parameters, scope);
    for (size_t i = 0; i < parameters.count; i++) {
        parameters.items[i]->definition = NULL;
    }
}

static void bind_results(Node *node, Scope scope, bool is_recursive) {
    bind(node->results, scope);
    if (node->kind == NODE_FUNCTION) {
        node->function->outer = scope.function;
        node->function->variable = node_result(node);
        node->function->is_recursive = is_recursive;
        node->function->is_pure = false;
    }
}

static void count_function(Program *program, Function *function) {
    bool is_pure = true;
    Scope scope = {program, function, function->runs_once, &is_pure};
    VECTOR_PUSH(&program->functions, function);
    function->note = NULL;
    function->has_loop = false;
    bind_parameters(function->parameters, scope);
    function->size = count_block(function->body, scope);
    function->is_pure = is_pure;
}

static void count_uses(Node *node) {
    bool is_constant = node->kind == NODE_CONSTRUCT;
    for (size_t i = 0; i < node->operands.count; i++) {
        node_operand(node, i)->uses++;
        node_operand(node, i)->last_user = node;
        is_constant &= node_operand(node, i)->is_constant;
    }
    if (node->kind == NODE_FIELD) {
        node->field.is_early = false;
    }
    if (is_constant) {
        node_result(node)->is_constant = true;
    }
    if (direct_callee(node) != NULL) {
        node_operand(node, 0)->calls++;
    }
}

static void bind_label(Label *label, Scope scope) {
    bind_parameters(label->parameters, scope);
    label->jumps = 0;
    label->note = NULL;
}

/* Counts what is inside a node, and returns its size with that. */
static size_t count_inside(Node *node, Scope *scope) {
    size_t size = node_size(node);
    switch (node->kind) {
    case NODE_FUNCTION:
        count_function(scope->program, node->function);
        return size + node->function->size;
    case NODE_GROUP:
        for (Node *member = node->members; member != NULL; member = member->next) {
            bind_results(member, *scope, true);
        }
        for (Node *member = node->members; member != NULL; member = member->next) {
            count_uses(member);
            size += count_inside(member, scope);
        }
        return size;
    case NODE_LOOP:
        scope->is_top_level = false;
        scope->function->has_loop = true;
        bind_label(node->label, *scope);
        return size;
    case NODE_LABEL:
        bind_label(node->label, *scope);
        return count_block(node->label->body, *scope);
    case NODE_SWITCH:
        for (size_t i = 0; i < node->choice.arms.count; i++) {
            Arm *arm = &node->choice.arms.items[i];
            arm->size = count_block(arm->body, *scope);
            size += arm->size;
        }
        return size;
    case NODE_JUMP:
        node->label->jumps++;
        return size;
    default:
        return size;
    }
}

static bool spoils_purity(const Node *node) {
    return node->kind != NODE_LABEL && !ends_block(node) && !is_movable(node);
}

static size_t count_block(Node *block, Scope scope) {
    size_t size = 0;
    for (Node *node = block; node != NULL; node = node->next) {
        bind_results(node, scope, false);
        count_uses(node);
        if (spoils_purity(node)) {
            *scope.is_pure = false;
        }
        size += count_inside(node, &scope);
    }
    return size;
}

void take_census(Program *program) {
    program->functions.count = 0;
    count_function(program, program->main);
}
