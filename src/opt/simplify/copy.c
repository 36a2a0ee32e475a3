/* Copying a function. The copy comes with its own counts of uses and jumps, as from a census. */
#include "opt/simplify/simplify.h"
#include "support/memory.h"

typedef struct {
    Values renamed; /* their replacements are their copies, until the end */
    const Node *call;
} Copier;

static Node *copy_block(Copier *copier, const Node *block);

static Values rename_all(Copier *copier, Values variables) {
    Values copies = values_like(variables);
    for (size_t i = 0; i < variables.count; i++) {
        variables.items[i]->replacement = copies.items[i];
        VECTOR_PUSH(&copier->renamed, variables.items[i]);
    }
    return copies;
}

/* Everything but the operands and the blocks inside, which may mention later members of a group. */
static Node *copy_binder(Copier *copier, const Node *node) {
    Node *copy = memory_copy(node, sizeof *node);
    copy->generation = copier->call->generation + 1;
    note_repeats(copy, copier->call->repeats);
    copy->next = NULL;
    copy->results = rename_all(copier, node->results);
    for (size_t i = 0; i < copy->results.count; i++) {
        copy->results.items[i]->definition = copy;
    }
    if (node->kind == NODE_FUNCTION) {
        copy->function = memory_copy(node->function, sizeof(Function));
        copy->function->note = NULL;
        copy->function->parameters = rename_all(copier, node->function->parameters);
    }
    return copy;
}

static void copy_operands(Node *copy) {
    copy->operands = values_copy(copy->operands);
    for (size_t i = 0; i < copy->operands.count; i++) {
        Value *renamed = copy->operands.items[i]->replacement;
        if (renamed != NULL) {
            copy->operands.items[i] = renamed;
            renamed->uses++;
            renamed->calls += i == 0 && direct_callee(copy) != NULL;
        }
    }
}

static void copy_contents(Copier *copier, Node *copy);

static void copy_members(Copier *copier, Node *group) {
    for (Node **place = &group->members; *place != NULL; place = &(*place)->next) {
        Node *following = (*place)->next;
        *place = copy_binder(copier, *place);
        (*place)->next = following;
    }
    for (Node *member = group->members; member != NULL; member = member->next) {
        copy_contents(copier, member);
    }
}

static void copy_contents(Copier *copier, Node *copy) {
    copy_operands(copy);
    if (copy->kind == NODE_GROUP) {
        copy_members(copier, copy);
        return;
    }
    if (copy->kind == NODE_LABEL || copy->kind == NODE_LOOP) {
        Label *old = copy->label;
        copy->label = NEW(Label);
        copy->label->parameters = rename_all(copier, old->parameters);
        copy->label->body = old->body;
        old->note = copy->label;
    } else if (copy->kind == NODE_JUMP) {
        copy->label = copy->label->note;
        copy->label->jumps++;
    } else if (copy->kind == NODE_SWITCH) {
        Arms *arms = &copy->choice.arms;
        arms->items = memory_copy(arms->items, arms->count * sizeof(Arm));
        arms->capacity = arms->count;
    }
    for (size_t i = 0; i < node_block_count(copy); i++) {
        *node_block(copy, i) = copy_block(copier, *node_block(copy, i));
    }
}

static Node *copy_block(Copier *copier, const Node *block) {
    Node *first = NULL;
    Node **place = &first;
    for (const Node *node = block; node != NULL; node = node->next) {
        *place = copy_binder(copier, node);
        copy_contents(copier, *place);
        place = &(*place)->next;
    }
    return first;
}

Function *copy_function(const Function *function, const Node *call) {
    Copier copier = {.call = call};
    Function *copy = memory_copy(function, sizeof *function);
    copy->note = NULL;
    copy->parameters = rename_all(&copier, function->parameters);
    copy->body = copy_block(&copier, function->body);
    for (size_t i = 0; i < copier.renamed.count; i++) {
        copier.renamed.items[i]->replacement = NULL;
    }
    return copy;
}
