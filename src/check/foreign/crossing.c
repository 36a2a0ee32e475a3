/* Which types can cross to C and back, and how. */
#include <string.h>

#include "check/foreign/foreign.h"
#include "support/memory.h"
#include "types/print/contrast.h"
#include "types/print/print.h"
#include "types/recursive.h"
#include "types/union/cases.h"

typedef struct {
    const char *refusal; /* the message, up to the type */
    const char *advice;
} Wording;

static const Wording wordings[] = {
    [PLACE_ARGUMENT] = {"a C function cannot take",
                        "it can take Int, Double, Bool, Char, String, Unit, an `extern` type, an "
                        "Option of a string or pointer, a Ref of one of those, an Array of "
                        "numbers, or a function"},
    [PLACE_RESULT] = {"a C function cannot return",
                      "it can return Int, Double, Bool, Char, String, Unit, an `extern` type, or "
                      "an Option of a string or pointer"},
    [PLACE_CALLBACK_ARGUMENT] = {"C cannot call back with",
                                 "a callback can take what a C function can return, or a Ref of "
                                 "that"},
    [PLACE_CALLBACK_RESULT] = {"a callback cannot give C",
                               "it can return what a C function can return"},
    [PLACE_DEFINED_ARGUMENT] = {"C cannot pass",
                                "give the type a name, as in `type Name = ...`, and it crosses as "
                                "a handle"},
    [PLACE_DEFINED_RESULT] = {"C cannot be given",
                              "give the type a name, as in `type Name = ...`, and it crosses as a "
                              "handle"},
};

static const Symbol *c_type_of_number(const Type *type) {
    for (; type != NULL; type = type_behind_name(type)) {
        if (type->kind == TYPE_ALIAS && c_type_of_alias(type->alias) != NULL) {
            return c_type_of_alias(type->alias);
        }
    }
    return NULL;
}

static bool is_kept(const Type *type) {
    for (; type != NULL; type = type_behind_name(type)) {
        if (type->kind == TYPE_ALIAS && type->alias->name == symbol_of("Kept") &&
            strcmp(type->alias->span.source->name, "std/c.fa") == 0) {
            return true;
        }
    }
    return false;
}

/* NULL unless the type is a name with no arguments. */
static const Symbol *plain_name(const Type *type) {
    return type_written_count(type) == 0 ? type_declaration(type).name : NULL;
}

static Crossing *new_crossing(CrossingKind kind, const Type *type, Span span) {
    Crossing *crossing = NEW(Crossing);
    *crossing = (Crossing){.kind = kind, .type = type, .span = span};
    return crossing;
}

static Crossing *as_base(const Type *type, Span span) {
    BaseType base = type_expanded(type)->base;
    if (base == BASE_BUFFER) {
        return NULL;
    }
    if (base == BASE_UNIT || base == BASE_STRING) {
        return new_crossing(base == BASE_UNIT ? CROSS_UNIT : CROSS_STRING, type, span);
    }
    Crossing *number = new_crossing(CROSS_NUMBER, type, span);
    number->base = base;
    number->c_type = c_type_of_number(type);
    return number;
}

static Crossing *as_handle(const Type *type, Span span) {
    if (plain_name(type) == NULL || type_has_cases(type)) {
        return NULL;
    }
    Crossing *handle = new_crossing(CROSS_HANDLE, type, span);
    handle->name = plain_name(type);
    return handle;
}

static Crossing *as_optional(Crossing *present, const Type *type) {
    if (present == NULL || present->is_optional || present->kind == CROSS_UNIT ||
        present->kind == CROSS_NUMBER) {
        return NULL;
    }
    present->type = type;
    present->is_optional = true;
    return present;
}

/* What C can hold in a variable, and hand back. */
static Crossing *as_value(const Checker *checker, const Type *type, Span span, bool has_handles) {
    const Type *shape = type_expanded(type);
    Crossing *value = NULL;
    if (shape->kind == TYPE_BASE) {
        value = as_base(type, span);
    } else if (shape->kind == TYPE_DATA && shape->data->c_type != NULL) {
        value = new_crossing(CROSS_POINTER, type, span);
        value->c_type = shape->data->c_type;
    } else if (shape->kind == TYPE_DATA && shape->data == checker->option) {
        value = as_optional(as_value(checker, shape->parts[0], span, has_handles), type);
    }
    return value == NULL && has_handles ? as_handle(type, span) : value;
}

