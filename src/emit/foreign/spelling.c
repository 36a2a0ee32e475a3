/* The C type of each crossing. */
#include <string.h>

#include "emit/foreign/foreign.h"

static const char *number_type(BaseType base) {
    static const char *const types[] = {[BASE_INT] = "int64_t",
                                        [BASE_DOUBLE] = "double",
                                        [BASE_CHAR] = "uint32_t",
                                        [BASE_BOOL] = "_Bool"};
    return types[base];
}

static const char *joined(const char *type, const char *declarator) {
    bool needs_space = declarator[0] != '\0' && type[strlen(type) - 1] != '*';
    return format_string("%s%s%s", type, needs_space ? " " : "", declarator);
}

static const char *type_name(Spelling spelling, const Crossing *crossing) {
    switch (crossing->kind) {
    case CROSS_NUMBER:
        if (crossing->c_type != NULL) {
            return crossing->c_type->text;
        }
        /* A header is also for C++. */
        return crossing->base == BASE_BOOL && spelling.stem != NULL ? "bool"
                                                                    : number_type(crossing->base);
    case CROSS_STRING:
        return "const char *";
    case CROSS_POINTER:
        return spelling.knows_pointers ? crossing->c_type->text : "void *";
    case CROSS_HANDLE:
        return spelling.stem == NULL
                   ? "void *"
                   : format_string("%s *", handle_type_name(spelling.stem, crossing));
    default:
        return "void";
    }
}

const char *handle_type_name(const char *stem, const Crossing *handle) {
    Text name = {0};
    text_format(&name, "%s_", stem);
    for (const char *byte = handle->name->text; *byte != '\0'; byte++) {
        if (*byte == '\'') {
            text_add(&name, "_prime");
        } else {
            text_add_byte(&name, *byte);
        }
    }
    return text_string(&name);
}

const char *c_declaration(Spelling spelling, const Crossing *crossing, const char *name) {
    switch (crossing->kind) {
    case CROSS_REF:
    case CROSS_ARRAY:
        return c_declaration(spelling, crossing->element, format_string("*%s", name));
    case CROSS_FUNCTION:
        return c_function(spelling, &crossing->signature, format_string("(*%s)", name), NULL);
    default:
        return joined(type_name(spelling, crossing), name);
    }
}

static const char *with_parameters(Spelling spelling, const CSignature *signature, const char *name,
                                   const Symbols *names) {
    Text list = {0};
    for (size_t i = 0; i < signature->parameters.count; i++) {
        const Crossing *parameter = signature->parameters.items[i];
        const char *own = names == NULL || names->items[i] == NULL ? "" : names->items[i]->text;
        if (parameter->kind != CROSS_UNIT) {
            text_format(&list, "%s%s", list.length > 0 ? ", " : "",
                        c_declaration(spelling, parameter, own));
        }
    }
    return format_string("%s(%s)", name, list.length > 0 ? text_string(&list) : "void");
}

const char *c_function(Spelling spelling, const CSignature *signature, const char *name,
                       const Symbols *names) {
    return c_declaration(spelling, signature->result,
                         with_parameters(spelling, signature, name, names));
}

const char *c_definition(Spelling spelling, const CSignature *signature, const char *name,
                         const Symbols *names) {
    return signature->result->kind == CROSS_STRING
               ? joined("char *", with_parameters(spelling, signature, name, names))
               : c_function(spelling, signature, name, names);
}

void write_frame(Text *code, Spelling spelling, const CSignature *signature, size_t number,
                 const char *more) {
    text_add(code, "typedef struct {\n");
    for (size_t i = 0; i < signature->parameters.count; i++) {
        const Crossing *parameter = signature->parameters.items[i];
        if (parameter->kind != CROSS_UNIT) {
            text_format(code, "    %s;\n",
                        c_declaration(spelling, parameter, format_string("fa_%zu", i)));
        }
    }
    bool is_void = signature->result->kind == CROSS_UNIT;
    text_format(code, "    %s;\n%s} fa_frame%zu;\n",
                is_void ? "char fa_result"
                        : c_declaration(spelling, signature->result, "fa_result"),
                more, number);
}
