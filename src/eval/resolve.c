/* From the typed tree to nodes: gives each variable a slot, and finds what each closure captures
 * and which calls are tail calls. */
#include "eval/node.h"

#include "eval/primitive.h"
#include "support/fatal.h"
#include "support/memory.h"
#include "support/table.h"

/* The function whose body is being resolved. */
typedef struct Scope {
    struct Scope *outer;
    Node *closure;
    Function *function;
    size_t slots_in_use;
    Table places; /* from a Variable to the node that reads it */
    Table *lazy;  /* the Variables that hold a thunk */
} Scope;

static const Node *resolve(Scope *scope, const Typed *typed, bool is_tail);

static Node *node_new(NodeKind kind, const Typed *typed) {
    Node *node = NEW(Node);
    *node = (Node){.kind = kind, .typed = typed};
    return node;
}

static Node *add_part(Node *node, const Node *part) {
    VECTOR_PUSH(&node->parts, part);
    return node;
}

static Node *add_operand(Scope *scope, Node *node, const Typed *operand) {
    return add_part(node, resolve(scope, operand, false));
}

static Node *add_operands(Scope *scope, Node *node, TypedList operands) {
    for (size_t i = 0; i < operands.count; i++) {
        add_operand(scope, node, operands.items[i]);
    }
    return node;
}

static Node *constant_new(const Typed *typed, Value value) {
    Node *node = node_new(NODE_CONSTANT, typed);
    node->constant = value;
    return node;
}

/* Variables */

static size_t reserve_slots(Scope *scope, size_t count) {
    size_t first = scope->slots_in_use;
    scope->slots_in_use += count;
    if (scope->slots_in_use > scope->function->frame_size) {
        scope->function->frame_size = scope->slots_in_use;
    }
    return first;
}

static size_t declare(Scope *scope, const Variable *variable) {
    Node *local = node_new(NODE_LOCAL, NULL);
    local->slot = reserve_slots(scope, 1);
    table_put(&scope->places, variable, local);
    return local->slot;
}

static size_t declare_lazy(Scope *scope, const Variable *variable) {
    table_put(scope->lazy, variable, variable);
    return declare(scope, variable);
}

static const Node *place_of(Scope *scope, const Variable *variable) {
    if (scope == NULL) {
        fatal_fault("the variable %s is not in scope", variable->name->text);
    }
    Node *place = table_get(&scope->places, variable);
    if (place == NULL) {
        place = node_new(NODE_CAPTURED, NULL);
        place->slot = scope->closure->parts.count;
        add_part(scope->closure, place_of(scope->outer, variable));
        table_put(&scope->places, variable, place);
    }
    return place;
}

static const Node *resolve_variable(Scope *scope, const Typed *typed) {
    const Node *place = place_of(scope, typed->variable);
    bool is_lazy = table_get(scope->lazy, typed->variable) != NULL;
    return is_lazy ? add_part(node_new(NODE_FORCE, typed), place) : place;
}

static const NodePattern *resolve_pattern(Scope *scope, const TypedPattern *typed,
                                          const Type *type) {
    NodePattern *pattern = NEW(NodePattern);
    *pattern = (NodePattern){.typed = typed, .type = type};
    if (typed->kind == MATCH_ANYTHING && typed->variable != NULL) {
        pattern->slot = declare(scope, typed->variable);
    } else if (typed->kind == MATCH_LITERAL) {
        pattern->literal = value_of_literal(typed->literal);
    }
    for (size_t i = 0; i < typed->parts.count; i++) {
        const Type *whole = typed->component.type;
        const Type *part = typed->kind == MATCH_TUPLE
                               ? type_part(whole, i)
                               : data_field_types(typed->constructor, whole)[i];
        VECTOR_PUSH(&pattern->parts, resolve_pattern(scope, typed->parts.items[i], part));
    }
    return pattern;
}

/* Functions */

/* The scope of a new function, which as yet has no parameters. */
static Scope *open_function(Scope *outer, const Typed *typed) {
    Scope *scope = NEW(Scope);
    *scope = (Scope){.outer = outer,
                     .closure = node_new(NODE_CLOSURE, typed),
                     .function = NEW(Function),
                     .lazy = outer == NULL ? NEW(Table) : outer->lazy};
    scope->closure->function = scope->function;
    reserve_slots(scope, CLOSURE_SLOT + 1);
    return scope;
}

