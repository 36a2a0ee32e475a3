/* Calls to known functions: making each one exact, and deciding which to inline. */
#include "ir/inlining.h"
#include "opt/simplify/simplify.h"

/* The largest function that is inlined, by what the call has to gain. */
enum {
    SIZE_TINY = 8, /* about the size of the call, and so free */
    SIZE_PLAIN = 32,
    SIZE_GIVEN_DATA = 100,
    SIZE_GIVEN_FUNCTIONS = 500,
    SIZE_TRAIT = 4000,
    ONLY_CALL_FACTOR = 4,
};

enum {
    MOST_GENERATIONS = 40, /* a function can reach itself through data, and unfold for ever */
    MOST_SEARCHED_OBJECTS = 64,
    VAST_CONVERSION = 1000,
};

static bool search_for_function(const Value *value, int *allowance) {
    const Node *object = defined_by(value, NODE_CONSTRUCT);
    if (object == NULL || !is_record(object->shape) || --*allowance < 0) {
        return function_of(value) != NULL;
    }
    for (size_t i = 0; i < object->operands.count && i < MOST_SEARCHED_OBJECTS; i++) {
        if (search_for_function(node_operand(object, i), allowance)) {
            return true;
        }
    }
    return false;
}

bool holds_functions(const Value *value) {
    int allowance = MOST_SEARCHED_OBJECTS;
    return search_for_function(value, &allowance);
}

/* The cell of an object that is being made, or one that narrows it for an inherited trait. */
static bool is_self(const Value *cell) {
    for (size_t depth = 0; depth < MOST_GENERATIONS; depth++) {
        const Node *delay = defined_by(cell, NODE_DELAY);
        const Function *thunk = delay == NULL ? NULL : function_of(node_operand(delay, 0));
        if (thunk == NULL || thunk->body->kind != NODE_FORCE) {
            break;
        }
        cell = node_operand(thunk->body, 0);
    }
    return defined_by(cell, NODE_HOLE) != NULL;
}

static size_t limit_for_argument(const Value *argument) {
    if (is_self(argument)) {
        return SIZE_TRAIT;
    }
    if (holds_functions(argument)) {
        return SIZE_GIVEN_FUNCTIONS;
    }
    const Node *source = argument->definition;
    bool is_fresh = source != NULL && !argument->is_constant &&
                    (source->kind == NODE_CONSTRUCT || is_primitive(source, PRIMITIVE_REF_NEW));
    return is_fresh ? SIZE_GIVEN_DATA : 0;
}

static size_t size_limit(const Simplifier *simplifier, const Node *call, Function *function) {
    if (progress_of(function)->conversion_size >= VAST_CONVERSION) {
        return 0; /* between two towers of aliases, each copy would lead to two more */
    }
    Location location = simplifier->location;
    bool runs_once = location.function->runs_once && location.loop_depth == 0;
    size_t limit = SIZE_PLAIN;
    if (runs_once) {
        limit = function->has_loop ? 0 : SIZE_TINY;
    }
    if (progress_of(function)->returns_object) {
        limit = runs_once ? SIZE_GIVEN_FUNCTIONS : SIZE_GIVEN_DATA;
    }
    if (function->origin == ORIGIN_CONVERSION) {
        limit = SIZE_GIVEN_FUNCTIONS;
    }
    for (size_t i = 1; i < call->operands.count; i++) {
        size_t wanted = limit_for_argument(node_operand(call, i));
        limit = wanted > limit ? wanted : limit;
    }
    bool is_only_call = node_operand(call, 0)->uses == 1;
    return is_only_call && limit > SIZE_PLAIN ? ONLY_CALL_FACTOR * limit : limit;
}

bool pay_for_copy(Simplifier *simplifier, const Node *call, const Function *function) {
    Budget *budget = &simplifier->program->budget;
    bool is_tiny = function->size <= SIZE_TINY;
    size_t *account = is_tiny ? &budget->tiny_copies : &budget->copies;
    bool is_free = is_tiny && !function->has_loop && !function->is_recursive;
    if (call->generation >= MOST_GENERATIONS || *account < function->size ||
        (!is_free && is_too_repeated(call, function->size))) {
        return false;
    }
    *account -= function->size;
    return true;
}

