/* `extern`: a C function, or in the library a primitive. */
#include <string.h>

#include "check/forms/declare.h"
#include "check/resolve.h"
#include "support/memory.h"
#include "typed/build.h"
#include "types/print.h"

static bool is_c_identifier(const Symbol *name) {
    static const char *const allowed =
        "0123456789_abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
    return name->length > 0 && strspn(name->text, allowed) == name->length &&
           strspn(name->text, "0123456789") == 0;
}

static bool require_c_type(const Type *type, Span span, const char *verb) {
    if (type_kind(type) == TYPE_BASE && !type_is_base(type, BASE_BUFFER)) {
        return true;
    }
    if (!type->has_error) {
        Diagnostic *diagnostic = report_error(
            CODE_EXTERN, span, "a C function cannot %s a value of type %s", verb, type_show(type));
        diagnostic_note(diagnostic,
                        "it can take and return Int, Double, Bool, Char, String and Unit");
    }
    return false;
}

/* Fills in the parameters and the result, or returns false. */
static bool read_c_signature(Foreign *foreign, const Type *type, const TypeSyntax *syntax) {
    if (type_kind(type) != TYPE_FUNCTION) {
        if (!type->has_error) {
            Diagnostic *diagnostic = report_error(
                CODE_EXTERN, syntax->span,
                "an `extern` must have a plain function type, and not %s", type_show(type));
            diagnostic_note(diagnostic,
                            "a C function with no parameters takes Unit, as in `Unit -> Int`");
        }
        return false;
    }
    for (; type_kind(type) == TYPE_FUNCTION; type = type_result(type)) {
        bool is_written_out = syntax->kind == TYPE_SYNTAX_FUNCTION;
        if (!require_c_type(type_parameter(type),
                            is_written_out ? syntax->binary.left->span : syntax->span, "take")) {
            return false;
        }
        VECTOR_PUSH(&foreign->parameters, type_expanded(type_parameter(type))->base);
        syntax = is_written_out ? syntax->binary.right : syntax;
    }
    if (!require_c_type(type, syntax->span, "return")) {
        return false;
    }
    foreign->result = type_expanded(type)->base;
    return true;
}

static const Typed *check_c_function(Checker *checker, const Item *item, const Type *type) {
    Name c_name = item->foreign.c_name;
    Foreign *foreign = NEW(Foreign);
    foreign->c_name = c_name.symbol;
    foreign->span = item->span;
    if (!is_c_identifier(c_name.symbol)) {
        report_error(CODE_EXTERN, c_name.span,
                     "the name of a C function is made of letters, digits and `_`, and starts with "
                     "no digit");
        return typed_error(item->span);
    }
    if (!read_c_signature(foreign, type, item->foreign.type)) {
        return typed_error(item->span);
    }
    VECTOR_PUSH(&checker->foreigns, foreign);
    Typed *function = typed_new(TYPED_FOREIGN, item->span, type);
    function->foreign.function = foreign;
    return function;
}

static size_t count_parameters(const Type *type) {
    while (type_kind(type) == TYPE_FORALL) {
        type = type_part(type, 1);
    }
    size_t count = 0;
    for (; type_kind(type) == TYPE_FUNCTION; type = type_result(type)) {
        count++;
    }
    return count;
}

/* Only the shape is checked here. Core's checker compares the types at each use. */
static const Typed *check_primitive(Name name, const Type *type) {
    Primitive primitive = primitive_named(name.symbol->text + 1);
    if (primitive == PRIMITIVE_COUNT ||
        count_parameters(type) != primitive_info(primitive)->arity) {
        report_error(CODE_EXTERN, name.span,
                     "the runtime has no such primitive with %zu parameters",
                     count_parameters(type));
        return typed_error(name.span);
    }
    Typed *function = typed_new(TYPED_PRIMITIVE, name.span, type);
    function->primitive.operation = primitive;
    return function;
}

void declare_foreign(Checker *checker, const Item *item) {
    const Type *type = resolve_type(checker, item->foreign.type);
    Name c_name = item->foreign.c_name;
    bool is_primitive = checker->module->is_library && c_name.symbol->text[0] == '%';
    scope_add_value(checker->scope, item->foreign.name,
                    is_primitive ? check_primitive(c_name, type)
                                 : check_c_function(checker, item, type));
}
