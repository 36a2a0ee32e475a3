/* `extern` with a type: a function or a constant of C's, or in the library a primitive. */
#include "check/forms/declare.h"
#include "check/ability/ability.h"
#include "check/foreign/foreign.h"
#include "check/resolve.h"
#include "support/fatal.h"
#include "support/memory.h"
#include "typed/build.h"
#include "types/print/print.h"

static bool may_be_constant(const Checker *checker, const Type *type, Span span) {
    if (checker->module->has_headers && !type_is_base(type, BASE_UNIT)) {
        return true;
    }
    Diagnostic *error =
        report_error(CODE_EXTERN, span, "an `extern` must have a plain function type, and not %s",
                     type_show(type));
    diagnostic_note(error, "a C function with no parameters takes Unit, as in `Unit -> Int`");
    if (!checker->module->has_headers) {
        diagnostic_note(error, "to read a constant or a variable, import the header that has it");
    }
    return false;
}

static const Typed *check_c_name(Checker *checker, const Item *item, const Type *type) {
    const TypeSyntax *syntax = item->foreign.type;
    bool is_function = type_kind(type) == TYPE_FUNCTION;
    Foreign *foreign = NEW(Foreign);
    *foreign = (Foreign){.kind = is_function ? FOREIGN_FUNCTION : FOREIGN_CONSTANT,
                         .c_name = item->c_name.symbol,
                         .span = item->span,
                         .has_prototype = checker->module->has_headers};
    if (!require_c_identifier(item->c_name) || type->has_error ||
        !(is_function || may_be_constant(checker, type, syntax->span)) ||
        !find_signature(checker, &foreign->signature, type, syntax, PLACE_ARGUMENT)) {
        return typed_error(item->span);
    }
    if (!foreign->has_prototype) {
        warn_if_misread(foreign, item->c_name.span);
    }
    VECTOR_PUSH(&checker->foreigns, foreign);
    Typed *use = typed_new(TYPED_FOREIGN, item->span, type);
    use->foreign.function = foreign;
    return is_function ? use : bind_temporary(&checker->statements, item->foreign.name.symbol, use);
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

static void declare_foreign(Checker *checker, const Item *item) {
    const Type *type = resolve_type(checker, item->foreign.type);
    Name c_name = item->c_name;
    bool is_primitive = checker->module->is_library && c_name.symbol->text[0] == '%';
    const Typed *derived = is_primitive ? derived_intrinsic(c_name) : NULL;
    if (derived != NULL) {
        Name name = item->foreign.name;
        derived = bind_temporary(&checker->statements, name.symbol, coerce(checker, derived, type));
        scope_add_value(checker->scope, name, derived);
        return;
    }
    scope_add_value(checker->scope, item->foreign.name,
                    is_primitive ? check_primitive(c_name, type)
                                 : check_c_name(checker, item, type));
}

void declare_for_c(Checker *checker, const Item *item) {
    fatal_focus(item->span);
    switch (item->kind) {
    case ITEM_TYPE:
        declare_c_alias(checker, item);
        break;
    case ITEM_TYPE_GROUP:
        declare_opaque_type(checker, item);
        break;
    case ITEM_LET:
        define_for_c(checker, item);
        break;
    default:
        declare_foreign(checker, item);
    }
}
