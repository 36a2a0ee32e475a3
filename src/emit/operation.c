/* Primitives and foreign functions as C. */
#include <string.h>

#include "emit/emitter.h"

static const char *const double_operators[PRIMITIVE_COUNT] = {
    [PRIMITIVE_DOUBLE_ADD] = "+",
    [PRIMITIVE_DOUBLE_SUBTRACT] = "-",
    [PRIMITIVE_DOUBLE_MULTIPLY] = "*",
    [PRIMITIVE_DOUBLE_DIVIDE] = "/",
    [PRIMITIVE_DOUBLE_EQUAL] = "==",
    [PRIMITIVE_DOUBLE_LESS] = "<",
    [PRIMITIVE_DOUBLE_LESS_EQUAL] = "<=",
    [PRIMITIVE_DOUBLE_GREATER] = ">",
    [PRIMITIVE_DOUBLE_GREATER_EQUAL] = ">=",
};

bool is_c_operator(Primitive primitive) {
    return double_operators[primitive] != NULL;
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

Expression runtime_call(Emitter *emitter, const char *name, const Node *node, bool can_fail) {
    const char *call = open_call(emitter, name, node->operands);
    return (Expression){can_fail ? format_string("%s, %s)", call, position_of(node))
                                 : format_string("%s)", call),
                        C_WORD};
}

Expression primitive_expression(Emitter *emitter, const Node *node) {
    const PrimitiveInfo *info = primitive_info(node->primitive);
    const char *symbol = double_operators[node->primitive];
    if (symbol != NULL) {
        const char *left = value_as(emitter, node_operand(node, 0), C_DOUBLE);
        const char *right = value_as(emitter, node_operand(node, 1), C_DOUBLE);
        return (Expression){format_string("%s %s %s", left, symbol, right),
                            info->result == 'd' ? C_DOUBLE : C_WORD};
    }
    return runtime_call(emitter, info->name, node, info->failure != FAILS_NEVER);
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
        return format_string("(%s)%s", foreign_type(base), word_of(emitter, value));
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
            emit_line(emitter, "(void)%s;", word_of(emitter, node_operand(node, i)));
        }
    }
    const char *name = declare_foreign(emitter, foreign);
    Expression call = {format_string("%s(%s)", name, text_string(&arguments)), C_WORD};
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
