/* Values as C expressions. A variable known to hold a Double is a C double, so that it stays in a
 * floating-point register; any other is a word. */
#include <inttypes.h>
#include <math.h>

#include "emit/emitter.h"

CType c_type_of(const Value *value) {
    return value->contents == HOLDS_DOUBLE ? C_DOUBLE : C_WORD;
}

const char *c_type_name(CType type) {
    static const char *const names[] = {
        [C_WORD] = "fa_value",      [C_DOUBLE] = "double", [C_PAIR] = "fa_pair",
        [C_INT] = "int64_t",        [C_BOOL] = "bool",     [C_CHAR] = "char32_t",
        [C_STRING] = "const char *"};
    return names[type];
}

static const char *as_word(Expression expression) {
    switch (expression.type) {
    case C_WORD:
        return expression.text;
    case C_DOUBLE:
        return format_string("fa_from_double(%s)", expression.text);
    case C_STRING:
        return format_string("(fa_value)%s - sizeof(fa_string)", expression.text);
    default:
        return format_string("(fa_value)%s", expression.text);
    }
}

const char *converted(Expression expression, CType wanted) {
    if (expression.type == wanted) {
        return expression.text;
    }
    const char *word = as_word(expression);
    switch (wanted) {
    case C_WORD:
        return word;
    case C_DOUBLE:
        return format_string("fa_to_double(%s)", word);
    case C_STRING:
        return format_string("(const char *)(%s) + sizeof(fa_string)", word);
    default:
        return format_string("(%s)(%s)", c_type_name(wanted), word);
    }
}

const char *name_of(Emitter *emitter, Value *variable) {
    Place *place = placement(variable);
    if (place->text == NULL) {
        place->text = fresh_name(emitter, variable->name->text);
        VECTOR_PUSH(&emitter->locals, variable);
    }
    refer_to(emitter, variable);
    return place->text;
}

static const char *string_address(Emitter *emitter, const Symbol *string) {
    const char *name = table_get(&emitter->declared, string);
    if (name == NULL) {
        name = declared_name(emitter, string, "string");
        text_format(&emitter->declarations,
                    "__extension__ static const fa_string %s = {%zu, {%s}};\n", name,
                    string->length, c_string(string->text, string->length));
    }
    return format_string("FA_ADDRESS(%s)", name);
}

/* A constant expression, so that it can also initialise static data. */
static const char *literal_as_word(Emitter *emitter, const Value *value) {
    uint64_t word = literal_word(value);
    if (value->constructor != NULL) {
        return format_string("%" PRIu64 " /* %s */", word, value->constructor->text);
    }
    if (value->literal.base == BASE_CHAR && word >= ' ' && word <= '~' && word != '\'' &&
        word != '\\') {
        return format_string("'%c'", (int)word);
    }
    switch (value->literal.base) {
    case BASE_STRING:
        return string_address(emitter, value->literal.string);
    case BASE_BOOL:
        return word != 0 ? "true" : "false";
    case BASE_UNIT:
        return "FA_UNIT";
    case BASE_DOUBLE:
        return format_string("UINT64_C(0x%" PRIx64 ") /* %g */", word, value->literal.real);
    default:
        if (word <= INT32_MAX) {
            return format_string("%" PRIu64, word);
        }
        if (0 - word <= INT64_MAX) {
            return format_string("(fa_value)-%" PRIu64, 0 - word);
        }
        return format_string("UINT64_C(%" PRIu64 ")", word);
    }
}

const char *value_as(Emitter *emitter, Value *value, CType wanted) {
    if (!is_literal(value)) {
        return converted((Expression){.text = name_of(emitter, value), .type = c_type_of(value)},
                         wanted);
    }
    if (wanted == C_DOUBLE && value->literal.base == BASE_DOUBLE && isfinite(value->literal.real)) {
        Text text = {0};
        literal_write(&text, value->literal);
        return text_string(&text);
    }
    return converted(word_expression(literal_as_word(emitter, value)), wanted);
}

const char *operand_as(Emitter *emitter, Value *value, CType wanted) {
    const char *text = value_as(emitter, value, wanted);
    bool is_infix = !is_literal(value) && placement(value)->is_infix && c_type_of(value) == wanted;
    return is_infix ? format_string("(%s)", text) : text;
}

const char *word_of(Emitter *emitter, Value *value) {
    return value_as(emitter, value, C_WORD);
}

void emit_binding(Emitter *emitter, Value *variable, Expression expression) {
    if (variable->uses == 0) {
        emit_line(emitter, "%s;", expression.text);
        return;
    }
    bool is_declared = placement(variable)->storage == STORAGE_GLOBAL;
    const char *target =
        is_declared ? name_of(emitter, variable) : declaration_of(emitter, variable);
    emit_line(emitter, "%s = %s;", target, converted(expression, c_type_of(variable)));
}
