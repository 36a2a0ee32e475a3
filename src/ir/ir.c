/* Making values and nodes, and asking simple questions of them. */
#include "ir/ir.h"

#include <string.h>

#include "fandc/call.h"
#include "fandc/value.h"
#include "support/memory.h"
#include "support/table.h"

Value *variable_of_type(const Symbol *name, const Type *type) {
    Value *variable = NEW(Value);
    variable->name = name == NULL ? symbol_of("t") : name;
    variable->type = type;
    variable->contents = fact_of_type(type).contents;
    return variable;
}

Value *variable_new(const Symbol *name) {
    return variable_of_type(name, NULL);
}

Value *variable_temporary(void) {
    return variable_new(NULL);
}

Value *variable_like(const Value *model) {
    Value *variable = variable_of_type(model->name, model->type);
    variable->lambda_type = model->lambda_type;
    return variable;
}

Value *variable_for_part(const Value *model, size_t index) {
    const Type *type = model->type;
    bool has_part = type != NULL && index < type_part_count(type) &&
                    (type_kind(type) == TYPE_TUPLE || type_kind(type) == TYPE_REF);
    return variable_of_type(model->name, has_part ? type_part(type, index) : NULL);
}

Value *literal_new(Literal literal) {
    Value *value = NEW(Value);
    value->literal = literal;
    value->is_constant = true;
    if (literal.base != BASE_STRING) {
        value->contents = literal.base == BASE_DOUBLE ? HOLDS_DOUBLE : HOLDS_SCALAR;
    }
    return value;
}

Value *literal_int(int64_t integer) {
    return literal_new((Literal){.base = BASE_INT, .integer = integer});
}

Value *literal_bool(bool boolean) {
    return literal_new((Literal){.base = BASE_BOOL, .boolean = boolean});
}

Value *literal_unit(void) {
    return literal_new((Literal){.base = BASE_UNIT});
}

uint64_t literal_word(const Value *value) {
    switch (value->literal.base) {
    case BASE_INT:
        return fa_from_int(value->literal.integer);
    case BASE_DOUBLE:
        return fa_from_double(value->literal.real);
    case BASE_CHAR:
        return value->literal.character;
    case BASE_BOOL:
        return value->literal.boolean;
    default:
        return FA_UNIT;
    }
}

bool value_same(const Value *left, const Value *right) {
    if (!is_literal(left) || !is_literal(right)) {
        return left == right;
    }
    if (left->literal.base != right->literal.base || left->contents != right->contents) {
        return false;
    }
    if (left->literal.base == BASE_STRING) {
        return left->literal.string == right->literal.string;
    }
    return literal_word(left) == literal_word(right);
}

Value *value_resolve(Value *value) {
    while (value->replacement != NULL) {
        value = value->replacement;
    }
    return value;
}

Node *defined_by(const Value *value, NodeKind kind) {
    Node *definition = value->definition;
    return definition != NULL && definition->kind == kind ? definition : NULL;
}

Function *function_of(const Value *value) {
    const Node *definition = defined_by(value, NODE_FUNCTION);
    return definition == NULL ? NULL : definition->function;
}

void absorb_identity(Function *outer, const Function *inner) {
    bool is_written = inner->origin == ORIGIN_NAMED || inner->origin == ORIGIN_ANONYMOUS;
    if (outer->origin == ORIGIN_WRAPPER && is_written) {
        outer->name = inner->name;
        outer->span = inner->span;
        outer->origin = ORIGIN_ANONYMOUS;
    }
}

Values values_of(Value *value) {
    return (Values){memory_copy(&value, sizeof value), 1, 1};
}

Values values_pair(Value *first, Value *second) {
    Values values = {0};
    VECTOR_PUSH(&values, first);
    VECTOR_PUSH(&values, second);
    return values;
}

Values values_slice(Values values, size_t start, size_t end) {
    if (start == end) {
        return (Values){0};
    }
    size_t count = end - start;
    return (Values){memory_copy(values.items + start, count * sizeof(Value *)), count, count};
}

Values values_copy(Values values) {
    return values_slice(values, 0, values.count);
}

Values values_like(Values models) {
    Values values = values_copy(models);
    for (size_t i = 0; i < values.count; i++) {
        values.items[i] = variable_like(values.items[i]);
    }
    return values;
}