static void redirect_returns(Node *block, Label *label) {
    for (Node *node = block; node != NULL; node = node->next) {
        if (node->kind == NODE_RETURN) {
            node->kind = NODE_JUMP;
            node->label = label;
            label->jumps++;
        }
        for (size_t i = 0; i < branch_count(node); i++) {
            redirect_returns(*node_block(node, i), label);
        }
    }
}

/* Puts a function's own body in place of the call. */
static Node **splice(Simplifier *simplifier, Node **place, const Function *function) {
    Node *call = *place;
    Builder builder = {place, call->span};
    absorb_identity(simplifier->location.function, function);
    note_inlining(call, function->body);
    *place = function->body;
    if (!is_tail_call(call)) {
        Label *after = build_label(&builder, call->results);
        after->body = call->next;
        redirect_returns(function->body, after);
        for (size_t i = 0; i < call->results.count; i++) {
            call->results.items[i]->definition = NULL;
        }
    }
    build_copies(&builder, function->parameters, call_arguments(call));
    simplifier->program->changes++;
    return place;
}

/* f(a, b, c) becomes f(a, b)(c), if f takes two. */
static Node **split_call(Node **place, size_t arity) {
    Node *call = *place;
    Values rest = values_slice(call->operands, arity, call->operands.count);
    rest.items[0] = build_call(&(Builder){place, call->span}, variable_temporary(),
                               node_operand(call, 0), values_slice(call->operands, 1, 1 + arity));
    (*place)->generation = call->generation;
    (*place)->repeats = call->repeats;
    (*place)->inlining = call->inlining;
    call->operands = rest;
    return place;
}

/* f(a) becomes a function that calls f(a, b), if f takes two. */
static Node **complete_call(Node **place, const Function *callee) {
    Node *call = *place;
    Values arguments = call_arguments(call);
    Values missing =
        values_like(values_slice(callee->parameters, arguments.count, callee->parameters.count));
    values_append(&arguments, missing);

    *place = call->next;
    Value *partial = variable_like(node_operand(call, 0));
    Builder builder = {place, call->span};
    Function *function = build_closure(&builder, partial, missing);
    function->origin = ORIGIN_WRAPPER;
    absorb_identity(function, callee);
    build_copies(&builder, call->results, values_of(partial));
    /* With no position, so that an error points at the call that completes it. */
    build_final_call(&(Builder){.place = &function->body}, NULL, node_operand(call, 0), arguments);
    function->body->generation = call->generation;
    function->body->repeats = call->repeats;
    return place;
}

static void count_conversion(Function *caller, Function *callee) {
    Progress *progress = progress_of(caller);
    if (callee->origin == ORIGIN_CONVERSION && progress->conversion_size < VAST_CONVERSION) {
        progress->conversion_size += callee->size + progress_of(callee)->conversion_size;
    }
}

Node **simplify_call(Simplifier *simplifier, Node **place) {
    Node *call = *place;
    Function *function = function_of(node_operand(call, 0));
    if (function == NULL) {
        return &call->next;
    }
    size_t arity = function->parameters.count;
    size_t given = call->operands.count - 1;
    if (given < arity && given <= MOST_UNKNOWN_ARGUMENTS && is_too_repeated(call, SIZE_PLAIN)) {
        return &call->next; /* the runtime's partial application needs no C function of its own */
    }
    if (given != arity) {
        simplifier->program->changes++;
        return given > arity ? split_call(place, arity) : complete_call(place, function);
    }
    const Progress *progress = progress_of(function);
    if (progress->is_deferred) {
        return splice(simplifier, place, function);
    }
    if (!progress->is_finished) {
        return &call->next;
    }
    if (!function->is_recursive && function->size <= size_limit(simplifier, call, function) &&
        pay_for_copy(simplifier, call, function)) {
        return splice(simplifier, place, copy_function(function, call));
    }
    count_conversion(simplifier->location.function, function);
    simplifier->program->changes += specialise(simplifier, call);
    return &call->next;
}
