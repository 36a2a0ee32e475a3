/* The outline of a document. */
#include "tools/lsp/answers/analysis.h"
#include "tools/lsp/answers/answers.h"
#include "tools/lsp/client.h"
#include "types/print/print.h"

/* The protocol's numbers. */
typedef enum {
    SYMBOL_MODULE = 2,
    SYMBOL_CLASS = 5,
    SYMBOL_METHOD = 6,
    SYMBOL_FIELD = 8,
    SYMBOL_CONSTRUCTOR = 9,
    SYMBOL_ENUM = 10,
    SYMBOL_INTERFACE = 11,
    SYMBOL_FUNCTION = 12,
    SYMBOL_VARIABLE = 13,
    SYMBOL_ENUM_MEMBER = 22,
} SymbolKind;

/* Where symbols go. For an editor that cannot nest them, all go in one list. */
typedef struct {
    const Analysis *analysis;
    json_t *list;
    const char *container; /* or NULL */
} Outline;

/* Of a value, a constructor or a field; NULL for anything else. */
static const Type *type_declared(const Outline *outline, Name name) {
    const Fact *fact = journal_fact(&outline->analysis->journal, name.span);
    if (fact == NULL || !fact->declares) {
        return fact == NULL ? NULL : fact->field;
    }
    Namespace space = fact->entry->space;
    return space == NAMESPACE_VALUE || space == NAMESPACE_CONSTRUCTOR ? fact->entry->value->type
                                                                      : NULL;
}

/* Returns the place for its children. */
static Outline add_symbol(const Outline *outline, Name name, SymbolKind kind, Span whole) {
    if (name.span.start == name.span.end) { /* it is not written */
        return *outline;
    }
    Outline inner = {outline->analysis, outline->list, name.symbol->text};
    const Type *type = type_declared(outline, name);
    whole = span_join(name.span, whole);
    json_t *symbol = json_pack("{ss si}", "name", name.symbol->text, "kind", kind);
    if (client()->nests_symbols) {
        inner.list = json_array();
        json_object_update(symbol,
                           json_pack("{so so so so*}", "range", range_json(whole), "selectionRange",
                                     range_json(name.span), "children", inner.list, "detail",
                                     type == NULL ? NULL : json_text(type_show(type))));
    } else {
        json_object_update(symbol, json_pack("{so ss*}", "location", location_json(whole),
                                             "containerName", outline->container));
    }
    json_array_append_new(outline->list, symbol);
    return inner;
}

static bool is_function(const Outline *outline, Name name) {
    const Type *type = type_declared(outline, name);
    return type != NULL && type_is_callable(type);
}

/* Values */

/* What is under any parameters and annotation. */
static const Expression *core_of(const Expression *value) {
    switch (value->kind) {
    case EXPRESSION_LAMBDA:
        return core_of(value->lambda.body);
    case EXPRESSION_TYPE_LAMBDA:
        return core_of(value->type_lambda.body);
    case EXPRESSION_ANNOTATED:
        return core_of(value->typed.subject);
    default:
        return value;
    }
}

static void add_members(const Outline *outline, const Expression *value) {
    value = core_of(value);
    Bindings members = {0};
    if (value->kind == EXPRESSION_RECORD) {
        members = value->record.fields;
    } else if (value->kind == EXPRESSION_TRAIT || value->kind == EXPRESSION_METHOD) {
        members = value->trait->members;
    }
    for (size_t i = 0; i < members.count; i++) {
        Binding binding = members.items[i];
        SymbolKind kind = is_function(outline, binding.name) ? SYMBOL_METHOD : SYMBOL_FIELD;
        Outline inner = add_symbol(outline, binding.name, kind, binding.value->span);
        add_members(&inner, binding.value);
    }
}

static void add_value(const Outline *outline, Name name, const Expression *value, Span whole) {
    SymbolKind kind = is_function(outline, name) ? SYMBOL_FUNCTION : SYMBOL_VARIABLE;
    kind = core_of(value)->kind == EXPRESSION_TRAIT ? SYMBOL_CLASS : kind;
    Outline inner = add_symbol(outline, name, kind, whole);
    add_members(&inner, value);
}

