/* Primitives as C. */
#include <inttypes.h>

#include "emit/emitter.h"

/* The primitives that C has operators for. Arithmetic on words is unsigned, and so wraps. */
typedef enum {
    ON_WORDS,
    ON_SIGNED,
    ON_DOUBLES,
} Operands;

typedef struct {
    const char *symbol;
    Operands operands;
} Operator;

static const Operator operators[PRIMITIVE_COUNT] = {
    [PRIMITIVE_INT_ADD] = {"+", ON_WORDS},
    [PRIMITIVE_INT_SUBTRACT] = {"-", ON_WORDS},
    [PRIMITIVE_INT_MULTIPLY] = {"*", ON_WORDS},
    [PRIMITIVE_INT_DIVIDE] = {"/", ON_SIGNED},
    [PRIMITIVE_INT_REMAINDER] = {"%", ON_SIGNED},
    [PRIMITIVE_INT_EQUAL] = {"==", ON_WORDS},
    [PRIMITIVE_INT_LESS] = {"<", ON_SIGNED},
    [PRIMITIVE_INT_LESS_EQUAL] = {"<=", ON_SIGNED},
    [PRIMITIVE_INT_GREATER] = {">", ON_SIGNED},
    [PRIMITIVE_INT_GREATER_EQUAL] = {">=", ON_SIGNED},
    [PRIMITIVE_DOUBLE_ADD] = {"+", ON_DOUBLES},
    [PRIMITIVE_DOUBLE_SUBTRACT] = {"-", ON_DOUBLES},
    [PRIMITIVE_DOUBLE_MULTIPLY] = {"*", ON_DOUBLES},
    [PRIMITIVE_DOUBLE_DIVIDE] = {"/", ON_DOUBLES},
    [PRIMITIVE_DOUBLE_EQUAL] = {"==", ON_DOUBLES},
    [PRIMITIVE_DOUBLE_LESS] = {"<", ON_DOUBLES},
    [PRIMITIVE_DOUBLE_LESS_EQUAL] = {"<=", ON_DOUBLES},
    [PRIMITIVE_DOUBLE_GREATER] = {">", ON_DOUBLES},
    [PRIMITIVE_DOUBLE_GREATER_EQUAL] = {">=", ON_DOUBLES},
    [PRIMITIVE_CHAR_EQUAL] = {"==", ON_WORDS},
};

/* Left to the runtime: a division that may trap, and two literals, which C takes as `int`. */
bool is_c_operator(const Node *node) {
    if (node->kind != NODE_PRIMITIVE || operators[node->primitive].symbol == NULL) {
        return false;
    }
    const Value *right = node_operand(node, 1);
    if (primitive_info(node->primitive)->failure != FAILS_NEVER) {
        return is_literal(right) && right->literal.integer > 0;
    }
    return !is_literal(node_operand(node, 0)) || !is_literal(right);
}

static const char *operand_text(Emitter *emitter, Value *value, Operands operands) {
    const char *text = operand_as(emitter, value, operands == ON_DOUBLES ? C_DOUBLE : C_WORD);
    if (operands != ON_SIGNED) {
        return text;
    }
    if (is_literal(value) && value->literal.integer != INT64_MIN) {
        return format_string("%" PRId64, value->literal.integer);
    }
    return format_string("(int64_t)%s", text);
}

static Expression operator_expression(Emitter *emitter, const Node *node) {
    Operator infix = operators[node->primitive];
    const char *left = operand_text(emitter, node_operand(node, 0), infix.operands);
    const char *right = operand_text(emitter, node_operand(node, 1), infix.operands);
    const char *text = format_string("%s %s %s", left, infix.symbol, right);
    char result = primitive_info(node->primitive)->result;
    if (result == 'i' && infix.operands == ON_SIGNED) {
        return (Expression){.text = format_string("(fa_value)(%s)", text), .type = C_WORD};
    }
    return (Expression){text, result == 'd' ? C_DOUBLE : C_WORD, true};
}

/* A call of the runtime, with no closing parenthesis yet. */
static const char *open_call(Emitter *emitter, const char *name, Values operands) {
    Text text = {0};
    text_format(&text, "fa_%s(", name);
    for (size_t i = 0; i < operands.count; i++) {
        text_format(&text, "%s%s", i > 0 ? ", " : "", word_of(emitter, operands.items[i]));
    }
    return text_string(&text);
}

Expression runtime_call(Emitter *emitter, const char *name, Values operands) {
    return word_expression(format_string("%s)", open_call(emitter, name, operands)));
}

/* With the node's position, for a function that can fail. */
Expression runtime_call_at(Emitter *emitter, const char *name, Values operands, const Node *node) {
    const char *call = open_call(emitter, name, operands);
    return word_expression(format_string("%s, %s)", call, position_of(emitter, node)));
}

Expression primitive_expression(Emitter *emitter, const Node *node) {
    const PrimitiveInfo *info = primitive_info(node->primitive);
    if (is_c_operator(node)) {
        return operator_expression(emitter, node);
    }
    return info->failure == FAILS_NEVER
               ? runtime_call(emitter, info->name, node->operands)
               : runtime_call_at(emitter, info->name, node->operands, node);
}