static const Node *close_function(Scope *scope, size_t arity, const Node *body) {
    scope->function->arity = arity;
    scope->function->body = body;
    return scope->closure;
}

/* A type is passed as an argument that is never looked at. */
static const Node *resolve_lambda(Scope *outer, const Typed *typed) {
    Scope *scope = open_function(outer, typed);
    size_t arity = 0;
    for (; arity < MOST_PARAMETERS; arity++) {
        if (typed->kind == TYPED_LAMBDA) {
            declare(scope, typed->lambda.parameter);
            typed = typed->lambda.body;
        } else if (typed->kind == TYPED_TYPE_LAMBDA) {
            reserve_slots(scope, 1);
            typed = typed->type_lambda.body;
        } else {
            break;
        }
    }
    return close_function(scope, arity, resolve(scope, typed, true));
}

static const Node *resolve_delayed(Scope *outer, const Typed *typed) {
    Scope *scope = open_function(outer, typed);
    reserve_slots(scope, 1);
    return close_function(scope, 1, resolve(scope, typed, true));
}

static const Node *resolve_fix(Scope *scope, const Typed *typed) {
    Node *node = node_new(NODE_FIX, typed);
    node->slot = declare_lazy(scope, typed->lambda.parameter);
    return add_operand(scope, node, typed->lambda.body);
}

/* Applications, of values and of types alike */

static const Typed *function_of(const Typed *call) {
    return call->kind == TYPED_APPLY ? call->apply.function : call->type_apply.function;
}

static Components callees_of(const Typed *call) {
    return call->kind == TYPED_APPLY ? call->apply.callees : call->type_apply.callees;
}

static bool is_plain_call(const Typed *typed) {
    bool is_call = typed->kind == TYPED_APPLY || typed->kind == TYPED_TYPE_APPLY;
    return is_call && callees_of(typed).count == 1;
}

static Node *add_argument(Scope *scope, Node *node, const Typed *call) {
    if (call->kind == TYPED_TYPE_APPLY) {
        return add_part(node, constant_new(call, TOP));
    }
    return add_operand(scope, node, call->apply.argument);
}

static Node *resolve_callees(Scope *scope, NodeKind kind, const Typed *call) {
    Node *node = node_new(kind, function_of(call));
    node->callees = callees_of(call);
    return add_operand(scope, node, function_of(call));
}

/* Adds f, a and b of `f a b` to one node. `later` arguments follow those of `call`. */
static void add_spine(Scope *scope, Node *node, const Typed *call, size_t later) {
    const Typed *function = function_of(call);
    bool is_merge = type_kind(function->type) == TYPE_INTERSECTION;
    if (!is_merge && is_plain_call(function)) {
        add_spine(scope, node, function, later + 1);
    } else {
        add_part(node, is_merge ? resolve_callees(scope, NODE_CALLEE, call)
                                : resolve(scope, function, false));
        node->slot = reserve_slots(scope, later + 1);
    }
    add_argument(scope, node, call);
}

static const Node *resolve_call(Scope *scope, const Typed *call, bool is_tail) {
    if (!is_plain_call(call)) {
        Node *node = resolve_callees(scope, NODE_OVERLOAD, call);
        node->typed = call;
        return add_argument(scope, node, call);
    }
    Node *node = node_new(is_tail ? NODE_TAIL_APPLY : NODE_APPLY, call);
    add_spine(scope, node, call, 0);
    return node;
}

/* Blocks and branches */

static const Node *resolve_let(Scope *scope, const TypedPattern *pattern, const Typed *value) {
    Node *node = add_operand(scope, node_new(NODE_LET, value), value);
    node->pattern = resolve_pattern(scope, pattern, value->type);
    return node;
}