static void add_variables(const Outline *outline, const Pattern *pattern) {
    for (size_t i = 0; i < pattern->parts.count; i++) {
        add_variables(outline, pattern->parts.items[i]);
    }
    if (pattern->kind == PATTERN_VARIABLE || pattern->kind == PATTERN_AS) {
        add_symbol(outline, pattern->name, SYMBOL_VARIABLE, pattern->name.span);
    }
}

/* Types */

static void add_fields(const Outline *outline, const TypeSyntax *type) {
    if (type->kind == TYPE_SYNTAX_INTERSECTION) {
        add_fields(outline, type->binary.left);
        add_fields(outline, type->binary.right);
    }
    for (size_t i = 0; type->kind == TYPE_SYNTAX_UNION && i < type->parts.count; i++) {
        add_fields(outline, type->parts.items[i]);
    }
    for (size_t i = 0; type->kind == TYPE_SYNTAX_RECORD && i < type->fields.count; i++) {
        FieldSyntax field = type->fields.items[i];
        add_symbol(outline, field.label, SYMBOL_FIELD, field.type->span);
    }
}

static void add_alias(const Outline *outline, const AliasSyntax *alias, Span whole) {
    Outline inner = add_symbol(outline, alias->name, SYMBOL_INTERFACE, whole);
    add_fields(&inner, alias->type);
}

static Span constructor_span(const ConstructorSyntax *constructor) {
    TypeSyntaxes fields = constructor->fields;
    return span_join(constructor->name.span,
                     fields.count == 0 ? (Span){0} : VECTOR_LAST(&fields)->span);
}

static void add_data(const Outline *outline, const DataSyntax *data) {
    bool is_extern = data->constructors.count == 0;
    Span last = is_extern ? data->name.span : constructor_span(&VECTOR_LAST(&data->constructors));
    Outline inner =
        add_symbol(outline, data->name, is_extern ? SYMBOL_INTERFACE : SYMBOL_ENUM, last);
    SymbolKind kind = client()->knows_all_symbols ? SYMBOL_ENUM_MEMBER : SYMBOL_CONSTRUCTOR;
    for (size_t i = 0; i < data->constructors.count; i++) {
        const ConstructorSyntax *constructor = &data->constructors.items[i];
        add_symbol(&inner, constructor->name, kind, constructor_span(constructor));
    }
}

static void add_group(const Outline *outline, TypeGroup group) {
    for (size_t i = 0; i < group.data.count; i++) {
        add_data(outline, &group.data.items[i]);
    }
    for (size_t i = 0; i < group.aliases.count; i++) {
        add_alias(outline, &group.aliases.items[i], group.aliases.items[i].type->span);
    }
}

static void add_item(const Outline *outline, const Item *item) {
    if (item->kind == ITEM_LET && item->let.pattern->kind == PATTERN_VARIABLE) {
        add_value(outline, item->let.pattern->name, item->let.value, item->span);
    } else if (item->kind == ITEM_LET) {
        add_variables(outline, item->let.pattern);
    } else if (item->kind == ITEM_LET_REC) {
        for (size_t i = 0; i < item->bindings.count; i++) {
            Binding binding = item->bindings.items[i];
            add_value(outline, binding.name, binding.value,
                      item->bindings.count == 1 ? item->span : binding.value->span);
        }
    } else if (item->kind == ITEM_TYPE) {
        add_alias(outline, &item->alias, item->span);
    } else if (item->kind == ITEM_TYPE_GROUP) {
        add_group(outline, item->group);
    } else if (item->kind == ITEM_IMPORT) {
        add_symbol(outline, item->import.alias, SYMBOL_MODULE, item->span);
    } else if (item->kind == ITEM_EXTERN) {
        add_symbol(outline, item->foreign.name, SYMBOL_FUNCTION, item->span);
    }
}

json_t *answer_document_symbols(const Query *query) {
    Outline outline = {.analysis = analyse(query, queried_source(query)), .list = json_array()};
    Items items = outline.analysis->program->main->items;
    for (size_t i = 0; i < items.count; i++) {
        add_item(&outline, items.items[i]);
    }
    return outline.list;
}
