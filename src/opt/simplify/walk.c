/* The simplifier's walk, and its handling of definitions. */
#include "opt/simplify/simplify.h"
#include "support/memory.h"

Progress *progress_of(Function *function) {
    if (function->note == NULL) {
        function->note = NEW(Progress);
    }
    return function->note;
}

/* That the result is a number says nothing of the value on other paths, so it takes a copy to
 * remember it. One at the end of a block would be in the way of tail calls and known branches. */
static bool is_worth_a_copy(const Node *node, const Value *value) {
    return node_result(node)->contents != HOLDS_ANYTHING && value->contents == HOLDS_ANYTHING &&
           !is_literal(value) && !ends_block(node->next);
}

Node **replace_node(Simplifier *simplifier, Node **place, Value *value) {
    if (is_worth_a_copy(*place, value)) {
        make_copy(*place, value);
        return &(*place)->next;
    }
    Value *result = node_result(*place);
    result->replacement = value;
    *place = (*place)->next;
    simplifier->program->changes++;
    return place;
}

static void resolve_operands(const Node *node) {
    for (size_t i = 0; i < node->operands.count; i++) {
        node->operands.items[i] = value_resolve(node->operands.items[i]);
    }
}

/* Puts the specialised functions that an object has adopted into the program, as a group. */
static void define_adopted(Node *node) {
    Site *site = node_result(node->kind == NODE_GROUP ? node->members : node)->note;
    if (site == NULL || site->adopted.count == 0) {
        return;
    }
    Builder builder = {&node->next, node->span};
    Node *group =
        node->kind == NODE_GROUP ? node : build_node(&builder, NODE_GROUP, NULL, (Values){0});
    builder.place = &group->members;
    for (size_t i = 0; i < site->adopted.count; i++) {
        build_insert(&builder, site->adopted.items[i]);
    }
    site->adopted.count = 0;
}

/* Completes a visited block, and returns its new size. */
static size_t finish_block(Node *block, Progress *progress) {
    size_t size = 0;
    for (Node *node = block; node != NULL; node = node->next) {
        if (node->kind == NODE_GROUP || is_object(node)) {
            define_adopted(node);
        }
        size += node_size(node);
        if (node->kind == NODE_FUNCTION) {
            size += node->function->size;
            continue;
        }
        if (node->kind == NODE_RETURN) {
            progress->returns_object |= holds_functions(node_operand(node, 0));
        }
        for (size_t i = 0; i < node_block_count(node); i++) {
            size += finish_block(*node_block(node, i), progress);
        }
    }
    return size;
}

void simplify_function(Simplifier *simplifier, Function *function) {
    Location outer = simplifier->location;
    simplifier->location = (Location){.function = function};
    simplify_block(simplifier, &function->body);
    simplifier->location = outer;
    function->size = finish_block(function->body, progress_of(function));
    progress_of(function)->is_finished = true;
}

static Site *new_site(Simplifier *simplifier) {
    Site *site = NEW(Site);
    site->order = ++simplifier->objects_seen;
    return site;
}

/* A function with one call moves there. One that the program names at its top level keeps its
 * identity, for debuggers and profilers, unless the call has something to gain. */
static Node **simplify_definition(Simplifier *simplifier, Node **place) {
    Node *node = *place;
    Value *variable = node_result(node);
    bool is_landmark = variable->is_top_level && node->function->origin == ORIGIN_NAMED;
    if (variable->uses == 1 && variable->calls == 1 && !is_landmark) {
        progress_of(node->function)->is_deferred = true;
        *place = node->next;
        return place;
    }
    variable->note = new_site(simplifier);
    simplify_function(simplifier, node->function);
    return &node->next;
}

static Node **simplify_group(Simplifier *simplifier, Node *group) {
    Site *site = new_site(simplifier);
    for (Node *member = group->members; member != NULL; member = member->next) {
        resolve_operands(member);
        node_result(member)->note = site;
        site->size += member->kind == NODE_FUNCTION ? member->function->size : 0;
    }
    for (Node *member = group->members; member != NULL; member = member->next) {
        if (member->kind == NODE_FUNCTION) {
            simplify_function(simplifier, member->function);
        }
    }
    return &group->next;
}

static Node **simplify_node(Simplifier *simplifier, Node **place) {
    Node *node = *place;
    resolve_operands(node);
    switch (node->kind) {
    case NODE_COPY:
        return replace_node(simplifier, place, node_operand(node, 0));
    case NODE_FUNCTION:
        return simplify_definition(simplifier, place);
    case NODE_CONSTRUCT:
        node_result(node)->note = new_site(simplifier);
        return &node->next;
    case NODE_GROUP:
        return simplify_group(simplifier, node);
    case NODE_DELAY:
        return simplify_delay(simplifier, place);
    case NODE_FIELD:
        return simplify_field(simplifier, place);
    case NODE_FORCE:
        return simplify_force(simplifier, place);
    case NODE_PRIMITIVE:
        return simplify_primitive(simplifier, place);
    case NODE_CALL:
        return simplify_call(simplifier, place);
    case NODE_LABEL:
        return simplify_label(simplifier, place);
    case NODE_LOOP:
        return simplify_loop(simplifier, place);
    case NODE_SWITCH:
        return simplify_switch(simplifier, place);
    case NODE_JUMP:
        return simplify_jump(simplifier, place);
    default:
        return &node->next;
    }
}

void simplify_block(Simplifier *simplifier, Node **place) {
    Location outer = simplifier->location;
    size_t known = simplifier->questions.count;
    while (place != NULL && *place != NULL) {
        place = simplify_node(simplifier, place);
    }
    forget(simplifier, known);
    simplifier->location = outer;
}

void simplify(Program *program) {
    Simplifier simplifier = {.program = program};
    count_repeats(program);
    hoist_labels(&program->main->body);
    simplify_function(&simplifier, program->main);
}
