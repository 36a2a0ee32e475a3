/* Closure conversion: deciding where each variable lives and what each function captures.
 *
 * Closures are flat, and hold as little as they can. Top-level values are C globals, an object made
 * only of constants is static data, and a function that is only ever called takes its few free
 * variables as further arguments. */
#include "emit/plan.h"
#include "support/memory.h"
#include "support/table.h"

enum {
    MOST_LIFTED_INPUTS = 10
};

typedef struct {
    Plan plan;
    Table members; /* pairs of a set of variables, and a variable in it */
} Planner;

Place *placement(Value *variable) {
    if (variable->note == NULL) {
        variable->note = NEW(Place);
    }
    return variable->note;
}

/* False if it was there already. */
static bool add_to_set(Planner *planner, Values *set, Value *variable) {
    if (table_get_pair(&planner->members, set, variable) != NULL) {
        return false;
    }
    table_put_pair(&planner->members, set, variable, variable);
    VECTOR_PUSH(set, variable);
    return true;
}

/* Free variables */

static void note_use(Planner *planner, Value *variable, const Function *user) {
    if (is_literal(variable) || variable->owner == user) {
        return;
    }
    if (is_global(variable)) {
        if (placement(variable)->storage != STORAGE_GLOBAL) {
            placement(variable)->storage = STORAGE_GLOBAL;
            VECTOR_PUSH(&planner->plan.globals, variable);
        }
        return;
    }
    while (user != variable->owner && add_to_set(planner, &routine_of(user)->free, variable)) {
        user = routine_of(user)->parent;
    }
}

static void find_free(Planner *planner, Node *block, Function *function);

static void add_function(Planner *planner, Function *function, Value *variable, Function *parent) {
    Routine *routine = NEW(Routine);
    *routine = (Routine){.variable = variable, .parent = parent};
    function->note = routine;
    VECTOR_PUSH(&planner->plan.functions, function);
    find_free(planner, function->body, function);
}

static void find_free(Planner *planner, Node *block, Function *function) {
    for (Node *node = block; node != NULL; node = node->next) {
        for (size_t i = 0; i < node->operands.count; i++) {
            note_use(planner, node_operand(node, i), function);
        }
        if (is_watch(node)) {
            plan_watch(&planner->plan, node);
        }
        planner->plan.catches_errors |= is_primitive(node, PRIMITIVE_ATTEMPT);
        if (node->kind == NODE_FUNCTION) {
            add_function(planner, node->function, node_result(node), function);
            continue;
        }
        for (size_t i = 0; i < node_block_count(node); i++) {
            find_free(planner, *node_block(node, i), function);
        }
    }
}

/* Storage */

/* Adds what must be at hand, at run time, to use a variable. */
static void add_needs(Planner *planner, Values *needs, Value *variable) {
    if (is_literal(variable) || placement(variable)->storage == STORAGE_STATIC) {
        return;
    }
    if (placement(variable)->storage != STORAGE_NONE) {
        add_to_set(planner, needs, variable);
        return;
    }
    Values captures = routine_of(function_of(variable))->captures;
    for (size_t i = 0; i < captures.count; i++) {
        add_to_set(planner, needs, captures.items[i]);
    }
}

static Values mentioned_by(const Node *node) {
    return node->kind == NODE_FUNCTION ? routine_of(node->function)->free : node->operands;
}

/* What the nodes need from outside themselves. */
static Values needs_of(Planner *planner, Nodes nodes) {
    Values *needs = NEW(Values);
    for (size_t i = 0; i < nodes.count; i++) {
        add_to_set(planner, needs, node_result(nodes.items[i]));
    }
    for (size_t i = 0; i < nodes.count; i++) {
        Values mentioned = mentioned_by(nodes.items[i]);
        for (size_t j = 0; j < mentioned.count; j++) {
            add_needs(planner, needs, mentioned.items[j]);
        }
    }
    return values_slice(*needs, nodes.count, needs->count);
}

static bool is_only_called(const Node *node) {
    return node->kind == NODE_FUNCTION && !escapes(node_result(node));
}

static void make_static(Planner *planner, Node *node) {
    if (is_only_called(node)) {
        placement(node_result(node))->storage = STORAGE_NONE;
    } else {
        placement(node_result(node))->storage = STORAGE_STATIC;
        VECTOR_PUSH(&planner->plan.statics, node);
    }
}

/* Places objects that may refer to each other, and so are all treated alike. */
static void place_together(Planner *planner, Nodes nodes) {
    Values needs = needs_of(planner, nodes);
    bool is_static = needs.count == 0;
    bool is_lifted = true;
    for (size_t i = 0; i < nodes.count; i++) {
        const Node *node = nodes.items[i];
        is_static &= !is_mutable_object(node) || is_global(node_result(node));
        is_lifted &= is_only_called(node) &&
                     node->function->parameters.count + needs.count <= MOST_LIFTED_INPUTS;
    }
    for (size_t i = 0; i < nodes.count; i++) {
        Node *node = nodes.items[i];
        if (is_static) {
            make_static(planner, node);
        } else if (is_lifted) {
            placement(node_result(node))->storage = STORAGE_NONE;
            routine_of(node->function)->captures = needs;
        } else if (node->kind == NODE_FUNCTION) {
            routine_of(node->function)->captures =
                nodes.count == 1 ? needs : needs_of(planner, (Nodes){&node, 1, 1});
        }
    }
}

static void place_group(Planner *planner, Node *members) {
    Nodes open = {0};
    for (Node *member = members; member != NULL; member = member->next) {
        if (member->kind == NODE_FUNCTION && mentioned_by(member).count == 0) {
            make_static(planner, member);
        } else {
            VECTOR_PUSH(&open, member);
        }
    }
    place_together(planner, open);
}

static void place_block(Planner *planner, Node *block, bool is_group) {
    for (Node *node = block; node != NULL; node = node->next) {
        if (node->kind == NODE_GROUP) {
            place_group(planner, node->members);
        } else if (is_object(node) && !is_group) {
            place_together(planner, (Nodes){&node, 1, 1});
        }
        for (size_t i = 0; i < node_block_count(node); i++) {
            place_block(planner, *node_block(node, i), node->kind == NODE_GROUP);
        }
    }
}

Plan plan_storage(Program *program) {
    Planner planner = {0};
    add_function(&planner, program->main, NULL, NULL);
    place_block(&planner, program->main->body, false);

    Values shared = planner.plan.globals;
    planner.plan.globals = (Values){0};
    for (size_t i = 0; i < shared.count; i++) {
        if (placement(shared.items[i])->storage == STORAGE_GLOBAL) {
            VECTOR_PUSH(&planner.plan.globals, shared.items[i]);
        }
    }
    plan_blame(&planner.plan);
    return planner.plan;
}

Values routine_inputs(const Function *function, Values arguments) {
    const Routine *routine = routine_of(function);
    bool has_closure =
        routine->variable != NULL && placement(routine->variable)->storage != STORAGE_NONE;
    Values inputs = has_closure ? values_of(routine->variable) : (Values){0};
    values_append(&inputs, arguments);
    if (!has_closure) {
        values_append(&inputs, routine->captures);
    }
    return inputs;
}
