/* Gives each variable a slot, joins nested lambdas and applications, and marks the tail calls. */
#include "eval/resolve.h"

#include "eval/ability/ability.h"
#include "eval/primitive.h"
#include "eval/reduce/idle.h"
#include "eval/reduce/view.h"
#include "eval/slots.h"
#include "support/blame.h"
#include "support/fatal.h"
#include "support/memory.h"
#include "typed/build.h"
#include "typed/pattern.h"

static const Node *resolve(Slots *slots, const Typed *typed, bool is_tail);

static Node *add_operand(Slots *slots, Node *node, const Typed *operand) {
    return node_add(node, resolve(slots, operand, false));
}

static Node *add_operands(Slots *slots, Node *node, TypedList operands) {
    for (size_t i = 0; i < operands.count; i++) {
        add_operand(slots, node, operands.items[i]);
    }
    return node;
}

static Node *constant_new(const Typed *typed, Value value) {
    Node *node = node_for(NODE_CONSTANT, typed);
    node->constant = value;
    return node;
}

static const NodePattern *resolve_pattern(Slots *slots, const TypedPattern *typed,
                                          const Type *type) {
    NodePattern *pattern = NEW(NodePattern);
    *pattern = (NodePattern){.typed = typed, .type = type};
    if (typed->kind == MATCH_AS || pattern_variable(typed) != NULL) {
        const Node *shared =
            table_get(&slots->places, typed->variable); /* by another alternative */
        pattern->slot = shared != NULL ? shared->slot : slots_declare(slots, typed->variable);
    } else if (typed->kind == MATCH_LITERAL) {
        pattern->literal = value_of_literal(typed->literal);
    } else if (typed->kind == MATCH_FIELD) {
        pattern->fields = type_fields(type, field_label(typed->component.type));
    }
    for (size_t i = 0; i < typed->parts.count; i++) {
        const Type *part = pattern_part_type(typed, i, type);
        VECTOR_PUSH(&pattern->parts, resolve_pattern(slots, typed->parts.items[i], part));
    }
    return pattern;
}

/* Functions */

/* A type is passed as an argument, which is looked at only for its abilities. */
static const Node *resolve_lambda(Slots *outer, const Typed *typed) {
    Slots *slots = slots_open(outer, typed);
    size_t arity = 0;
    for (; arity < MOST_PARAMETERS; arity++) {
        if (typed->kind == TYPED_LAMBDA) {
            slots_declare(slots, typed->lambda.parameter);
            typed = typed->lambda.body;
        } else if (typed->kind == TYPED_TYPE_LAMBDA) {
            declare_type_parameter(slots, typed->type_lambda.parameter);
            typed = typed->type_lambda.body;
        } else {
            break;
        }
    }
    return slots_close(slots, arity, resolve(slots, typed, true));
}

static const Node *resolve_delayed(Slots *outer, const Typed *typed) {
    Slots *slots = slots_open(outer, typed);
    slots_reserve(slots, 1);
    return slots_close(slots, 1, resolve(slots, typed, true));
}

