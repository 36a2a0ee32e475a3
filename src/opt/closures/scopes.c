/* Numbering the nodes, so that a scope is a range of numbers. */
#include "opt/closures/scopes.h"

#include "support/memory.h"

typedef VECTOR(Scope *) OpenScopes;

static void open_scope(Scopes *scopes, OpenScopes *open, Values variables, Scope scope) {
    for (size_t i = 0; i < variables.count; i++) {
        if (is_global(variables.items[i])) {
            VECTOR_PUSH(open, memory_copy(&scope, sizeof scope));
            table_put(&scopes->scopes, variables.items[i], VECTOR_LAST(open));
        }
    }
}

static void open_definition(Scopes *scopes, OpenScopes *open, Node **place) {
    Node *node = *place;
    Scope beside = {.first = scopes->count, .place = place, .is_beside = true};
    if (node->kind == NODE_GROUP) {
        for (const Node *member = node->members; member != NULL; member = member->next) {
            open_scope(scopes, open, member->results, beside);
        }
    } else if (node->kind == NODE_FUNCTION) {
        open_scope(scopes, open, node->results, beside);
    } else {
        Scope after = {.first = scopes->count + 1, .place = &node->next};
        open_scope(scopes, open, node->results, after);
    }
}

/* `holder` is the node that the block is inside, if any. */
static void number_block(Scopes *scopes, Node **place, const Node *holder) {
    OpenScopes open = {0};
    if (holder != NULL && holder->kind == NODE_LABEL) {
        Scope body = {.first = scopes->count + 1, .place = place};
        open_scope(scopes, &open, holder->label->parameters, body);
    }
    for (; *place != NULL; place = &(*place)->next) {
        Node *node = *place;
        size_t number = ++scopes->count;
        if (holder == NULL || holder->kind != NODE_GROUP) {
            open_definition(scopes, &open, place);
        }
        for (size_t i = 0; i < node_block_count(node); i++) {
            number_block(scopes, node_block(node, i), node);
        }
        if (node->kind == NODE_CALL || node->kind == NODE_FUNCTION) {
            Scope extent = {.first = number, .last = scopes->count};
            table_put(&scopes->numbers, node, memory_copy(&extent, sizeof extent));
        }
    }
    for (size_t i = 0; i < open.count; i++) {
        open.items[i]->last = scopes->count;
    }
}

Scopes find_scopes(Program *program) {
    Scopes scopes = {0};
    number_block(&scopes, &program->main->body, NULL);
    scopes.whole = (Scope){.last = scopes.count, .place = &program->main->body};
    return scopes;
}

Scope extent_of(const Scopes *scopes, const Node *node) {
    return *(const Scope *)table_get(&scopes->numbers, node);
}

typedef struct {
    Table seen;
    Values free;
} Search;

static void note_seen(Search *search, Values variables) {
    for (size_t i = 0; i < variables.count; i++) {
        table_put(&search->seen, variables.items[i], search);
    }
}

static void search_node(Node *node, void *context) {
    Search *search = context;
    note_seen(search, bound_by(node));
    if (node->kind == NODE_FUNCTION) {
        note_seen(search, node->function->parameters);
    }
    for (const Node *member = node->kind == NODE_GROUP ? node->members : NULL; member != NULL;
         member = member->next) {
        note_seen(search, member->results);
    }
    for (size_t i = 0; i < node->operands.count; i++) {
        Value *operand = node_operand(node, i);
        if (!is_literal(operand) && table_get(&search->seen, operand) == NULL) {
            table_put(&search->seen, operand, search);
            VECTOR_PUSH(&search->free, operand);
        }
    }
}

Values free_variables(const Node *function) {
    Search search = {0};
    note_seen(&search, function->results);
    note_seen(&search, function->function->parameters);
    walk_nodes(function->function->body, search_node, &search);
    return search.free;
}

bool can_be_captured(const Value *variable) {
    const Function *function = function_of(variable);
    return function == NULL ||
           (escapes(variable) && function->parameters.count <= MOST_UNKNOWN_ARGUMENTS);
}
