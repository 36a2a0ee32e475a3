/* Gathering the arguments of a curried call to an unknown function, to spare it the partial
 * applications in between.
 *
 * In `f a (g b)`, the call `f a` comes before `g b`. If only pure code lies between two steps they
 * are one call. Otherwise the program asks f for its arity: a function that takes all the arguments
 * does nothing until it has them, so its call can wait. */
#include "ir/build.h"
#include "opt/passes.h"
#include "support/memory.h"

/* The note on the result of an indirect call. */
typedef struct Step {
    Node *call;
    size_t effects; /* how many the walk had passed, this call included */
    size_t total;   /* of arguments, with those of the earlier steps */
    struct Step *previous;
    bool is_continued;
} Step;

typedef struct {
    size_t effects;
    VECTOR(Step *) steps;
} Gatherer;

/* The step that gives a call its function, if this is all that its result is for. */
static Step *previous_step(const Node *call) {
    const Value *callee = node_operand(call, 0);
    Step *step = callee->note;
    bool fits = step != NULL && step->total + call->operands.count - 1 <= MOST_UNKNOWN_ARGUMENTS;
    return fits && callee->uses == 1 && callee->owner == node_result(call)->owner ? step : NULL;
}

static void add_step(Gatherer *gatherer, Node *call) {
    Step *step = previous_step(call);
    size_t count = call->operands.count - 1;
    if (step != NULL && step->effects == gatherer->effects) {
        Values arguments = call_arguments(call);
        call->operands = step->call->operands;
        values_append(&call->operands, arguments);
        make_vacant(step->call);
    } else {
        Step *previous = step;
        step = NEW(Step);
        if (previous != NULL) {
            previous->is_continued = true;
            *step = (Step){.total = previous->total, .previous = previous};
        }
        VECTOR_PUSH(&gatherer->steps, step);
    }
    step->call = call;
    step->total += count;
    step->effects = ++gatherer->effects;
    node_result(call)->note = step;
}

static void find_steps(Gatherer *gatherer, Node *block) {
    for (Node *node = block; node != NULL; node = node->next) {
        if (node->kind == NODE_CALL && direct_callee(node) == NULL) {
            add_step(gatherer, node);
        } else if (!is_movable(node)) {
            gatherer->effects++;
        }
        size_t effects = gatherer->effects;
        for (size_t i = 0; i < node_block_count(node); i++) {
            find_steps(gatherer, *node_block(node, i));
        }
        if (branch_count(node) == 0) {
            gatherer->effects = effects; /* defining a function does not run it */
        }
    }
}

/* Makes a step conditional. If it does not run, its result comes from calling its function with
 * `gathered`, or is that function itself if there are none. */
static void guard(const Step *step, Value *is_stepwise, Values gathered) {
    Node *call = step->call;
    Node old = *call;
    Value *callee = node_operand(&old, 0);

    make_vacant(call);
    Builder builder = {&call->next, old.span};
    Label *after = NULL;
    if (!is_tail_call(&old)) {
        after = build_label(&builder, old.results);
        after->body = old.next;
    }
    Builder then;
    Builder otherwise;
    build_choice(&builder, is_stepwise, &then, &otherwise);
    build_final_call(&then, after, callee, call_arguments(&old));
    if (gathered.count > 0) {
        build_final_call(&otherwise, after, callee, gathered);
    } else {
        build_exit(&otherwise, after, values_of(callee));
    }
}

/* Guards a step and those before it, and adds their arguments. Gives the guards' condition. */
static Value *guard_steps(const Step *step, size_t total, Values *arguments) {
    Node *call = step->call;
    Value *callee = node_operand(call, 0);
    Value *is_stepwise = step->previous != NULL ? guard_steps(step->previous, total, arguments)
                                                : variable_new(symbol_of("stepwise"));
    values_append(arguments, call_arguments(call));
    guard(step, is_stepwise, step->is_continued ? (Values){0} : *arguments);
    if (step->previous == NULL) {
        build_support(&(Builder){&call->next, call->span}, is_stepwise, "takes_fewer",
                      values_pair(callee, literal_int((int64_t)total)));
    }
    return is_stepwise;
}

void gather_arguments(Program *program) {
    Gatherer gatherer = {0};
    find_steps(&gatherer, program->main->body);
    for (size_t i = 0; i < gatherer.steps.count; i++) {
        const Step *step = gatherer.steps.items[i];
        if (step->previous != NULL && !step->is_continued) {
            Values arguments = {0};
            guard_steps(step, step->total, &arguments);
        }
    }
}