static const Node *resolve_fix(Slots *slots, const Typed *typed) {
    Node *node = node_for(NODE_FIX, typed);
    node->slot = slots_declare_lazy(slots, typed->lambda.parameter);
    return add_operand(slots, node, typed->lambda.body);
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

static bool asks_for_abilities(Components foralls) {
    for (size_t i = 0; i < foralls.count; i++) {
        if (type_abilities(foralls.items[i].type) != 0) {
            return true;
        }
    }
    return false;
}

static Node *add_argument(Slots *slots, Node *node, const Typed *call) {
    if (call->kind == TYPED_TYPE_APPLY) {
        return node_add(node, asks_for_abilities(callees_of(call))
                                  ? resolve_type_value(slots, call, call->type_apply.argument)
                                  : constant_new(call, TOP));
    }
    return add_operand(slots, node, call->apply.argument);
}

static Node *resolve_callees(Slots *slots, NodeKind kind, const Typed *call) {
    Node *node = node_for(kind, function_of(call));
    node->callees = callees_of(call);
    return add_operand(slots, node, function_of(call));
}

/* Adds f, a and b of `f a b` to one node. `later` arguments follow those of `call`. */
static void add_spine(Slots *slots, Node *node, const Typed *call, size_t later) {
    const Typed *function = function_of(call);
    bool is_merge = type_kind(function->type) == TYPE_INTERSECTION;
    if (!is_merge && is_plain_call(function)) {
        add_spine(slots, node, function, later + 1);
    } else {
        node_add(node, is_merge ? resolve_callees(slots, NODE_CALLEE, call)
                                : resolve(slots, function, false));
        node->slot = slots_reserve(slots, later + 1);
    }
    add_argument(slots, node, call);
}

static const Node *resolve_call(Slots *slots, const Typed *call, bool is_tail) {
    const char *position = span_is_users(call->span) ? span_describe(call->span) : NULL;
    if (!is_plain_call(call)) {
        Node *node = resolve_callees(slots, NODE_OVERLOAD, call);
        node->typed = call;
        node->position = position;
        return add_argument(slots, node, call);
    }
    NodeKind waiting = slots->keeps_trail && position != NULL ? NODE_TRAILED_APPLY : NODE_APPLY;
    Node *node = node_for(is_tail ? NODE_TAIL_APPLY : waiting, call);
    node->position = position;
    add_spine(slots, node, call, 0);
    return node;
}

/* Blocks and branches */

static const Node *resolve_let(Slots *slots, const TypedPattern *pattern, const Typed *value) {
    Node *node = add_operand(slots, node_for(NODE_LET, value), value);
    node->pattern = resolve_pattern(slots, pattern, value->type);
    return node;
}

static const Node *resolve_let_rec(Slots *slots, TypedBindings bindings) {
    Node *node = node_for(NODE_LET_REC, NULL);
    node->slot = slots->in_use;
    for (size_t i = 0; i < bindings.count; i++) {
        slots_declare(slots, bindings.items[i].variable);
    }
    for (size_t i = 0; i < bindings.count; i++) {
        node_add(node, resolve_lambda(slots, bindings.items[i].value));
    }
    return node;
}

static const Node *resolve_block(Slots *slots, const Typed *typed, bool is_tail) {
    Node *node = node_for(NODE_BLOCK, typed);
    for (size_t i = 0; i < typed->block.statements.count; i++) {
        const Statement *statement = &typed->block.statements.items[i];
        node_add(node, statement->kind == STATEMENT_LET
                           ? resolve_let(slots, statement->let.pattern, statement->let.value)
                           : resolve_let_rec(slots, statement->bindings));
        if (statement->member != NULL) {
            Node *member = node_for(NODE_MEMBER, NULL);
            member->member = statement->member;
            node_add(node, node_add(member, slots_place(slots, statement->let.pattern->variable)));
        }
    }
    return node_add(node, resolve(slots, typed->block.result, is_tail));
}

static const Node *resolve_if(Slots *slots, const Typed *typed, bool is_tail) {
    Node *node = add_operand(slots, node_for(NODE_IF, typed), typed->conditional.condition);
    node_add(node, resolve(slots, typed->conditional.then, is_tail));
    return node_add(node, resolve(slots, typed->conditional.otherwise, is_tail));
}

static const Node *resolve_case(Slots *slots, const Typed *typed, bool is_tail) {
    Node *node = add_operand(slots, node_for(NODE_CASE, typed), typed->match.subject);
    size_t in_use_before = slots->in_use;
    for (size_t i = 0; i < typed->match.arms.count; i++) {
        const TypedArm *typed_arm = &typed->match.arms.items[i];
        Node *arm = node_for(NODE_ARM, typed_arm->body);
        arm->pattern = resolve_pattern(slots, typed_arm->pattern, typed->match.subject->type);
        node_add(arm, resolve(slots, typed_arm->body, is_tail));
        if (typed_arm->guard != NULL) {
            add_operand(slots, arm, typed_arm->guard);
        }
        node_add(node, arm);
        slots->in_use = in_use_before;
    }
    return node;
}

/* Records and traits */

static const Node *add_fields(Slots *slots, Node *node, TypedFields fields) {
    for (size_t i = 0; i < fields.count; i++) {
        const TypedField *field = &fields.items[i];
        if (field->is_lazy) {
            Node *lazy = node_for(NODE_LAZY, field->value);
            node_add(node, node_add(lazy, resolve_delayed(slots, field->value)));
        } else {
            add_operand(slots, node, field->value);
        }
    }
    return node;
}

static const Node *resolve_project(Slots *slots, const Typed *typed) {
    Node *node = node_for(NODE_PROJECT, typed);
    node->fields = type_fields(typed->labelled.subject->type, typed->labelled.label);
    return add_operand(slots, node, typed->labelled.subject);
}

/* let variable = value */
static const Node *bind(Slots *slots, const Variable *variable, const Node *value) {
    Node *node = node_add(node_for(NODE_LET, NULL), value);
    node->pattern = resolve_pattern(slots, pattern_anything(variable), variable->type);
    return node;
}

/* A trait is a function from `self` to what it provides:
 *
 *     (let parent = ...; fun self -> (let super = parent self; body)) */
static const Node *resolve_trait(Slots *outer, const Typed *typed) {
    Node *whole = node_for(NODE_BLOCK, typed);
    Node *body = node_for(NODE_BLOCK, typed);
    Slots *slots = slots_open(outer, typed);
    slots_declare_lazy(slots, typed->trait.self);
    if (typed->trait.parent != NULL) {
        const Variable *parent = typed_variable_new(symbol_of("parent"), typed->trait.parent->type);
        node_add(whole, bind(outer, parent, resolve(outer, typed->trait.parent, false)));

        Node *inherit = node_for(NODE_INHERIT, typed);
        inherit->callees = type_components(parent->type);
        node_add(inherit, slots_place(slots, parent));
        node_add(inherit, slots_place(slots, typed->trait.self));
        node_add(body, bind(slots, typed->trait.super, inherit));
    }
    add_operand(slots, body, typed->trait.body);
    return node_add(whole, slots_close(slots, 1, body));
}

static const Node *resolve_new(Slots *slots, const Typed *typed) {
    Node *node = node_for(NODE_NEW, typed);
    node->callees = type_components(typed->operand->type);
    return add_operand(slots, node, typed->operand);
}

static const Node *resolve_forward(Slots *slots, const Typed *typed) {
    Node *node = node_for(NODE_FORWARD, typed);
    node->callees = type_components(typed->pair.left->type);
    add_operand(slots, node, typed->pair.left);
    return node_add(node, resolve_delayed(slots, typed->pair.right));
}

/* Expressions */

static const Node *resolve_primitive(Slots *slots, const Typed *typed) {
    if (typed->primitive.operation == PRIMITIVE_ATTEMPT) {
        return add_operands(slots, node_for(NODE_ATTEMPT, typed), typed->primitive.arguments);
    }
    Node *node =
        node_for(takes_cell(typed->primitive.operation) ? NODE_ON_CELL : NODE_PRIMITIVE, typed);
    if (primitive_info(typed->primitive.operation)->failure != FAILS_NEVER) {
        node->position = error_position(typed->span);
    }
    return add_operands(slots, node, typed->primitive.arguments);
}

static Node *resolve_pair(Slots *slots, NodeKind kind, const Typed *typed) {
    Node *node = add_operand(slots, node_for(kind, typed), typed->pair.left);
    return add_operand(slots, node, typed->pair.right);
}

/* Adds the type of the operands, for a form that goes by it. */
static const Node *add_type(Slots *slots, Node *node, const Type *type) {
    return node_add(node, resolve_type_value(slots, node->typed, type));
}

static const Node *resolve_form(Slots *slots, const Typed *typed, bool is_tail) {
    switch (typed->kind) {
    case TYPED_LITERAL:
        return constant_new(typed, value_of_literal(typed->literal));
    case TYPED_VARIABLE:
        return slots_read(slots, typed);
    case TYPED_CONVERT:
        if (reduction_is_idle(typed->operand->type, typed->type)) {
            return resolve(slots, typed->operand, is_tail);
        }
        return add_operand(slots, node_for(NODE_REDUCE, typed), typed->operand);
    case TYPED_LAMBDA:
    case TYPED_TYPE_LAMBDA:
        return resolve_lambda(slots, typed);
    case TYPED_FIX:
        return resolve_fix(slots, typed);
    case TYPED_APPLY:
    case TYPED_TYPE_APPLY:
        return resolve_call(slots, typed, is_tail);
    case TYPED_BLOCK:
        return resolve_block(slots, typed, is_tail);
    case TYPED_IF:
        return resolve_if(slots, typed, is_tail);
    case TYPED_CASE:
        return resolve_case(slots, typed, is_tail);
    case TYPED_MERGE:
        return resolve_pair(slots, NODE_MERGE, typed);
    case TYPED_RECORD:
        if (typed->record.fields.count == 0) {
            return constant_new(typed, TOP);
        }
        return add_fields(slots, node_for(NODE_RECORD, typed), typed->record.fields);
    case TYPED_PROJECT:
        return resolve_project(slots, typed);
    case TYPED_WITH:
        return add_fields(slots,
                          add_operand(slots, node_for(NODE_WITH, typed), typed->record.subject),
                          typed->record.fields);
    case TYPED_COMPONENT:
        return add_operand(slots, node_for(NODE_COMPONENT, typed), typed->component.subject);
    case TYPED_WITHOUT:
        return add_operand(slots, node_for(NODE_WITHOUT, typed), typed->labelled.subject);
    case TYPED_TUPLE:
        return add_operands(slots, node_for(NODE_TUPLE, typed), typed->elements);
    case TYPED_LIST:
        return add_operands(slots, node_for(NODE_LIST, typed), typed->elements);
    case TYPED_CONSTRUCT:
        return add_operands(slots, node_for(NODE_CONSTRUCT, typed), typed->construct.arguments);
    case TYPED_PRIMITIVE:
        return resolve_primitive(slots, typed);
    case TYPED_EQUAL:
        return add_type(slots, resolve_pair(slots, NODE_EQUAL, typed), typed->pair.left->type);
    case TYPED_COMPARE:
        return add_type(slots, resolve_pair(slots, NODE_COMPARE, typed), typed->pair.left->type);
    case TYPED_HASH:
        return add_type(slots, resolve_pair(slots, NODE_HASH, typed), typed->pair.right->type);
    case TYPED_IS_UNIT:
        return add_type(slots, node_for(NODE_IS_UNIT, typed), typed->asked);
    case TYPED_SHOW:
        return add_type(slots, add_operand(slots, node_for(NODE_SHOW, typed), typed->operand),
                        typed->operand->type);
    case TYPED_CONCATENATE:
        return add_operands(slots, node_for(NODE_CONCATENATE, typed), typed->elements);
    case TYPED_TRAIT:
        return resolve_trait(slots, typed);
    case TYPED_NEW:
        return resolve_new(slots, typed);
    case TYPED_FORWARD:
        return resolve_forward(slots, typed);
    case TYPED_FOREIGN:
    case TYPED_ERROR:
        break;
    }
    fatal_fault("the evaluator was given a form that it cannot run");
}

/* The slots that an expression takes are free again after it. */
static const Node *resolve(Slots *slots, const Typed *typed, bool is_tail) {
    size_t in_use_before = slots->in_use;
    const Node *node = resolve_form(slots, typed, is_tail);
    slots->in_use = in_use_before;
    return node;
}

const Node *resolve_program(const Typed *program) {
    return resolve_delayed(NULL, program);
}

const Node *resolve_with_trail(const Typed *program) {
    Slots *slots = slots_open(NULL, program);
    slots->keeps_trail = true;
    slots_reserve(slots, 1);
    return slots_close(slots, 1, resolve(slots, program, false));
}
