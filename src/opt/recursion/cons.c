/* Tail recursion modulo cons.
 *
 * A function that returns `x :: f rest` can make the cell first, and leave its next round to fill
 * in the tail. The loop carries the first cell and the address of the gap. It also counts its
 * rounds, so that a runaway recursion is still a stack overflow. */
#include "ir/build.h"
#include "opt/recursion/recursion.h"
#include "opt/tidy/tidy.h"

enum {
    MOST_SEARCHED_NODES = 1000
};

typedef VECTOR(Node **) Places;

typedef struct {
    const Function *function;
    Places calls;   /* those whose result only goes into a cell that is returned */
    Places returns; /* all the others */
    VECTOR(const Node *) tail_calls;
    bool needs_stack; /* it also calls itself otherwise, as on a tree */
} Exits;

/* The constructor that a call's result goes into, if that is all that is left to do. */
static Node *final_cell(const Node *call) {
    Value *result = node_result(call);
    if (call->results.count != 1 || result->uses != 1) {
        return NULL;
    }
    for (Node *node = call->next; is_movable(node); node = node->next) {
        for (size_t i = 0; i < node->operands.count; i++) {
            if (node_operand(node, i) == result) {
                bool is_last = node->kind == NODE_CONSTRUCT && node->next->kind == NODE_RETURN &&
                               values_same(node->results, node->next->operands);
                return is_last ? node : NULL;
            }
        }
    }
    return NULL;
}

/* Whether the chain of tail calls that starts here is sure to be short. */
static bool chain_ends(const Node *call, size_t *allowance) {
    const Function *callee = direct_callee(call);
    if (callee == NULL || callee->size > *allowance) {
        return false;
    }
    *allowance -= callee->size;
    Nodes nodes = own_nodes(callee->body);
    for (size_t i = 0; i < nodes.count; i++) {
        if (is_tail_call(nodes.items[i]) && !chain_ends(nodes.items[i], allowance)) {
            return false;
        }
    }
    return true;
}

static bool needs_tail_call(const Exits *exits) {
    for (size_t i = 0; i < exits->tail_calls.count; i++) {
        size_t allowance = MOST_SEARCHED_NODES;
        if (!chain_ends(exits->tail_calls.items[i], &allowance)) {
            return true;
        }
    }
    return false;
}

static void find_exits(Exits *exits, Node **place) {
    for (; *place != NULL; place = &(*place)->next) {
        Node *node = *place;
        if (direct_callee(node) == exits->function && final_cell(node) != NULL) {
            VECTOR_PUSH(&exits->calls, place);
            return;
        }
        exits->needs_stack |= direct_callee(node) == exits->function;
        if (is_tail_call(node)) {
            VECTOR_PUSH(&exits->tail_calls, node);
        }
        if (node->kind == NODE_RETURN) {
            VECTOR_PUSH(&exits->returns, place);
        }
        for (size_t i = 0; i < branch_count(node); i++) {
            find_exits(exits, node_block(node, i));
        }
    }
}

typedef struct {
    Value *first;
    Value *gap;
    Value *depth;
} Chain;

/* Puts a value in the gap, and gives the start of the whole chain. */
static Value *link_to(Builder *builder, Chain chain, Value *value) {
    Values operands = values_pair(chain.first, chain.gap);
    VECTOR_PUSH(&operands, value);
    return build_support(builder, variable_like(chain.first), "link", operands);
}

/* Moves a call to after its cell, and gives the loop's next chain. */
static Chain build_cell_first(Node **place, Chain chain) {
    Node *call = *place;
    Node *cell = final_cell(call);
    size_t index = 0;
    while (node_operand(cell, index) != node_result(call)) {
        index++;
    }
    *place = call->next;
    cell->operands.items[index] =
        build_support(&(Builder){place, call->span}, variable_like(chain.first), "unfilled",
                      values_of(chain.first));
    call->next = cell->next;
    cell->next = call;

    Builder builder = {&cell->next, call->span};
    Value *offset = literal_int(shape_field_offset(cell->shape, index));
    Chain next;
    next.first = link_to(&builder, chain, node_result(cell));
    next.gap = build_primitive(&builder, variable_like(chain.gap), PRIMITIVE_INT_ADD,
                               values_pair(node_result(cell), offset));
    next.depth =
        build_support(&builder, variable_like(chain.depth), "deepen", values_of(chain.depth));
    return next;
}

static void add_chain(Values *values, Chain chain) {
    VECTOR_PUSH(values, chain.first);
    VECTOR_PUSH(values, chain.gap);
    VECTOR_PUSH(values, chain.depth);
}

static void build_chain_in_loop(Function *function, const Exits *exits) {
    Chain chain = {variable_new(symbol_of("first")), variable_new(symbol_of("gap")),
                   variable_new(symbol_of("depth"))};
    for (size_t i = 0; i < exits->returns.count; i++) {
        Node *node = *exits->returns.items[i];
        Builder builder = {exits->returns.items[i], node->span};
        node->operands.items[0] = link_to(&builder, chain, node_operand(node, 0));
    }
    Nodes calls = {0};
    VECTOR(Chain) passed = {0};
    for (size_t i = 0; i < exits->calls.count; i++) {
        VECTOR_PUSH(&calls, *exits->calls.items[i]);
        VECTOR_PUSH(&passed, build_cell_first(exits->calls.items[i], chain));
    }
    Node *loop = loop_self_calls(function, calls);
    add_chain(&loop->label->parameters, chain);
    add_chain(&loop->operands, (Chain){literal_int(0), literal_int(0), literal_int(0)});
    for (size_t i = 0; i < passed.count; i++) {
        add_chain(&calls.items[i]->operands, passed.items[i]);
    }
}

bool loop_under_constructors(Function *function) {
    Exits exits = {.function = function};
    find_exits(&exits, &function->body);
    /* Other tail calls will have to come back to fill the gap, so none may be part of a cycle. */
    if (exits.calls.count == 0 || exits.needs_stack || needs_tail_call(&exits)) {
        return false;
    }
    build_chain_in_loop(function, &exits);
    return true;
}
