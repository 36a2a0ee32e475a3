/* Calls of C functions, where the program makes them. */
#include "emit/foreign/foreign.h"

static bool is_plain_value(const Crossing *crossing) {
    return crossing->kind == CROSS_UNIT ||
           (crossing->kind == CROSS_NUMBER && crossing->c_type == NULL) ||
           (crossing->kind == CROSS_STRING && !crossing->is_optional);
}

static bool needs_bridge(const Bridge *bridge, const Foreign *foreign) {
    const CSignature *signature = &foreign->signature;
    bool is_plain = is_plain_value(signature->result);
    for (size_t i = 0; i < signature->parameters.count; i++) {
        is_plain &= is_plain_value(signature->parameters.items[i]);
    }
    return !is_plain || foreign->has_prototype || bridge->is_threaded || bridge->keeps_errno;
}

/* Each `extern` gets a name of its own, bound to the C function's symbol. */
static const char *declare_plain(Emitter *emitter, const Foreign *foreign) {
    const char *name = table_get(&emitter->declared, foreign);
    if (name == NULL) {
        name = declared_name(emitter, foreign, foreign->c_name->text);
        text_format(&emitter->declarations, "extern %s FA_SYMBOL(\"%s\");\n",
                    c_function(spelling_for(foreign), &foreign->signature, name, NULL),
                    foreign->c_name->text);
    }
    return name;
}

static bool is_double(const Crossing *crossing) {
    return crossing->kind == CROSS_NUMBER && crossing->base == BASE_DOUBLE;
}

static const char *plain_argument(Emitter *emitter, Value *value, const Crossing *crossing) {
    if (is_double(crossing)) {
        return value_as(emitter, value, C_DOUBLE);
    }
    if (crossing->kind == CROSS_STRING) {
        return format_string("fa_string_to_c(%s)", word_of(emitter, value));
    }
    return format_string("(%s)%s", c_declaration((Spelling){0}, crossing, ""),
                         operand_as(emitter, value, C_WORD));
}

static void emit_plain_call(Emitter *emitter, const Node *node) {
    const CSignature *signature = &node->foreign->signature;
    Text arguments = {0};
    for (size_t i = 0; i < node->operands.count; i++) {
        const Crossing *parameter = signature->parameters.items[i];
        if (parameter->kind != CROSS_UNIT) {
            text_format(&arguments, "%s%s", arguments.length > 0 ? ", " : "",
                        plain_argument(emitter, node_operand(node, i), parameter));
        } else if (!is_literal(node_operand(node, i))) {
            emit_line(emitter, "(void)%s;", operand_as(emitter, node_operand(node, i), C_WORD));
        }
    }
    const char *name = declare_plain(emitter, node->foreign);
    Expression call = word_expression(format_string("%s(%s)", name, text_string(&arguments)));
    Value *result = node_result(node);
    if (result->uses > 0 && signature->result->kind == CROSS_UNIT) {
        emit_line(emitter, "%s;", call.text);
        call.text = "FA_UNIT";
    } else if (result->uses > 0 && signature->result->kind == CROSS_STRING) {
        call.text = format_string("fa_string_from_c(%s)", call.text);
    } else if (is_double(signature->result)) {
        call.type = C_DOUBLE;
    }
    emit_binding(emitter, result, call);
}

static void emit_bridged_call(Emitter *emitter, const Node *node) {
    const char *name = table_get(&emitter->bridge->names, node->foreign);
    if (name == NULL) {
        name = bridge_to_c(emitter, node->foreign);
        table_put(&emitter->bridge->names, node->foreign, name);
    }
    refer_to(emitter, emitter->bridge);
    Text call = {0};
    text_format(&call, "%s(", name);
    for (size_t i = 0; i < node->operands.count; i++) {
        text_format(&call, "%s, ", word_of(emitter, node_operand(node, i)));
    }
    text_format(&call, "%s)", position_of(emitter, node));
    emit_binding(emitter, node_result(node), word_expression(text_string(&call)));
}

void emit_extern(Emitter *emitter, const Node *node) {
    if (node->foreign->kind == FOREIGN_DEFINITION) {
        const char *variable = table_get(&emitter->bridge->names, node->foreign);
        refer_to(emitter, emitter->bridge);
        emit_line(emitter, "%s = %s;", variable, word_of(emitter, node_operand(node, 0)));
        if (node_result(node)->uses > 0) {
            emit_binding(emitter, node_result(node), word_expression("FA_UNIT"));
        }
    } else if (needs_bridge(emitter->bridge, node->foreign)) {
        emit_bridged_call(emitter, node);
    } else {
        emit_plain_call(emitter, node);
    }
}
