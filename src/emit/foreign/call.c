/* Calls of C functions. */
#include "emit/foreign/foreign.h"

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

void emit_extern(Emitter *emitter, const Node *node) {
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
