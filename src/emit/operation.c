/* Primitives and foreign functions as C. */
#include <inttypes.h>
#include <string.h>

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

static const char *position_of(const Node *node) {
    if (node->span.source == NULL) {
        return "NULL";
    }
    const char *position = span_describe(node->span);
    return c_string(position, strlen(position));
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
    return word_expression(format_string("%s, %s)", call, position_of(node)));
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

static const char *foreign_type(BaseType base) {
    static const char *const types[] = {
        [BASE_INT] = "int64_t",         [BASE_DOUBLE] = "double", [BASE_CHAR] = "uint32_t",
        [BASE_STRING] = "const char *", [BASE_BOOL] = "bool",     [BASE_UNIT] = "void",
    };
    return types[base];
}

/* Each `extern` gets a name of its own, bound to the C function's symbol. */
static const char *declare_foreign(Emitter *emitter, const Foreign *foreign) {
    const char *name = table_get(&emitter->declared, foreign);
    if (name != NULL) {
        return name;
    }
    name = fresh_name(emitter, foreign->c_name->text);
    table_put(&emitter->declared, foreign, name);
    Text parameters = {0};
    for (size_t i = 0; i < foreign->parameters.count; i++) {
        if (foreign->parameters.items[i] != BASE_UNIT) {
            text_format(&parameters, "%s%s", parameters.length > 0 ? ", " : "",
                        foreign_type(foreign->parameters.items[i]));
        }
    }
    text_format(&emitter->declarations, "extern %s %s(%s) FA_SYMBOL(\"%s\");\n",
                foreign_type(foreign->result), name,
                parameters.length > 0 ? text_string(&parameters) : "void", foreign->c_name->text);
    return name;
}

static const char *foreign_argument(Emitter *emitter, Value *value, BaseType base) {
    switch (base) {
    case BASE_DOUBLE:
        return value_as(emitter, value, C_DOUBLE);
    case BASE_STRING:
        return format_string("fa_string_to_c(%s)", word_of(emitter, value));
    default:
        return format_string("(%s)%s", foreign_type(base), operand_as(emitter, value, C_WORD));
    }
}

void emit_foreign(Emitter *emitter, const Node *node) {
    const Foreign *foreign = node->foreign;
    Text arguments = {0};
    for (size_t i = 0; i < node->operands.count; i++) {
        BaseType base = foreign->parameters.items[i];
        if (base != BASE_UNIT) {
            text_format(&arguments, "%s%s", arguments.length > 0 ? ", " : "",
                        foreign_argument(emitter, node_operand(node, i), base));
        } else if (!is_literal(node_operand(node, i))) {
            emit_line(emitter, "(void)%s;", operand_as(emitter, node_operand(node, i), C_WORD));
        }
    }
    const char *name = declare_foreign(emitter, foreign);
    Expression call = word_expression(format_string("%s(%s)", name, text_string(&arguments)));
    Value *result = node_result(node);
    if (result->uses > 0 && foreign->result == BASE_UNIT) {
        emit_line(emitter, "%s;", call.text);
        call.text = "FA_UNIT";
    } else if (result->uses > 0 && foreign->result == BASE_STRING) {
        call.text = format_string("fa_string_from_c(%s)", call.text);
    } else if (foreign->result == BASE_DOUBLE) {
        call.type = C_DOUBLE;
    }
    emit_binding(emitter, result, call);
}