static const Node *resolve_let_rec(Scope *scope, TypedBindings bindings) {
    Node *node = node_new(NODE_LET_REC, NULL);
    node->slot = scope->slots_in_use;
    for (size_t i = 0; i < bindings.count; i++) {
        declare(scope, bindings.items[i].variable);
    }
    for (size_t i = 0; i < bindings.count; i++) {
        add_part(node, resolve_lambda(scope, bindings.items[i].value));
    }
    return node;
}

static const Node *resolve_block(Scope *scope, const Typed *typed, bool is_tail) {
    Node *node = node_new(NODE_BLOCK, typed);
    for (size_t i = 0; i < typed->block.statements.count; i++) {
        const Statement *statement = &typed->block.statements.items[i];
        add_part(node, statement->kind == STATEMENT_LET
                           ? resolve_let(scope, statement->let.pattern, statement->let.value)
                           : resolve_let_rec(scope, statement->bindings));
    }
    return add_part(node, resolve(scope, typed->block.result, is_tail));
}

static const Node *resolve_if(Scope *scope, const Typed *typed, bool is_tail) {
    Node *node = add_operand(scope, node_new(NODE_IF, typed), typed->conditional.condition);
    add_part(node, resolve(scope, typed->conditional.then, is_tail));
    return add_part(node, resolve(scope, typed->conditional.otherwise, is_tail));
}

static const Node *resolve_case(Scope *scope, const Typed *typed, bool is_tail) {
    Node *node = add_operand(scope, node_new(NODE_CASE, typed), typed->match.subject);
    size_t slots_before = scope->slots_in_use;
    for (size_t i = 0; i < typed->match.arms.count; i++) {
        const TypedArm *typed_arm = &typed->match.arms.items[i];
        Node *arm = node_new(NODE_ARM, typed_arm->body);
        arm->pattern = resolve_pattern(scope, typed_arm->pattern, typed->match.subject->type);
        add_part(arm, resolve(scope, typed_arm->body, is_tail));
        if (typed_arm->guard != NULL) {
            add_operand(scope, arm, typed_arm->guard);
        }
        add_part(node, arm);
        scope->slots_in_use = slots_before;
    }
    return node;
}

/* Records and traits */

static const Node *add_fields(Scope *scope, Node *node, TypedFields fields) {
    for (size_t i = 0; i < fields.count; i++) {
        const TypedField *field = &fields.items[i];
        if (field->is_lazy) {
            Node *lazy = node_new(NODE_LAZY, field->value);
            add_part(node, add_part(lazy, resolve_delayed(scope, field->value)));
        } else {
            add_operand(scope, node, field->value);
        }
    }
    return node;
}

static const Node *resolve_project(Scope *scope, const Typed *typed) {
    Node *node = node_new(NODE_PROJECT, typed);
    node->fields = type_fields(typed->labelled.subject->type, typed->labelled.label);
    return add_operand(scope, node, typed->labelled.subject);
}

/* let variable = value */
static const Node *bind(Scope *scope, const Variable *variable, const Node *value) {
    TypedPattern *pattern = NEW(TypedPattern);
    *pattern = (TypedPattern){.kind = MATCH_ANYTHING, .variable = variable};
    Node *node = add_part(node_new(NODE_LET, NULL), value);
    node->pattern = resolve_pattern(scope, pattern, variable->type);
    return node;
}

/* A trait is a function from `self` to what it provides:
 *
 *     (let parent = ...; fun self -> (let super = parent self; body)) */
static const Node *resolve_trait(Scope *outer, const Typed *typed) {
    Node *whole = node_new(NODE_BLOCK, typed);
    Node *body = node_new(NODE_BLOCK, typed);
    Scope *scope = open_function(outer, typed);
    declare_lazy(scope, typed->trait.self);
    if (typed->trait.parent != NULL) {
        Variable *parent = NEW(Variable);
        *parent = (Variable){symbol_of("parent"), typed->trait.parent->type};
        add_part(whole, bind(outer, parent, resolve(outer, typed->trait.parent, false)));

        Node *inherit = node_new(NODE_INHERIT, typed);
        inherit->callees = type_components(parent->type);
        add_part(inherit, place_of(scope, parent));
        add_part(inherit, place_of(scope, typed->trait.self));
        add_part(body, bind(scope, typed->trait.super, inherit));
    }
    add_operand(scope, body, typed->trait.body);
    return add_part(whole, close_function(scope, 1, body));
}

