#include "core/naming.h"

#include "support/memory.h"
#include "types/data.h"
#include "types/operator.h"
#include "types/print/print.h"
#include "types/recursive.h"
#include "types/substitute.h"

enum {
    LONGEST_TYPE = 80
};

static size_t *count_in(NameScope *scope, const Symbol *name) {
    size_t *count = table_get(&scope->counts, name);
    if (count == NULL) {
        count = NEW(size_t);
        table_put(&scope->counts, name, count);
    }
    return count;
}

static const char *numbered(const Symbol *name, size_t number) {
    return number == 1 ? name->text : format_string("%s#%zu", name->text, number);
}

void naming_declare(Naming *naming, const void *binder, const Symbol *name) {
    size_t number = ++*count_in(&naming->global, name);
    table_put(&naming->global.names, binder, numbered(name, number));
}

void naming_start_item(Naming *naming) {
    naming->local = (NameScope){0};
}

const char *naming_binder(Naming *naming, const void *binder, const Symbol *name) {
    const char *text = table_get(&naming->global.names, binder);
    if (text == NULL) {
        text = table_get(&naming->local.names, binder);
    }
    if (text == NULL) {
        size_t number = ++*count_in(&naming->local, name);
        text = numbered(name, *count_in(&naming->global, name) + number);
        table_put(&naming->local.names, binder, text);
    }
    return text;
}

static const char *data_name(Naming *naming, const DataType *data) {
    if (table_get(&naming->global.names, data) == NULL) {
        naming_declare(naming, data, data->name);
        VECTOR_PUSH(&naming->data, data);
    }
    return naming_binder(naming, data, data->name);
}

static const char *recursive_name(Naming *naming, const RecursiveType *recursive) {
    if (table_get(&naming->global.names, recursive) == NULL) {
        naming_declare(naming, recursive, recursive->name);
        VECTOR_PUSH(&naming->recursive, recursive);
    }
    return naming_binder(naming, recursive, recursive->name);
}

static void write_parts(Naming *naming, Text *text, const Type *type, const char *open,
                        const char *close) {
    for (size_t i = 0; i < type->count; i++) {
        text_add(text, i == 0 ? open : ", ");
        text_add(text, naming_type(naming, type->parts[i]));
    }
    text_add(text, type->count > 0 ? close : "");
}

static void write_forall(Naming *naming, Text *text, const Type *type) {
    const TypeVariable *variable = type_variable_for(type);
    text_format(text, "forall %s%s. ", naming_type(naming, variable->type),
                holes_show(variable->arity));
    text_add(text, naming_type(naming, type_open(type, variable->type)));
    --*count_in(&naming->local, variable->name); /* its name is free again */
}

static void write_operator(Naming *naming, Text *text, const Type *type) {
    Types holes = {0};
    text_add(text, "\\");
    for (size_t i = 0; i < type->index; i++) {
        VECTOR_PUSH(&holes, type_variable_new(symbol_of("H"), type_top())->type);
        text_format(text, "%s%s", i == 0 ? "" : " ", naming_type(naming, VECTOR_LAST(&holes)));
    }
    text_format(text, ". %s", naming_type(naming, type_apply(type, holes)));
    *count_in(&naming->local, symbol_of("H")) -= type->index;
}

static void write_application(Naming *naming, Text *text, const Type *type) {
    text_add(text, naming_type(naming, type->parts[0]));
    for (size_t i = 1; i < type->count; i++) {
        text_format(text, "%s%s", i == 1 ? "[" : ", ", naming_type(naming, type->parts[i]));
    }
    text_add(text, "]");
}

static void write_sum(Naming *naming, Text *text, const Type *type) {
    for (size_t i = 0; i < type->count; i++) {
        text_format(text, "%s%s ", i == 0 ? "<" : " | ", type->labels[i]->text);
        text_add(text, naming_operand(naming, type->parts[i]));
    }
    text_add(text, ">");
}

static void write_type(Naming *naming, Text *text, const Type *type) {
    switch (type->kind) {
    case TYPE_VARIABLE:
        text_add(text, naming_binder(naming, type->variable, type->variable->name));
        break;
    case TYPE_FUNCTION:
        text_format(text, "%s -> ", naming_operand(naming, type_parameter(type)));
        text_add(text, naming_type(naming, type_result(type)));
        break;
    case TYPE_FORALL:
        write_forall(naming, text, type);
        break;
    case TYPE_TUPLE:
        write_parts(naming, text, type, "(", ")");
        break;
    case TYPE_UNION:
        write_sum(naming, text, type);
        break;
    case TYPE_OPERATOR:
        write_operator(naming, text, type);
        break;
    case TYPE_APPLICATION:
        write_application(naming, text, type);
        break;
    case TYPE_DATA:
        text_add(text, data_name(naming, type->data));
        write_parts(naming, text, type, "[", "]");
        break;
    case TYPE_RECURSIVE:
        text_add(text, recursive_name(naming, type->recursive));
        write_parts(naming, text, type, "[", "]");
        break;
    case TYPE_REF:
        write_parts(naming, text, type, "Ref[", "]");
        break;
    case TYPE_ARRAY:
        write_parts(naming, text, type, "Array[", "]");
        break;
    case TYPE_LAZY:
        write_parts(naming, text, type, "Lazy[", "]");
        break;
    case TYPE_TOP:
    case TYPE_NEVER:
    case TYPE_BASE:
    case TYPE_BOUND:
    case TYPE_TRAIT:
    case TYPE_INTERSECTION:
    case TYPE_RECORD:
    case TYPE_ALIAS:
    case TYPE_UNKNOWN:
    case TYPE_HOLE:
    case TYPE_ERROR:
        text_add(text, type_show(type));
        break;
    }
}

static const char *abbreviate(Naming *naming, const char *text) {
    const Symbol *key = symbol_of(text);
    const char *name = table_get(&naming->abbreviated, key);
    if (name == NULL) {
        name = format_string("#%zu", naming->abbreviated.count + 1);
        table_put(&naming->abbreviated, key, name);
        text_format(&naming->abbreviations, "type %s = %s;\n", name, text);
    }
    return name;
}

const char *naming_type(Naming *naming, const Type *type) {
    NameScope *scope = type->newest_variable == 0 ? &naming->global : &naming->local;
    const char *known = table_get(&scope->types, type);
    if (known != NULL) {
        return known;
    }
    Text text = {0};
    write_type(naming, &text, type);
    bool is_long = text.length > LONGEST_TYPE && type->count > 0;
    const char *shown = is_long ? abbreviate(naming, text_string(&text)) : text_string(&text);
    table_put(&scope->types, type, shown);
    return shown;
}

const char *naming_operand(Naming *naming, const Type *type) {
    const char *text = naming_type(naming, type);
    bool is_open = type_tightness(type) == TIGHTNESS_ARROW;
    return is_open ? format_string("(%s)", text) : text;
}