void values_append(Values *values, Values more) {
    for (size_t i = 0; i < more.count; i++) {
        VECTOR_PUSH(values, more.items[i]);
    }
}

bool values_same(Values left, Values right) {
    if (left.count != right.count) {
        return false;
    }
    for (size_t i = 0; i < left.count; i++) {
        if (!value_same(left.items[i], right.items[i])) {
            return false;
        }
    }
    return true;
}

size_t values_index(Values values, const Value *value) {
    size_t index = 0;
    while (index < values.count && values.items[index] != value) {
        index++;
    }
    return index;
}

Node *node_new(NodeKind kind, Span span, Values operands) {
    Node *node = NEW(Node);
    node->kind = kind;
    node->span = span;
    node->operands = operands;
    return node;
}

void node_add_result(Node *node, Value *result) {
    VECTOR_PUSH(&node->results, result);
    result->definition = node;
}

void node_set_results(Node *node, Values results) {
    node->results = results;
    for (size_t i = 0; i < results.count; i++) {
        results.items[i]->definition = node;
    }
}

void make_copy(Node *node, Value *value) {
    node->kind = NODE_COPY;
    node->operands = values_of(value);
}

void make_vacant(Node *node) {
    make_copy(node, literal_unit());
    node_set_results(node, values_of(variable_temporary()));
}

void make_ready_cell(Node *node, Value *value) {
    node->kind = NODE_CONSTRUCT;
    node->shape = shape_of_ready_cell();
    node->operands = values_pair(literal_int(FA_CELL_READY), value);
}

static void substitute_in_node(Node *node, void *substitution) {
    for (size_t i = 0; i < node->operands.count; i++) {
        Value *replacement = table_get(substitution, node_operand(node, i));
        node->operands.items[i] = replacement != NULL ? replacement : node_operand(node, i);
    }
}

void substitute(Node *block, Values from, Values to) {
    Table substitution = {0};
    for (size_t i = 0; i < from.count; i++) {
        table_put(&substitution, from.items[i], to.items[i]);
    }
    walk_nodes(block, substitute_in_node, &substitution);
}

Nodes members_of(Node *node) {
    Nodes members = {0};
    if (node->kind != NODE_GROUP) {
        VECTOR_PUSH(&members, node);
        return members;
    }
    for (Node *member = node->members; member != NULL; member = member->next) {
        VECTOR_PUSH(&members, member);
    }
    return members;
}

Values bound_by(const Node *node) {
    bool has_label = node->kind == NODE_LABEL || node->kind == NODE_LOOP;
    return has_label ? node->label->parameters : node->results;
}

Values *parameters_of(const Node *node) {
    if (node->kind == NODE_FUNCTION) {
        return &node->function->parameters;
    }
    return node->kind == NODE_LABEL || node->kind == NODE_LOOP ? &node->label->parameters : NULL;
}

Node **body_of(Node *node) {
    if (parameters_of(node) == NULL) {
        return NULL;
    }
    return node->kind == NODE_LOOP ? &node->next : node_block(node, 0);
}

const Values *receivers_of(const Node *node) {
    if (node->kind == NODE_JUMP || node->kind == NODE_LOOP) {
        return &node->label->parameters;
    }
    const Function *callee = direct_callee(node);
    return callee == NULL ? NULL : &callee->parameters;
}

Value *argument_at(const Node *node, size_t index) {
    return node_operand(node, node->kind == NODE_CALL ? 1 + index : index);
}

size_t node_block_count(const Node *node) {
    switch (node->kind) {
    case NODE_FUNCTION:
    case NODE_GROUP:
    case NODE_LABEL:
        return 1;
    case NODE_SWITCH:
        return node->choice.arms.count;
    default:
        return 0;
    }
}

Node **node_block(Node *node, size_t index) {
    switch (node->kind) {
    case NODE_FUNCTION:
        return &node->function->body;
    case NODE_GROUP:
        return &node->members;
    case NODE_LABEL:
        return &node->label->body;
    default:
        return &node->choice.arms.items[index].body;
    }
}

size_t branch_count(const Node *node) {
    return node->kind == NODE_LABEL || node->kind == NODE_SWITCH ? node_block_count(node) : 0;
}

