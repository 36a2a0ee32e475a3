/* Specialising a function that cannot be inlined to the functions and types that it is given.
 *
 * In the copy those parameters are bound to the known values, so calls through them are direct, and
 * its recursive calls, which pass the same values, are calls of the copy. The copy is defined
 * beside the innermost of the values: any other call that can pass them can then share it. */
#include "opt/simplify/simplify.h"
#include "support/memory.h"

enum {
    LARGEST_SPECIALISED = 3000,
    MOST_SPECIALISATIONS = 64, /* of one function, in one walk */
};

typedef struct {
    const Function *function;
    bool *is_examined;
    bool *varies;
} Survey;

/* Whether a node could make something of knowing this operand. */
static bool examines(const Node *node, size_t index) {
    if (has_type_operand(node) || direct_callee(node) != NULL) {
        return true;
    }
    return index == 0 && (node->kind == NODE_CALL || node->kind == NODE_FIELD);
}

static void survey_node(Node *node, void *context) {
    const Survey *survey = context;
    Values parameters = survey->function->parameters;
    const Function *callee = direct_callee(node);

    for (size_t i = 0; i < parameters.count; i++) {
        if (callee == survey->function) {
            survey->varies[i] |= node_operand(node, 1 + i) != parameters.items[i];
            continue;
        }
        for (size_t j = 0; j < node->operands.count; j++) {
            survey->is_examined[i] |=
                node_operand(node, j) == parameters.items[i] && examines(node, j);
        }
    }
}

/* Which parameters the function makes use of, and passes unchanged to itself. */
static const bool *static_parameters(Function *function) {
    Progress *progress = progress_of(function);
    size_t count = function->parameters.count;
    if (progress->is_static == NULL) {
        Survey survey = {function, NEW_ARRAY(bool, count), NEW_ARRAY(bool, count)};
        walk_nodes(function->body, survey_node, &survey);
        for (size_t i = 0; i < count; i++) {
            survey.is_examined[i] &= !survey.varies[i];
        }
        progress->is_static = survey.is_examined;
    }
    return progress->is_static;
}

/* For each parameter, the argument to bind it to or NULL. Empty if there is none to bind. */
static Values choose_bound(const Node *call, Function *function) {
    Values bound = {0};
    for (size_t i = 0; i < function->parameters.count; i++) {
        Value *argument = node_operand(call, 1 + i);
        bool is_type = is_literal(argument) && argument->contents == HOLDS_TYPE;
        if ((is_type || holds_functions(argument)) && static_parameters(function)[i]) {
            bound.count = function->parameters.count;
            bound.items = bound.items != NULL ? bound.items : NEW_ARRAY(Value *, bound.count);
            bound.items[i] = argument;
        }
    }
    return bound;
}

static bool is_bound_alike(const Value *left, const Value *right) {
    return left == NULL || right == NULL ? left == right : value_same(left, right);
}

static Value *find_existing(const Progress *progress, Values bound) {
    for (size_t i = 0; i < progress->specialisations.count; i++) {
        Specialisation candidate = progress->specialisations.items[i];
        size_t same = 0;
        while (same < bound.count &&
               is_bound_alike(candidate.bound.items[same], bound.items[same])) {
            same++;
        }
        if (same == bound.count) {
            return candidate.function;
        }
    }
    return NULL;
}

static Values unbound(Values values, Values bound) {
    Values rest = {0};
    for (size_t i = 0; i < values.count; i++) {
        if (bound.items[i] == NULL) {
            VECTOR_PUSH(&rest, values.items[i]);
        }
    }
    return rest;
}

static Value *make_specialised(Simplifier *simplifier, const Node *call, Values bound) {
    Value *original = node_operand(call, 0);
    Progress *progress = progress_of(function_of(original));
    Function *copy = copy_function(function_of(original), call);
    Site *site = original->note;
    for (size_t i = 0; i < bound.count; i++) {
        Site *other =
            bound.items[i] == NULL || is_literal(bound.items[i]) ? site : bound.items[i]->note;
        site = other->order > site->order ? other : site;
        copy->parameters.items[i]->replacement = bound.items[i];
    }
    copy->parameters = unbound(copy->parameters, bound);
    copy->is_recursive = true;
    copy->origin = copy->origin == ORIGIN_CONVERSION ? ORIGIN_WRAPPER : copy->origin;

    Node *definition = node_new(NODE_FUNCTION, copy->span, (Values){0});
    definition->function = copy;
    node_add_result(definition, variable_like(original));
    node_result(definition)->note = site;
    VECTOR_PUSH(&site->adopted, definition);
    VECTOR_PUSH(&progress->specialisations, ((Specialisation){bound, node_result(definition)}));

    progress->is_being_specialised = true;
    simplify_function(simplifier, copy);
    progress->is_being_specialised = false;
    return node_result(definition);
}

bool specialise(Simplifier *simplifier, Node *call) {
    Function *function = direct_callee(call);
    const Progress *progress = progress_of(function);
    /* A copy of one member of a group leads to copies of the others. */
    const Site *site = node_operand(call, 0)->note;
    bool is_small = function->size <= LARGEST_SPECIALISED && site->size <= LARGEST_SPECIALISED;
    Values bound = is_small ? choose_bound(call, function) : (Values){0};
    if (bound.count == 0) {
        return false;
    }
    Value *copy = find_existing(progress, bound);
    if (copy == NULL) {
        if (progress->is_being_specialised ||
            progress->specialisations.count >= MOST_SPECIALISATIONS ||
            !pay_for_copy(simplifier, call, function)) {
            return false;
        }
        copy = make_specialised(simplifier, call, bound);
    }
    Values arguments = unbound(call_arguments(call), bound);
    call->operands = values_of(copy);
    values_append(&call->operands, arguments);
    return true;
}
