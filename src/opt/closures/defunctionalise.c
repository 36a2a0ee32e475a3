/* Turning a family of closures into a data type.
 *
 * Each closure becomes a constructor that holds its free variables, and each call goes to one new
 * function, which switches on the constructor and has all their bodies. That function is known, so
 * the other passes can inline it, specialise it and unbox its results. A Church-encoded term
 * becomes a tree, and `accept` a fold over it. */
#include "fandc/object.h"
#include "ir/build.h"
#include "opt/closures/classes.h"
#include "opt/closures/closures.h"
#include "opt/closures/scopes.h"
#include "support/memory.h"

enum {
    MOST_FUNCTIONS = FA_TAG_MASK + 1,
    LARGEST_FAMILY = 1200, /* in nodes */
    LARGEST_MIXED_FAMILY = 64,
};

/* Functions of different types share a class only by passing through the same polymorphic code. A
 * dispatcher pays for them only if they do little more than a call costs, like the orders of maps.
 */
static bool is_uniform(const Family *family) {
    const Function *first = family->functions.items[0]->function;
    const Type *type = first->parameters.items[0]->lambda_type;
    bool is_of_one_type = type != NULL;
    size_t size = 0;
    for (size_t i = 0; i < family->functions.count; i++) {
        const Function *function = family->functions.items[i]->function;
        if (function->parameters.count != first->parameters.count) {
            return false;
        }
        is_of_one_type &= function->parameters.items[0]->lambda_type == type;
        size += function->size;
    }
    return family->functions.count <= MOST_FUNCTIONS && first->parameters.count < MOST_PARAMETERS &&
           size <= (is_of_one_type ? LARGEST_FAMILY : LARGEST_MIXED_FAMILY);
}

/* Each call gets the closure as one more argument. Only a direct call may have any number. */
static bool calls_have_room(const Family *family) {
    size_t arity = family->functions.items[0]->function->parameters.count;
    for (size_t i = 0; i < family->calls.count; i++) {
        size_t given = family->calls.items[i]->operands.count - 1;
        if (given != arity && given >= MOST_UNKNOWN_ARGUMENTS) {
            return false;
        }
    }
    return true;
}

/* Whether a node is one of the family's functions, or inside one. */
static bool is_within(const Family *family, const Scopes *scopes, const Node *node) {
    for (size_t i = 0; i < family->functions.count; i++) {
        Scope extent = extent_of(scopes, family->functions.items[i]);
        if (scope_contains(extent, extent_of(scopes, node).first)) {
            return true;
        }
    }
    return false;
}

typedef struct {
    const Family *family;
    Scope home; /* of the last top-level definition that the bodies need */
    bool captures;
} Candidate;

/* Finds a place that sees all that the bodies need, and that all the calls see. */
static bool find_home(Candidate *candidate, const Scopes *scopes) {
    const Family *family = candidate->family;
    size_t last = scopes->whole.last;
    for (size_t i = 0; i < family->functions.count; i++) {
        Values free = free_variables(family->functions.items[i]);
        for (size_t j = 0; j < free.count; j++) {
            const Scope *scope = table_get(&scopes->scopes, free.items[j]);
            if (scope == NULL && !can_be_captured(free.items[j])) {
                return false;
            }
            candidate->captures |= scope == NULL;
            if (scope != NULL && is_later(*scope, candidate->home)) {
                candidate->home = *scope;
            }
            last = scope != NULL && scope->last < last ? scope->last : last;
        }
    }
    for (size_t i = 0; i < family->calls.count; i++) {
        const Node *call = family->calls.items[i];
        if (!scope_contains(candidate->home, extent_of(scopes, call).first) &&
            !is_within(family, scopes, call)) {
            return false;
        }
    }
    return candidate->home.first <= last;
}

