/* Choosing each function's prototype.
 *
 * clang promises a tail call only between functions of one prototype, and gcc makes one only if the
 * arguments fit in registers. So the functions on a cycle of tail calls all take the same few
 * words. A tail call that is on no cycle cannot pile up frames, and the rest get their natural
 * prototypes. One vertex of the graph stands for all calls through closures. */
#include "emit/plan.h"
#include "fandc/call.h"
#include "support/graph.h"
#include "support/memory.h"
#include "support/table.h"

typedef struct {
    Table vertices; /* of the functions */
    Vertex *unknown;
} TailGraph;

/* A function returns a double only if it does so everywhere. */
static void note_results(const Function *function, Values results) {
    Routine *routine = routine_of(function);
    if (results.count > 1) {
        routine->result = C_PAIR;
    } else if (results.items[0]->contents != HOLDS_DOUBLE) {
        routine->result = C_WORD;
    }
}

static void find_exits(const TailGraph *graph, Node *block, const Function *function) {
    Vertex *vertex = table_get(&graph->vertices, function);
    for (Node *node = block; node != NULL; node = node->next) {
        if (is_tail_call(node)) {
            const Function *callee = direct_callee(node);
            VECTOR_PUSH(&vertex->successors,
                        callee == NULL ? graph->unknown : table_get(&graph->vertices, callee));
        }
        if (direct_callee(node) != NULL && direct_callee(node)->is_arm) {
            /* The arms of a table need one prototype too, so they are put on a cycle. */
            Vertex *arm = table_get(&graph->vertices, direct_callee(node));
            VECTOR_PUSH(&arm->successors, vertex);
        }
        if (node->kind == NODE_RETURN) {
            note_results(function, node->operands);
        } else if (direct_callee(node) != NULL && node->results.count > 1) {
            note_results(direct_callee(node), node->results); /* it may never return */
        }
        for (size_t i = 0; i < branch_count(node); i++) {
            find_exits(graph, *node_block(node, i), function);
        }
    }
}

static Vertices build_graph(TailGraph *graph, Functions functions) {
    Vertices vertices = {0};
    for (size_t i = 0; i < functions.count; i++) {
        Vertex *vertex = NEW(Vertex);
        vertex->subject = functions.items[i];
        routine_of(functions.items[i])->result = i == 0 ? C_WORD : C_DOUBLE;
        table_put(&graph->vertices, functions.items[i], vertex);
        VECTOR_PUSH(&vertices, vertex);
        if (is_escaping(functions.items[i])) {
            VECTOR_PUSH(&graph->unknown->successors, vertex);
        }
    }
    for (size_t i = 0; i < functions.count; i++) {
        find_exits(graph, functions.items[i]->body, functions.items[i]);
    }
    return vertices;
}

/* The number of words that the functions of a cycle take, kept on its leader. */
static size_t *width_of(Table *widths, const Vertex *vertex) {
    return table_entry(widths, vertex->leader, sizeof(size_t));
}

static size_t registers_wanted(const Function *function) {
    size_t inputs = routine_inputs(function, function->parameters).count;
    if (is_escaping(function) || inputs > FA_REGISTER_WORDS) {
        return FA_REGISTER_WORDS;
    }
    return inputs == 0 ? 1 : inputs;
}

void plan_calls(Plan *plan) {
    TailGraph graph = {.unknown = NEW(Vertex)};
    Vertices vertices = build_graph(&graph, plan->functions);
    find_components(vertices);
    plan->unknown_chain = graph.unknown->leader;

    Table widths = {0};
    for (size_t i = 0; i < vertices.count; i++) {
        size_t *width = width_of(&widths, vertices.items[i]);
        size_t wanted = registers_wanted(vertices.items[i]->subject);
        *width = wanted > *width ? wanted : *width;
    }
    for (size_t i = 0; i < vertices.count; i++) {
        const Vertex *vertex = vertices.items[i];
        Routine *routine = routine_of(vertex->subject);
        routine->is_tail_caller = vertex->is_in_cycle;
        routine->chain = vertex->leader;
        if (vertex->is_in_cycle || is_escaping(vertex->subject)) {
            routine->registers = *width_of(&widths, vertex);
            routine->result = C_WORD; /* gcc can lose a tail call that returns a struct */
        }
    }
}

bool is_promised(const Plan *plan, const Function *function, const Node *call) {
    const Function *callee = direct_callee(call);
    const void *chain = callee == NULL ? plan->unknown_chain : routine_of(callee)->chain;
    return chain == routine_of(function)->chain;
}
