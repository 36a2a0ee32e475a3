/* Writing an entry of a scope as its declaration would be written. */
#include "tools/lsp/answers/analysis.h"

#include "syntax/comment.h"
#include "tools/lsp/answers/place.h"
#include "types/ability.h"
#include "types/print/print.h"
#include "types/recursive.h"

enum {
    LONGEST_TYPE = 4000
};

const char *describe_type(const Type *type) {
    return shortened(type_show_whole(type), LONGEST_TYPE);
}

bool type_is_callable(const Type *type) {
    return type_kind(type) == TYPE_FORALL ? type_is_callable(type_part(type, 1))
                                          : type_kind(type) == TYPE_FUNCTION;
}

static const char *as_atom(const Type *type) {
    bool is_loose = type_tightness(type) < TIGHTNESS_ATOM;
    return format_string(is_loose ? "(%s)" : "%s", describe_type(type));
}

static const char *head_of(const Entry *entry) {
    TypeVariables parameters = entry->type->parameters;
    Text text = {0};
    text_add(&text, entry->name.symbol->text);
    for (size_t i = 0; i < parameters.count; i++) {
        text_format(&text, "%s%s%s", i == 0 ? "[" : ", ", parameters.items[i]->name->text,
                    holes_show(parameters.items[i]->arity));
    }
    text_add(&text, parameters.count > 0 ? "]" : "");
    return text_string(&text);
}

static const char *describe_variable(const Entry *entry, const TypeVariable *variable) {
    const char *constraint = type_kind(variable->constraint) == TYPE_TOP
                                 ? ""
                                 : format_string(" * %s", describe_type(variable->constraint));
    return format_string("%s%s%s", head_of(entry), constraint,
                         abilities_after_name(variable->abilities));
}

static const char *describe_data(const Entry *entry, const DataType *data) {
    if (data->c_type != NULL) {
        return format_string("extern \"%s\" type %s", data->c_type->text, head_of(entry));
    }
    Text text = {0};
    text_format(&text, "data %s", head_of(entry));
    for (size_t i = 0; i < data->constructors.count; i++) {
        const Constructor *constructor = data->constructors.items[i];
        text_format(&text, "%s%s", i == 0 ? " = " : " | ", constructor->name->text);
        for (size_t j = 0; j < constructor->fields.count; j++) {
            text_format(&text, " %s", as_atom(constructor->fields.items[j]));
        }
    }
    return shortened(text_string(&text), LONGEST_TYPE);
}

static const char *describe_type_name(const Entry *entry) {
    const Type *body = entry->type->body;
    if (entry->type->alias != NULL) {
        return format_string("type %s = %s", head_of(entry), describe_type(body));
    }
    const TypeVariable *variable = entry->type->variable;
    if (variable != NULL) {
        return describe_variable(entry, variable);
    }
    switch (body->kind) {
    case TYPE_DATA:
        return describe_data(entry, body->data);
    case TYPE_RECURSIVE:
        return format_string("type rec %s = %s", head_of(entry),
                             describe_type(body->recursive->body));
    case TYPE_VARIABLE:
    case TYPE_TOP:
    case TYPE_NEVER:
    case TYPE_BASE:
    case TYPE_BOUND:
    case TYPE_FUNCTION:
    case TYPE_TRAIT:
    case TYPE_FORALL:
    case TYPE_INTERSECTION:
    case TYPE_UNION:
    case TYPE_RECORD:
    case TYPE_TUPLE:
    case TYPE_REF:
    case TYPE_ARRAY:
    case TYPE_LAZY:
    case TYPE_APPLICATION:
    case TYPE_OPERATOR:
    case TYPE_ALIAS:
    case TYPE_UNKNOWN:
    case TYPE_HOLE:
    case TYPE_ERROR:
        break;
    }
    return format_string("type %s", head_of(entry));
}

const char *describe_entry(const Entry *entry) {
    switch (entry->space) {
    case NAMESPACE_TYPE:
        return describe_type_name(entry);
    case NAMESPACE_MODULE:
        return span_text(entry->import->span);
    default:
        return format_string("%s : %s", entry->name.symbol->text,
                             describe_type(entry->value->type));
    }
}

const char *comment_of_entry(const Entry *entry) {
    return entry->space == NAMESPACE_MODULE ? comment_of_file(entry->import->import.module->source)
                                            : comment_of_name(entry->name.span);
}