/* Makes a function's node a constructor, and gives its body as an arm of the dispatcher. */
static Arm make_arm(Node *node, size_t tag, Values parameters, const Value *dispatcher) {
    const Function *function = node->function;
    Values free = free_variables(node);
    Values fields = {0};
    for (size_t i = 0; i < free.count; i++) {
        if (!is_global(free.items[i]) && free.items[i] != dispatcher) {
            VECTOR_PUSH(&fields, free.items[i]);
        }
    }
    Shape *shape = NEW(Shape);
    *shape = (Shape){.name = function->name,
                     .width = fields.count > 0 ? fields.count : 1,
                     .tagging = TAG_IN_POINTER,
                     .tag = tag,
                     .is_closure = true};

    Arm arm = {.key = literal_int((int64_t)tag), .name = function->name, .body = function->body};
    Builder builder = {&arm.body, function->span};
    Value *closure = parameters.items[0];
    Values loaded = values_like(fields);
    for (size_t i = 0; i < fields.count; i++) {
        build_field(&builder, loaded.items[i], shape, closure, i);
    }
    build_copies(&builder, function->parameters, values_slice(parameters, 1, parameters.count));
    substitute(*builder.place, node->results, values_of(closure));
    substitute(*builder.place, fields, loaded);

    node->kind = NODE_CONSTRUCT;
    node->shape = shape;
    node->operands = fields.count > 0 ? fields : values_of(literal_unit());
    return arm;
}

/* The group to define the dispatcher in. */
static Node *group_at(Scope home) {
    Node *neighbour = *home.place;
    if (home.is_beside && neighbour->kind == NODE_GROUP) {
        return neighbour;
    }
    if (home.is_beside) {
        *home.place = neighbour->next;
    }
    Node *group =
        build_node(&(Builder){home.place, neighbour->span}, NODE_GROUP, NULL, (Values){0});
    if (home.is_beside) {
        build_insert(&(Builder){.place = &group->members}, neighbour);
    }
    return group;
}

/* A parameter of the dispatcher takes the arguments of all the functions, so it has a type only if
 * they agree on one. */
static Value *common_parameter(const Family *family, size_t index) {
    const Value *model = family->functions.items[0]->function->parameters.items[index];
    for (size_t i = 0; i < family->functions.count; i++) {
        const Type *type = family->functions.items[i]->function->parameters.items[index]->type;
        if (type == NULL || type->plain != model->type->plain) {
            return variable_new(model->name);
        }
    }
    return variable_like(model);
}

static void transform(const Family *family, Scope home) {
    const Function *model = family->functions.items[0]->function;
    Value *variable = variable_new(model->name);
    Values parameters = values_of(variable_new(symbol_of("closure")));
    for (size_t i = 0; i < model->parameters.count; i++) {
        VECTOR_PUSH(&parameters, common_parameter(family, i));
    }
    Function *dispatcher =
        build_closure(&(Builder){&group_at(home)->members, model->span}, variable, parameters);

    for (size_t i = 0; i < family->calls.count; i++) {
        Values operands = values_of(variable);
        values_append(&operands, family->calls.items[i]->operands);
        family->calls.items[i]->operands = operands;
    }
    /* Backwards, so that a function inside another is out of the way first. */
    size_t count = family->functions.count;
    Arms arms = {NEW_ARRAY(Arm, count), count, count};
    for (size_t i = count; i > 0; i--) {
        arms.items[i - 1] = make_arm(family->functions.items[i - 1], i - 1, parameters, variable);
    }
    dispatcher->body = arms.items[0].body;
    if (count > 1) {
        dispatcher->body = node_new(NODE_SWITCH, model->span, values_of(parameters.items[0]));
        dispatcher->body->choice.tagging = TAG_IN_POINTER;
        dispatcher->body->choice.arms = arms;
    }
}

/* Closures that capture go first. The functions of a constant record may then become known where
 * they are called, which is better than any dispatch. */
void defunctionalise(Program *program) {
    Families families = find_families(program);
    Scopes scopes = families.count > 0 ? find_scopes(program) : (Scopes){0};
    Candidate best = {0};
    for (size_t i = 0; i < families.count && !best.captures; i++) {
        Candidate candidate = {.family = families.items[i], .home = scopes.whole};
        if (is_uniform(candidate.family) && calls_have_room(candidate.family) &&
            find_home(&candidate, &scopes) && (best.family == NULL || candidate.captures)) {
            best = candidate;
        }
    }
    if (best.family != NULL) {
        transform(best.family, best.home);
        program->changes++;
    }
}