static const Node *resolve_new(Scope *scope, const Typed *typed) {
    Node *node = node_new(NODE_NEW, typed);
    node->callees = type_components(typed->operand->type);
    return add_operand(scope, node, typed->operand);
}

/* Expressions */

static const Node *resolve_primitive(Scope *scope, const Typed *typed) {
    Node *node = node_new(NODE_PRIMITIVE, typed);
    if (primitive_info(typed->primitive.operation)->failure != FAILS_NEVER) {
        node->position = error_position(typed->span);
    }
    return add_operands(scope, node, typed->primitive.arguments);
}

static const Node *resolve_pair(Scope *scope, NodeKind kind, const Typed *typed) {
    Node *node = add_operand(scope, node_new(kind, typed), typed->pair.left);
    return add_operand(scope, node, typed->pair.right);
}

static const Node *resolve_form(Scope *scope, const Typed *typed, bool is_tail) {
    switch (typed->kind) {
    case TYPED_LITERAL:
        return constant_new(typed, value_of_literal(typed->literal));
    case TYPED_VARIABLE:
        return resolve_variable(scope, typed);
    case TYPED_CONVERT:
        return add_operand(scope, node_new(NODE_REDUCE, typed), typed->operand);
    case TYPED_LAMBDA:
    case TYPED_TYPE_LAMBDA:
        return resolve_lambda(scope, typed);
    case TYPED_FIX:
        return resolve_fix(scope, typed);
    case TYPED_APPLY:
    case TYPED_TYPE_APPLY:
        return resolve_call(scope, typed, is_tail);
    case TYPED_BLOCK:
        return resolve_block(scope, typed, is_tail);
    case TYPED_IF:
        return resolve_if(scope, typed, is_tail);
    case TYPED_CASE:
        return resolve_case(scope, typed, is_tail);
    case TYPED_MERGE:
        return resolve_pair(scope, NODE_MERGE, typed);
    case TYPED_RECORD:
        if (typed->record.fields.count == 0) {
            return constant_new(typed, TOP);
        }
        return add_fields(scope, node_new(NODE_RECORD, typed), typed->record.fields);
    case TYPED_PROJECT:
        return resolve_project(scope, typed);
    case TYPED_WITH:
        return add_fields(scope,
                          add_operand(scope, node_new(NODE_WITH, typed), typed->record.subject),
                          typed->record.fields);
    case TYPED_WITHOUT:
        return add_operand(scope, node_new(NODE_WITHOUT, typed), typed->labelled.subject);
    case TYPED_TUPLE:
        return add_operands(scope, node_new(NODE_TUPLE, typed), typed->elements);
    case TYPED_LIST:
        return add_operands(scope, node_new(NODE_LIST, typed), typed->elements);
    case TYPED_CONSTRUCT:
        return add_operands(scope, node_new(NODE_CONSTRUCT, typed), typed->construct.arguments);
    case TYPED_PRIMITIVE:
        return resolve_primitive(scope, typed);
    case TYPED_EQUAL:
        return resolve_pair(scope, NODE_EQUAL, typed);
    case TYPED_SHOW:
        return add_operand(scope, node_new(NODE_SHOW, typed), typed->operand);
    case TYPED_CONCATENATE:
        return add_operands(scope, node_new(NODE_CONCATENATE, typed), typed->elements);
    case TYPED_TRAIT:
        return resolve_trait(scope, typed);
    case TYPED_NEW:
        return resolve_new(scope, typed);
    case TYPED_FOREIGN:
    case TYPED_ERROR:
        break;
    }
    fatal_fault("the evaluator was given a form that it cannot run");
}

/* The slots that an expression takes are free again after it. */
static const Node *resolve(Scope *scope, const Typed *typed, bool is_tail) {
    size_t slots_before = scope->slots_in_use;
    const Node *node = resolve_form(scope, typed, is_tail);
    scope->slots_in_use = slots_before;
    return node;
}

const Node *resolve_program(const Typed *program) {
    return resolve_delayed(NULL, program);
}
