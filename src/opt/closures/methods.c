/* Moving what an object's methods capture into the object.
 *
 * A function is *absorbed* if only the object leads to it: it is defined beside the object, and is
 * used only as a method or in direct calls from other absorbed functions. It takes the block as its
 * first parameter and reads its free variables from there, so it needs no closure. Any other method
 * is kept in the block as it is, and the table has a function that passes the call on. */
#include "ir/build.h"
#include "opt/closures/objects.h"
#include "opt/closures/scopes.h"
#include "support/memory.h"

/* A function that may be absorbed. */
typedef struct {
    Value *variable;
    Values free;
    Nodes calls; /* the direct ones in its body, at any depth */
    bool is_absorbed;
} Member;

typedef struct {
    const Kind *kind;
    const Node *maker;
    VECTOR(Member *) members;
    Table by_variable;
    Values words; /* of the block */
    Shape *shape;
} Object;

static bool is_absorbed(const Object *object, const Value *variable) {
    const Member *member = table_get(&object->by_variable, variable);
    return member != NULL && member->is_absorbed;
}

/* Choosing the functions */

static void note_direct_call(Node *node, void *context) {
    Member *member = context;
    if (direct_callee(node) != NULL) {
        VECTOR_PUSH(&member->calls, node);
    }
}

/* Adds a function that is defined beside the object, and those that it uses. */
static void add_member(Object *object, Value *variable) {
    const Function *function = function_of(variable);
    if (function == NULL || variable->is_top_level ||
        variable->owner != node_result(object->maker)->owner ||
        table_get(&object->by_variable, variable) != NULL) {
        return;
    }
    size_t room = escapes(variable) ? MOST_UNKNOWN_ARGUMENTS : MOST_PARAMETERS;
    Member *member = NEW(Member);
    *member = (Member){.variable = variable,
                       .free = free_variables(variable->definition),
                       .is_absorbed = function->parameters.count < room};
    walk_nodes(function->body, note_direct_call, member);
    table_put(&object->by_variable, variable, member);
    VECTOR_PUSH(&object->members, member);
    for (size_t i = 0; i < member->free.count; i++) {
        add_member(object, member->free.items[i]);
    }
}

/* For each function, how often it is a method or is called by one that is absorbed. */
static Table count_inner_uses(const Object *object) {
    Table counts = {0};
    for (size_t i = 0; i < object->maker->operands.count; i++) {
        size_t *count = table_entry(&counts, node_operand(object->maker, i), sizeof *count);
        *count += object->kind->arities[i] > 0;
    }
    for (size_t i = 0; i < object->members.count; i++) {
        const Member *member = object->members.items[i];
        for (size_t j = 0; member->is_absorbed && j < member->calls.count; j++) {
            const Value *callee = node_operand(member->calls.items[j], 0);
            ++*(size_t *)table_entry(&counts, callee, sizeof(size_t));
        }
    }
    return counts;
}

static bool can_stay_absorbed(const Object *object, const Member *member, const Table *counts) {
    const size_t *inner_uses = table_get(counts, member->variable);
    if (inner_uses == NULL || *inner_uses != member->variable->uses) {
        return false;
    }
    for (size_t i = 0; i < member->free.count; i++) {
        const Value *used = member->free.items[i];
        if (!is_global(used) && !is_absorbed(object, used) && !can_be_captured(used)) {
            return false;
        }
    }
    return true;
}

/* One function that is left out may rule out others. */
static Object choose_members(const Kind *kind, const Node *maker) {
    Object object = {.kind = kind, .maker = maker};
    for (size_t i = 0; i < maker->operands.count; i++) {
        if (kind->arities[i] > 0) {
            add_member(&object, node_operand(maker, i));
        }
    }
    for (bool is_changed = true; is_changed;) {
        Table counts = count_inner_uses(&object);
        is_changed = false;
        for (size_t i = 0; i < object.members.count; i++) {
            Member *member = object.members.items[i];
            if (member->is_absorbed && !can_stay_absorbed(&object, member, &counts)) {
                member->is_absorbed = false;
                is_changed = true;
            }
        }
    }
    return object;
}

size_t count_absorbed_methods(const Kind *kind, const Node *maker) {
    Object object = choose_members(kind, maker);
    size_t count = 0;
    for (size_t i = 0; i < maker->operands.count; i++) {
        count += is_absorbed(&object, node_operand(maker, i));
    }
    return count;
}

