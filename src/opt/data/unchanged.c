/* Finding values that come back unchanged, from a turn of a loop or from a call.
 *
 * A map holds its comparison, and unboxing makes that a variable of each loop and a result of each
 * function that updates the map. Once it is seen to be the value that went in, the simplifier knows
 * which function it is. Each such variable becomes a copy, and the sweep removes what carried it.
 */
#include "ir/build.h"
#include "opt/data/data.h"
#include "support/memory.h"
#include "support/table.h"

enum {
    MOST_STEPS = 200 /* of one search */
};

/* The note on a parameter of a label or a loop is all that it is given, as Values. That on a
 * function with several results is, for each, the number from one of the parameter that it always
 * is, or 0. */

static Values *arrivals_at(Value *parameter) {
    if (parameter->note == NULL) {
        parameter->note = NEW(Values);
    }
    return parameter->note;
}

static void note_arrivals(Node *node, void *context) {
    (void)context;
    if (node->kind == NODE_JUMP || node->kind == NODE_LOOP) {
        for (size_t i = 0; i < node->operands.count; i++) {
            Values *arrivals = arrivals_at(node->label->parameters.items[i]);
            VECTOR_PUSH(arrivals, node_operand(node, i));
        }
    }
}

/* The argument that a result of a call is known to be, or NULL. */
static Value *argument_returned(const Node *call, const Value *result) {
    const Function *callee = direct_callee(call);
    const size_t *numbers = callee == NULL ? NULL : callee->note;
    for (size_t i = 0; numbers != NULL && i < call->results.count; i++) {
        if (call->results.items[i] == result && numbers[i] > 0) {
            return node_operand(call, numbers[i]);
        }
    }
    return NULL;
}

typedef struct {
    const Value *source;
    Table seen;
    size_t steps;
} Search;

/* Whether all that reaches a value has come from the source. A way round in a circle adds nothing.
 */
static bool comes_from(Search *search, const Value *value) {
    if (value == search->source) {
        return true;
    }
    if (value == NULL || is_literal(value) || ++search->steps > MOST_STEPS) {
        return false;
    }
    const Node *definition = value->definition;
    if (definition != NULL) {
        return comes_from(search, definition->kind == NODE_COPY
                                      ? node_operand(definition, 0)
                                      : argument_returned(definition, value));
    }
    const Values *arrivals = value->note;
    if (arrivals == NULL || table_get(&search->seen, value) != NULL) {
        return arrivals != NULL;
    }
    table_put(&search->seen, value, value);
    for (size_t i = 0; i < arrivals->count; i++) {
        if (!comes_from(search, arrivals->items[i])) {
            return false;
        }
    }
    return true;
}

/* Results */

static bool always_returns(Nodes returns, size_t index, const Value *parameter) {
    Search search = {.source = parameter};
    for (size_t i = 0; i < returns.count; i++) {
        if (!comes_from(&search, node_operand(returns.items[i], index))) {
            return false;
        }
    }
    return true;
}

static void note_results(Function *function) {
    Nodes nodes = own_nodes(function->body);
    Nodes returns = {0};
    for (size_t i = 0; i < nodes.count; i++) {
        if (nodes.items[i]->kind == NODE_RETURN) {
            VECTOR_PUSH(&returns, nodes.items[i]);
        }
    }
    size_t count = returns.count == 0 ? 0 : returns.items[0]->operands.count;
    if (count < 2) {
        return;
    }
    size_t *numbers = NEW_ARRAY(size_t, count);
    for (size_t i = 0; i < count; i++) {
        for (size_t j = 0; j < function->parameters.count && numbers[i] == 0; j++) {
            numbers[i] = always_returns(returns, i, function->parameters.items[j]) ? j + 1 : 0;
        }
    }
    function->note = numbers;
}

/* Rewriting */

typedef struct {
    Program *program;
    Table bound; /* the variables that the walk has passed */
} Rewriter;

/* Binds `*variable` to a value at `place` instead, and leaves an unused one where it was. */
static void bind_instead(Rewriter *rewriter, Value **variable, Value *value, Node **place) {
    Value *old = *variable;
    *variable = variable_like(old);
    (*variable)->definition = old->definition;
    build_node(&(Builder){place, (*place)->span}, NODE_COPY, old, values_of(value));
    rewriter->program->changes++;
}

static void rewrite_call(Rewriter *rewriter, Node *call) {
    for (size_t i = 0; i < call->results.count; i++) {
        Value **result = &call->results.items[i];
        Value *argument = (*result)->uses > 0 ? argument_returned(call, *result) : NULL;
        if (argument != NULL) {
            bind_instead(rewriter, result, argument, &call->next);
        }
    }
}

static bool stays_the_same(const Value *parameter) {
    const Values *arrivals = parameter->note;
    Search search = {.source = parameter};
    for (size_t i = 1; i < arrivals->count; i++) { /* the first is from outside the loop */
        if (!comes_from(&search, arrivals->items[i])) {
            return false;
        }
    }
    return true;
}

static void rewrite_loop(Rewriter *rewriter, Node *loop) {
    for (size_t i = 0; i < loop->operands.count; i++) {
        Value **parameter = &loop->label->parameters.items[i];
        if ((*parameter)->uses > 0 && stays_the_same(*parameter)) {
            bind_instead(rewriter, parameter, node_operand(loop, i), &loop->next);
        }
    }
}

/* The one variable that every jump passes, if the label can see it, and otherwise NULL. */
static Value *only_arrival(const Rewriter *rewriter, const Value *parameter) {
    const Values *arrivals = parameter->note;
    if (arrivals == NULL || table_get(&rewriter->bound, arrivals->items[0]) == NULL) {
        return NULL;
    }
    for (size_t i = 1; i < arrivals->count; i++) {
        if (arrivals->items[i] != arrivals->items[0]) {
            return NULL;
        }
    }
    return arrivals->items[0];
}

static void rewrite_label(Rewriter *rewriter, Label *label) {
    for (size_t i = 0; i < label->parameters.count; i++) {
        Value **parameter = &label->parameters.items[i];
        Value *value = (*parameter)->uses > 0 ? only_arrival(rewriter, *parameter) : NULL;
        if (value != NULL) {
            bind_instead(rewriter, parameter, value, &label->body);
        }
    }
}

static void note_bound(Rewriter *rewriter, Values variables) {
    for (size_t i = 0; i < variables.count; i++) {
        table_put(&rewriter->bound, variables.items[i], variables.items[i]);
    }
}

static void rewrite(Node *node, void *context) {
    Rewriter *rewriter = context;
    if (node->kind == NODE_CALL && !is_tail_call(node)) {
        rewrite_call(rewriter, node);
    } else if (node->kind == NODE_LOOP) {
        rewrite_loop(rewriter, node);
    } else if (node->kind == NODE_LABEL) {
        rewrite_label(rewriter, node->label);
    } else if (node->kind == NODE_FUNCTION) {
        note_bound(rewriter, node->function->parameters);
    }
    note_bound(rewriter, bound_by(node));
}

void bypass_unchanged(Program *program) {
    walk_nodes(program->main->body, note_arrivals, NULL);
    for (size_t i = 1; i < program->functions.count; i++) {
        note_results(program->functions.items[i]);
    }
    walk_nodes(program->main->body, rewrite, &(Rewriter){.program = program});
}