static Crossing *as_cell(const Checker *checker, const Type *type, Span span) {
    bool is_ref = type_kind(type) == TYPE_REF;
    const Crossing *element = as_value(checker, type_part(type, 0), span, false);
    if (element == NULL || element->kind == CROSS_UNIT ||
        (!is_ref && element->kind != CROSS_NUMBER)) {
        return NULL;
    }
    Crossing *cell = new_crossing(is_ref ? CROSS_REF : CROSS_ARRAY, type, span);
    cell->element = element;
    return cell;
}

static const Crossing *find_function(const Checker *checker, const Type *type,
                                     const TypeSyntax *syntax, CrossingPlace place) {
    Crossing *function = new_crossing(CROSS_FUNCTION, type, syntax->span);
    function->is_kept = place == PLACE_ARGUMENT && is_kept(type);
    CrossingPlace inner = place == PLACE_ARGUMENT ? PLACE_CALLBACK_ARGUMENT : PLACE_ARGUMENT;
    return find_signature(checker, &function->signature, type, syntax, inner) ? function : NULL;
}

const Crossing *find_crossing(const Checker *checker, const Type *type, const TypeSyntax *syntax,
                              CrossingPlace place) {
    if (type->has_error) {
        return NULL;
    }
    bool is_defined = place == PLACE_DEFINED_ARGUMENT || place == PLACE_DEFINED_RESULT;
    const Crossing *crossing = as_value(checker, type, syntax->span, is_defined);
    if (crossing != NULL) {
        return crossing;
    }
    bool takes_functions = place == PLACE_ARGUMENT || place == PLACE_DEFINED_ARGUMENT;
    if (type_kind(type) == TYPE_FUNCTION && takes_functions) {
        return find_function(checker, type, syntax, place);
    }
    bool takes_refs = takes_functions || place == PLACE_CALLBACK_ARGUMENT;
    if ((type_kind(type) == TYPE_REF && takes_refs) ||
        (type_kind(type) == TYPE_ARRAY && place == PLACE_ARGUMENT)) {
        crossing = as_cell(checker, type, syntax->span);
    }
    if (crossing == NULL) {
        Diagnostic *error = report_error(CODE_EXTERN, syntax->span, "%s a value of type %s",
                                         wordings[place].refusal, type_show(type));
        diagnostic_note(error, "%s",
                        type_has_cases(type) ? "a union does not cross into C; take it apart with "
                                               "`case` first, or hold it in a data type"
                                             : wordings[place].advice);
    }
    return crossing;
}

/* A recursive type may take arguments for ever. */
static bool takes_more(const Type *type, const CSignature *signature) {
    enum {
        MOST_C_PARAMETERS = 127 /* as many as every C compiler must allow */
    };
    return type_kind(type) == TYPE_FUNCTION &&
           !(type->has_recursion && signature->parameters.count >= MOST_C_PARAMETERS);
}

bool find_signature(const Checker *checker, CSignature *signature, const Type *type,
                    const TypeSyntax *syntax, CrossingPlace place) {
    for (; takes_more(type, signature); type = type_result(type)) {
        bool is_written_out = syntax->kind == TYPE_SYNTAX_FUNCTION;
        const Crossing *parameter = find_crossing(
            checker, type_parameter(type), is_written_out ? syntax->binary.left : syntax, place);
        if (parameter == NULL) {
            return false;
        }
        VECTOR_PUSH(&signature->parameters, parameter);
        syntax = is_written_out ? syntax->binary.right : syntax;
    }
    signature->result = find_crossing(
        checker, type, syntax, place == PLACE_ARGUMENT ? PLACE_RESULT : PLACE_CALLBACK_RESULT);
    return signature->result != NULL;
}