/* Rewriting them */

/* What a function that has the block as `self` uses for one of the maker's variables. */
static Value *read_from_block(Object *object, Builder *builder, Value *self, Value *variable) {
    if (is_literal(variable) || is_global(variable) || is_absorbed(object, variable)) {
        return variable;
    }
    if (variable == node_result(object->maker)) {
        return self;
    }
    size_t index = values_index(object->words, variable);
    if (index == object->words.count) {
        VECTOR_PUSH(&object->words, variable);
    }
    const Shape *common = object->kind->common;
    const Shape *shape = index < common->width ? common : object->shape;
    return build_field(builder, variable_like(variable), shape, self, index);
}

static Values with_inserted(Values values, size_t index, Value *value) {
    Values longer = values_slice(values, 0, index);
    VECTOR_PUSH(&longer, value);
    values_append(&longer, values_slice(values, index, values.count));
    return longer;
}

void pass_block(Node *call, Value *block) {
    call->operands = with_inserted(call->operands, 1, block);
}

/* Methods of one type may yet be defunctionalised together. */
static Value *self_parameter(const Function *method) {
    Value *self = variable_new(symbol_of("self"));
    if (method != NULL && method->parameters.count > 0) {
        self->lambda_type = method->parameters.items[0]->lambda_type;
    }
    return self;
}

static void absorb(Object *object, const Member *member) {
    Function *function = function_of(member->variable);
    Value *self = self_parameter(function);
    function->parameters = with_inserted(function->parameters, 0, self);
    for (size_t i = 0; i < member->calls.count; i++) {
        if (is_absorbed(object, node_operand(member->calls.items[i], 0))) {
            pass_block(member->calls.items[i], self);
        }
    }
    Builder builder = {&function->body, function->span};
    Values loaded = {0};
    for (size_t i = 0; i < member->free.count; i++) {
        VECTOR_PUSH(&loaded, read_from_block(object, &builder, self, member->free.items[i]));
    }
    substitute(*builder.place, member->free, loaded);
}

/* For the table, in the place of a method that is not absorbed. */
static Value *build_forwarder(Object *object, Builder *builder, size_t field) {
    Value *method = node_operand(object->maker, field);
    const Function *known = function_of(method);
    size_t arity = known != NULL && known->parameters.count < MOST_UNKNOWN_ARGUMENTS
                       ? known->parameters.count
                       : object->kind->arities[field];
    Values arguments = {0};
    for (size_t i = 0; i < arity; i++) {
        VECTOR_PUSH(&arguments, variable_temporary());
    }
    Value *self = self_parameter(known);
    Value *variable = variable_new(known != NULL ? known->name : symbol_of("method"));
    Function *forwarder = build_closure(builder, variable, with_inserted(arguments, 0, self));
    forwarder->origin = ORIGIN_WRAPPER;
    Builder body = {&forwarder->body, builder->span};
    build_final_call(&body, NULL, read_from_block(object, &body, self, method), arguments);
    return variable;
}

void make_block(const Kind *kind, Node **place) {
    Node *maker = *place;
    Object object = choose_members(kind, maker);
    Value *table = variable_new(symbol_of("methods"));
    object.shape = NEW(Shape);
    object.words = values_of(table);
    for (size_t i = 0; i < maker->operands.count; i++) {
        if (kind->arities[i] == 0) {
            VECTOR_PUSH(&object.words, node_operand(maker, i));
        }
    }
    for (size_t i = 0; i < object.members.count; i++) {
        if (object.members.items[i]->is_absorbed) {
            absorb(&object, object.members.items[i]);
        }
    }
    Builder builder = {place, maker->span};
    Values methods = {0};
    for (size_t i = 0; i < maker->operands.count; i++) {
        Value *method = node_operand(maker, i);
        if (kind->arities[i] > 0) {
            VECTOR_PUSH(&methods, is_absorbed(&object, method)
                                      ? method
                                      : build_forwarder(&object, &builder, i));
        }
    }
    build_construct(&builder, table, kind->table, methods);
    *object.shape = *kind->common;
    object.shape->width = object.words.count;
    maker->shape = object.shape;
    maker->operands = object.words;
}
