/* Writing values and declarations as a program would. */
#include "tools/repl/command.h"

#include "eval/ability/show.h"
#include "eval/thunk.h"
#include "eval/union.h"
#include "fandc/primitives.h"
#include "types/print/print.h"
#include "types/recursive.h"

/* `.toString()` leaves out the quotes of a text that stands alone. */
static Value shown(TypedValue value) {
    value = union_contents(value);
    Value buffer = fa_buffer_new(FA_UNIT);
    if (type_is_base(value.type, BASE_STRING)) {
        fa_buffer_add_quoted_string(buffer, value.value);
    } else if (type_is_base(value.type, BASE_CHAR)) {
        fa_buffer_add_quoted_char(buffer, value.value);
    } else {
        return value_show(value);
    }
    return fa_buffer_contents(buffer);
}

void describe_result(Text *text, Value value, const Typed *expression) {
    thunk_set_user(&expression->span);
    const fa_string *string = fa_to_string(shown((TypedValue){value, expression->type}));
    text_add_bytes(text, string->bytes, string->length);
    text_format(text, " : %s\n", type_show_whole(expression->type));
}

static void add_type_heading(Text *text, const char *keyword, const Entry *entry) {
    TypeVariables parameters = entry->type->parameters;
    text_format(text, "%s %s", keyword, entry->name.symbol->text);
    for (size_t i = 0; i < parameters.count; i++) {
        text_format(text, "%s%s", i == 0 ? "[" : ", ", parameters.items[i]->name->text);
        text_add(text, holes_show(parameters.items[i]->arity));
    }
    text_add(text, parameters.count > 0 ? "]" : "");
}

static bool is_declared_at(Span declaration, const Entry *entry) {
    return declaration.source == entry->name.span.source &&
           declaration.start == entry->name.span.start;
}

static void describe_type(Text *text, const Entry *entry) {
    const Type *body = entry->type->body;
    if (body->kind == TYPE_DATA && is_declared_at(body->data->span, entry)) {
        add_type_heading(text, body->data->constructors.count > 0 ? "data" : "type", entry);
        text_add(text, "\n");
        return;
    }
    bool is_recursive =
        body->kind == TYPE_RECURSIVE && is_declared_at(body->recursive->span, entry);
    add_type_heading(text, is_recursive ? "type rec" : "type", entry);
    text_format(text, " = %s\n", type_show_whole(is_recursive ? body->recursive->body : body));
}

void describe_names(Text *text, Entries names) {
    Table last[NAMESPACE_COUNT] = {0};
    for (size_t i = 0; i < names.count; i++) {
        table_put(&last[names.items[i]->space], names.items[i]->name.symbol, names.items[i]);
    }
    for (size_t i = 0; i < names.count; i++) {
        const Entry *entry = names.items[i];
        if (entry->import != NULL || table_get(&last[entry->space], entry->name.symbol) != entry) {
            continue;
        }
        if (entry->space == NAMESPACE_TYPE) {
            describe_type(text, entry);
        } else {
            text_format(text, "%s : %s\n", entry->name.symbol->text,
                        type_show_whole(entry->value->type));
        }
    }
}
