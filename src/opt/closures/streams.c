/* Finding the variables that may hold a lazy stream.
 *
 * A memoised stream grows at its far end, so one needless pointer to an early part keeps all the
 * rest alive. Such variables get care that the others are spared: see emit/release.c.
 *
 * Here a stream is a cycle in the graph of which class holds which. It must pass through something
 * that is filled in later and made again and again: a lazy cell, or a reference if the cycle also
 * holds a closure. To take too much or too little for a stream costs only time or memory. */
#include "opt/closures/classes.h"
#include "opt/closures/closures.h"
#include "support/graph.h"
#include "support/memory.h"
#include "support/table.h"

enum {
    MOST_CAPTURED_BY_PIECES = 256
};

/* A class, or one function. */
typedef struct Holder {
    Vertex vertex; /* leads to what it holds */
    VECTOR(struct Holder *) holders;
    bool is_cell;
    bool is_reference;
    bool is_closure;
    bool holds_closure; /* of a cycle, on its leader */
    bool reaches_stream;
} Holder;

typedef struct {
    Table holders;  /* by class and by function */
    Table captures; /* pairs of a function and a variable */
    Vertices vertices;
    Values top_level; /* the variables of the top level that are marked */
} Graph;

static void add_holding(Holder *holder, Holder *held) {
    VECTOR_PUSH(&holder->vertex.successors, &held->vertex);
    VECTOR_PUSH(&held->holders, holder);
}

static Holder *new_holder(Graph *graph, const void *key) {
    Holder *holder = NEW(Holder);
    holder->vertex.subject = holder;
    table_put(&graph->holders, key, holder);
    VECTOR_PUSH(&graph->vertices, &holder->vertex);
    return holder;
}

static Holder *class_holder(Graph *graph, const Class *class) {
    Holder *holder = table_get(&graph->holders, class);
    if (holder == NULL) {
        holder = new_holder(graph, class);
        Classes held = classes_held_by(class);
        for (size_t i = 0; i < held.count; i++) {
            add_holding(holder, class_holder(graph, held.items[i]));
        }
    }
    return holder;
}

/* A known function holds only what it captures itself, whatever else is in its class. */
static Holder *holder_of(Graph *graph, Value *variable) {
    const Function *function = function_of(variable);
    if (function == NULL) {
        return class_holder(graph, class_of(variable));
    }
    Holder *holder = table_get(&graph->holders, function);
    return holder != NULL ? holder : new_holder(graph, function);
}

static bool may_be_pointer(const Value *value) {
    return !is_literal(value) && value->contents == HOLDS_ANYTHING;
}

static void add_captures(Graph *graph, Value *variable, const Function *user) {
    for (; user->outer != NULL && user != variable->owner; user = user->outer) {
        if (table_get_pair(&graph->captures, user, variable) != NULL) {
            return;
        }
        table_put_pair(&graph->captures, user, variable, variable);
        add_holding(holder_of(graph, user->variable), holder_of(graph, variable));
    }
}

static void add_object(Graph *graph, const Node *node) {
    Value *object = node_result(node);
    Holder *class = class_holder(graph, class_of(object));
    if (node->kind == NODE_FUNCTION) {
        class->is_closure = true;
        add_holding(class, holder_of(graph, object));
    } else if (node->kind == NODE_CONSTRUCT) {
        class->is_closure |= node->shape->is_closure;
    } else if (node->kind == NODE_DELAY) {
        /* A cell lets go of its closure before it grows, so that is no part of a cycle. */
        class->is_cell |= !object->is_top_level;
        VECTOR_PUSH(&holder_of(graph, node_operand(node, 0))->holders, class);
    } else if (node->kind == NODE_PRIMITIVE) {
        class->is_reference |= !object->is_top_level;
    }
}

static void add_node(Node *node, Function *owner, void *graph) {
    for (size_t i = 0; i < node->operands.count; i++) {
        if (may_be_pointer(node_operand(node, i))) {
            holder_of(graph, node_operand(node, i));
            add_captures(graph, node_operand(node, i), owner);
        }
    }
    if (is_object(node) || is_primitive(node, PRIMITIVE_REF_NEW)) {
        add_object(graph, node);
    }
}

static void mark_holders(Holder *holder) {
    if (!holder->reaches_stream) {
        holder->reaches_stream = true;
        for (size_t i = 0; i < holder->holders.count; i++) {
            mark_holders(holder->holders.items[i]);
        }
    }
}

static Holder *leader_of(const Holder *holder) {
    return holder->vertex.leader->subject;
}

static void find_cycles(Vertices vertices) {
    find_components(vertices);
    for (size_t i = 0; i < vertices.count; i++) {
        const Holder *held = vertices.items[i]->subject;
        for (size_t j = 0; held->is_closure && j < held->holders.count; j++) {
            leader_of(held->holders.items[j])->holds_closure = true;
        }
    }
    for (size_t i = 0; i < vertices.count; i++) {
        Holder *link = vertices.items[i]->subject;
        bool is_lazy = link->is_cell || (link->is_reference && leader_of(link)->holds_closure);
        if (is_lazy && link->vertex.is_in_cycle) {
            mark_holders(link);
        }
    }
}

static void mark_variables(Graph *graph, Values variables) {
    for (size_t i = 0; i < variables.count; i++) {
        Value *variable = variables.items[i];
        variable->may_hold_stream =
            may_be_pointer(variable) && holder_of(graph, variable)->reaches_stream;
        if (variable->may_hold_stream && variable->is_top_level) {
            VECTOR_PUSH(&graph->top_level, variable);
        }
    }
}

/* Each piece of a long top level would capture them all, and the C would grow with their square. */
static void leave_global_if_many(const Program *program, Values top_level) {
    if (program->main->has_pieces && top_level.count > MOST_CAPTURED_BY_PIECES) {
        for (size_t i = 0; i < top_level.count; i++) {
            top_level.items[i]->may_hold_stream = false;
        }
    }
}

static void mark_node(Node *node, void *graph) {
    mark_variables(graph, bound_by(node));
    if (node->kind == NODE_FUNCTION) {
        mark_variables(graph, node->function->parameters);
    }
}

/* Marks from an earlier run of this pass have to be put right too. */
static void find_reason(Node *node, void *found) {
    bool makes_link = node->kind == NODE_DELAY || is_primitive(node, PRIMITIVE_REF_NEW);
    *(bool *)found |= makes_link && !node_result(node)->is_top_level;
    for (size_t i = 0; i < node->operands.count; i++) {
        *(bool *)found |= node_operand(node, i)->may_hold_stream;
    }
}

void find_streams(Program *program) {
    bool has_reason = false;
    walk_nodes(program->main->body, find_reason, &has_reason);
    if (has_reason) {
        Graph graph = {0};
        sort_into_classes(program);
        walk_function(program->main, add_node, &graph);
        find_cycles(graph.vertices);
        walk_nodes(program->main->body, mark_node, &graph);
        leave_global_if_many(program, graph.top_level);
    }
}
