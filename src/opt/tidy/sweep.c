/* Removing what is never used: values, functions, labels and parameters.
 *
 * Marking starts from the effects and results of code that can run. An argument is needed only if
 * its parameter is, so it waits on the parameter until that is marked. */
#include "opt/tidy/tidy.h"
#include "support/memory.h"

typedef struct {
    bool is_needed;
    bool is_entered; /* of a function: its body has been marked */
    Values waiting;
} Mark;

typedef struct {
    Values values;
    Nodes blocks;
} Agenda;

static Mark *mark_of(Value *value) {
    if (value->note == NULL) {
        value->note = NEW(Mark);
    }
    return value->note;
}

static bool is_needed(const Value *value) {
    const Mark *mark = value->note;
    return mark != NULL && (mark->is_needed || mark->is_entered);
}

static void need(Agenda *agenda, Value *value) {
    if (!is_literal(value) && !mark_of(value)->is_needed) {
        mark_of(value)->is_needed = true;
        VECTOR_PUSH(&agenda->values, value);
    }
}

static void need_all(Agenda *agenda, Values values) {
    for (size_t i = 0; i < values.count; i++) {
        need(agenda, values.items[i]);
    }
}

static void pass_arguments(Agenda *agenda, const Node *site) {
    const Values *parameters = receivers_of(site);
    for (size_t i = 0; i < parameters->count; i++) {
        Mark *mark = mark_of(parameters->items[i]);
        if (mark->is_needed) {
            need(agenda, argument_at(site, i));
        } else {
            VECTOR_PUSH(&mark->waiting, argument_at(site, i));
        }
    }
}

static void enter(Agenda *agenda, Value *function) {
    if (!mark_of(function)->is_entered) {
        mark_of(function)->is_entered = true;
        VECTOR_PUSH(&agenda->blocks, function_of(function)->body);
        if (function_of(function)->is_arm) {
            need_all(agenda, function_of(function)->parameters);
        }
    }
}

static void mark_node(Agenda *agenda, Node *node) {
    if (direct_callee(node) != NULL) {
        enter(agenda, node_operand(node, 0));
    }
    if (receivers_of(node) != NULL) {
        pass_arguments(agenda, node);
    } else if (node->kind == NODE_FUNCTION) {
        enter(agenda, node_result(node));
        need_all(agenda, node->function->parameters);
    } else {
        need_all(agenda, node->operands);
    }

    if (node->kind == NODE_JUMP && node->label->note == NULL) {
        node->label->note = node;
        VECTOR_PUSH(&agenda->blocks, node->label->body);
    }
    for (size_t i = 0; node->kind == NODE_SWITCH && i < node->choice.arms.count; i++) {
        VECTOR_PUSH(&agenda->blocks, node->choice.arms.items[i].body);
    }
}

static void mark_program(const Program *program) {
    Agenda agenda = {0};
    VECTOR_PUSH(&agenda.blocks, program->main->body);
    while (agenda.blocks.count > 0) {
        for (Node *node = agenda.blocks.items[--agenda.blocks.count]; node; node = node->next) {
            if (has_effect(node)) {
                mark_node(&agenda, node);
            }
        }
        while (agenda.values.count > 0) {
            Value *value = agenda.values.items[--agenda.values.count];
            need_all(&agenda, mark_of(value)->waiting);
            if (value->definition != NULL && !has_effect(value->definition)) {
                mark_node(&agenda, value->definition);
            }
        }
    }
}

static bool is_kept(const Node *node) {
    if (node->kind == NODE_LABEL) {
        return node->label->note != NULL;
    }
    if (node->kind == NODE_GROUP) {
        return true;
    }
    for (size_t i = 0; i < node->results.count; i++) {
        if (is_needed(node->results.items[i])) {
            return true;
        }
    }
    return has_effect(node);
}

/* Keeps those of the last values that stand for needed parameters. */
static void prune(Values *values, Values parameters) {
    size_t first = values->count - parameters.count;
    values->count = first;
    for (size_t i = 0; i < parameters.count; i++) {
        if (is_needed(parameters.items[i])) {
            values->items[values->count++] = values->items[first + i];
        }
    }
}

/* Parameters are pruned last, since each call and jump goes by the old ones. */
typedef VECTOR(Values *) ParameterLists;

static void sweep_block(Node **place, ParameterLists *lists) {
    while (*place != NULL) {
        Node *node = *place;
        if (!is_kept(node)) {
            *place = node->next;
            continue;
        }
        if (receivers_of(node) != NULL) {
            prune(&node->operands, *receivers_of(node));
        }
        if (parameters_of(node) != NULL) {
            VECTOR_PUSH(lists, parameters_of(node));
        }
        for (size_t i = 0; i < node_block_count(node); i++) {
            sweep_block(node_block(node, i), lists);
        }
        if (node->kind == NODE_GROUP && node->members == NULL) {
            *place = node->next;
        } else {
            place = &node->next;
        }
    }
}

void sweep(Program *program) {
    mark_program(program);
    ParameterLists lists = {0};
    sweep_block(&program->main->body, &lists);
    for (size_t i = 0; i < lists.count; i++) {
        prune(lists.items[i], *lists.items[i]);
    }
}