void walk_nodes(Node *block, void (*visit)(Node *node, void *context), void *context) {
    for (Node *node = block; node != NULL; node = node->next) {
        visit(node, context);
        for (size_t i = 0; i < node_block_count(node); i++) {
            walk_nodes(*node_block(node, i), visit, context);
        }
    }
}

static void walk_owned(Node *block, Function *owner,
                       void (*visit)(Node *node, Function *owner, void *context), void *context) {
    for (Node *node = block; node != NULL; node = node->next) {
        visit(node, owner, context);
        Function *inner = node->kind == NODE_FUNCTION ? node->function : owner;
        for (size_t i = 0; i < node_block_count(node); i++) {
            walk_owned(*node_block(node, i), inner, visit, context);
        }
    }
}

void walk_function(Function *function, void (*visit)(Node *node, Function *owner, void *context),
                   void *context) {
    walk_owned(function->body, function, visit, context);
}

static void add_own_nodes(Nodes *nodes, Node *block) {
    for (Node *node = block; node != NULL; node = node->next) {
        VECTOR_PUSH(nodes, node);
        for (size_t i = 0; i < branch_count(node); i++) {
            add_own_nodes(nodes, *node_block(node, i));
        }
    }
}

Nodes own_nodes(Node *block) {
    Nodes nodes = {0};
    add_own_nodes(&nodes, block);
    return nodes;
}

Function *direct_callee(const Node *node) {
    if (node->kind != NODE_CALL) {
        return NULL;
    }
    Function *function = function_of(node_operand(node, 0));
    bool is_exact = function != NULL && function->parameters.count == node->operands.count - 1;
    return is_exact ? function : NULL;
}

bool is_object(const Node *node) {
    return node->kind == NODE_FUNCTION || node->kind == NODE_CONSTRUCT || is_mutable_object(node);
}

bool is_mutable_object(const Node *node) {
    return node->kind == NODE_DELAY || node->kind == NODE_HOLE;
}

bool is_tail_call(const Node *node) {
    return node->kind == NODE_CALL && node->next->kind == NODE_RETURN &&
           values_same(node->results, node->next->operands);
}

bool is_primitive(const Node *node, Primitive primitive) {
    return node->kind == NODE_PRIMITIVE && node->primitive == primitive;
}

bool is_support(const Node *node, const char *name) {
    return node->kind == NODE_SUPPORT && strcmp(node->support, name) == 0;
}

bool has_type_operand(const Node *node) {
    return (is_primitive(node, PRIMITIVE_ARRAY_GET) || is_primitive(node, PRIMITIVE_ARRAY_SET)) &&
           node->operands.count > primitive_info(node->primitive)->arity;
}

static bool can_fail(const Node *node) {
    if (node->primitive == PRIMITIVE_INT_DIVIDE || node->primitive == PRIMITIVE_INT_REMAINDER) {
        const Value *divisor = node_operand(node, 1);
        return !is_literal(divisor) || literal_word(divisor) == 0;
    }
    return primitive_info(node->primitive)->failure != FAILS_NEVER;
}

bool has_effect(const Node *node) {
    switch (node->kind) {
    case NODE_COPY:
    case NODE_FUNCTION:
    case NODE_CONSTRUCT:
    case NODE_DELAY:
    case NODE_GROUP:
    case NODE_FIELD:
    case NODE_HOLE:
        return false;
    case NODE_CALL: {
        const Function *callee = direct_callee(node);
        return callee == NULL || !callee->is_pure;
    }
    case NODE_PRIMITIVE:
        return primitive_info(node->primitive)->effect == EFFECT_WRITES || can_fail(node);
    default:
        return true;
    }
}

bool is_movable(const Node *node) {
    if (node->kind == NODE_PRIMITIVE && primitive_info(node->primitive)->effect != EFFECT_PURE) {
        return false;
    }
    /* Two cells are told apart by how often their effects happen. */
    bool makes_cell = is_mutable_object(node);
    for (const Node *member = node->kind == NODE_GROUP ? node->members : NULL; member != NULL;
         member = member->next) {
        makes_cell |= member->kind == NODE_DELAY;
    }
    return !makes_cell && !has_effect(node);
}
