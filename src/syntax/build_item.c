/* Making declarations, and the blocks that hold them. */
#include "syntax/build.h"

#include <string.h>

#include "support/diagnostic.h"
#include "support/memory.h"

Binding *build_binding(Name name, const Expression *value) {
    Binding binding = {.name = name, .value = value};
    return memory_copy(&binding, sizeof binding);
}

DataSyntax *build_data_head(Name name, TypeBinders parameters) {
    DataSyntax data = {.name = name, .parameters = parameters};
    return memory_copy(&data, sizeof data);
}

DataSyntax *build_constructor(DataSyntax *data, Name name, TypeSyntaxes fields) {
    ConstructorSyntax constructor = {.name = name, .fields = fields};
    VECTOR_PUSH(&data->constructors, constructor);
    return data;
}

AliasSyntax *build_alias(Name name, TypeBinders parameters, const TypeSyntax *type) {
    AliasSyntax alias = {name, parameters, type};
    return memory_copy(&alias, sizeof alias);
}

TypeGroup *build_group_data(TypeGroup *group, const DataSyntax *data) {
    group = group == NULL ? NEW(TypeGroup) : group;
    VECTOR_PUSH(&group->data, *data);
    return group;
}

TypeGroup *build_group_alias(TypeGroup *group, const AliasSyntax *alias) {
    group = group == NULL ? NEW(TypeGroup) : group;
    VECTOR_PUSH(&group->aliases, *alias);
    return group;
}

static Item *new_item(Span span, ItemKind kind) {
    Item *item = NEW(Item);
    item->kind = kind;
    item->span = span;
    return item;
}

Item *build_expression_item(Span span, const Expression *expression) {
    Item *item = new_item(span, ITEM_EXPRESSION);
    item->expression = expression;
    return item;
}

Item *build_let(Span span, const Pattern *pattern, const Expression *value) {
    Item *item = new_item(span, ITEM_LET);
    item->let.pattern = pattern;
    item->let.value = value;
    return item;
}

Item *build_let_binding(Span span, const Binding *binding) {
    return build_let(span, build_variable_pattern(binding->name), binding->value);
}

Item *build_let_rec(Span span, Bindings bindings) {
    Item *item = new_item(span, ITEM_LET_REC);
    item->bindings = bindings;
    return item;
}

Item *build_let_try(Span span, const Pattern *pattern, const TypeSyntax *annotation,
                    const Expression *value) {
    Item *item = build_let(span, pattern, value);
    item->kind = ITEM_LET_TRY;
    item->let.annotation = annotation;
    return item;
}

Item *build_let_arrow(Span span, const Pattern *pattern, const TypeSyntax *annotation,
                      const Expression *function) {
    Item *item = build_let_try(span, pattern, annotation, function);
    item->kind = ITEM_LET_ARROW;
    return item;
}

void require_unbroken_arrow(Span arrow) {
    if (arrow.end - arrow.start != strlen("<-")) {
        report_error(CODE_SYNTAX, arrow, "`<-` is written with nothing between its two signs");
    }
}

Item *build_implementation(Span span, Name type, Bindings members) {
    Item *item = new_item(span, ITEM_IMPLEMENTS);
    item->implementation.type = type;
    item->implementation.members = members;
    return item;
}

Item *build_open(Span span, const Expression *record) {
    Item *item = new_item(span, ITEM_OPEN);
    item->expression = record;
    return item;
}

Item *build_alias_item(Span span, const AliasSyntax *alias) {
    Item *item = new_item(span, ITEM_TYPE);
    item->alias = *alias;
    return item;
}

Item *build_type_group(Span span, const TypeGroup *group) {
    Item *item = new_item(span, ITEM_TYPE_GROUP);
    item->group = *group;
    return item;
}

Item *build_import(Span span, Name path, Name alias) {
    Item *item = new_item(span, ITEM_IMPORT);
    item->import.path = path;
    item->import.alias = alias;
    return item;
}

Item *build_chosen_import(Span span, Item *import, Names chosen) {
    import->span = span;
    import->import.is_choosy = true;
    import->import.chosen = chosen;
    return import;
}

Item *build_extern(Span span, Name c_name, Name name, const TypeSyntax *type) {
    Item *item = new_item(span, ITEM_EXTERN);
    item->c_name = c_name;
    item->foreign.name = name;
    item->foreign.type = type;
    return item;
}

Item *build_for_c(Name c_name, Item *item) {
    item->c_name = c_name;
    return item;
}

Item *build_opaque_type(Span span, Name name) {
    return build_type_group(span, build_group_data(NULL, build_data_head(name, (TypeBinders){0})));
}

Item *build_private(Span span, Item *item) {
    item->span = span;
    item->is_private = true;
    return item;
}

/* Blocks */

static Expression *new_block(Span span, Items items) {
    Expression block = {.kind = EXPRESSION_BLOCK, .span = span, .items = items};
    return memory_copy(&block, sizeof block);
}

/* The keyword that confines an item to the top of a file, or NULL. */
static const char *top_level_keyword(const Item *item) {
    if (item->is_private) {
        return "private";
    }
    if (item->c_name.symbol != NULL) {
        return "extern";
    }
    switch (item->kind) {
    case ITEM_TYPE_GROUP:
        return item->group.data.count > 0 ? "data" : NULL;
    case ITEM_IMPLEMENTS:
        return "data";
    case ITEM_IMPORT:
        return "import";
    default:
        return NULL;
    }
}

/* The call that `arrow` stands for, with a function of the code after it. */
static const Expression *pass_rest(const Item *arrow, const Expression *rest) {
    const Pattern *pattern = arrow->let.pattern;
    Binders parameter = build_value_binder(pattern->span, pattern);
    parameter.items[0]->lambda.is_rest = true;
    if (arrow->let.annotation != NULL) {
        parameter.items[0]->lambda.pattern = pattern;
        parameter.items[0]->lambda.annotation = arrow->let.annotation;
    }
    return build_pair(span_join(arrow->span, rest->span), EXPRESSION_APPLY, arrow->let.value,
                      build_lambdas(pattern->span, parameter, rest->span, rest));
}

/* From the last `<-` to the first, each takes the place of itself and the items after it. */
static Items without_arrows(Span block, Items items) {
    for (size_t i = items.count; i > 0; i--) {
        const Item *arrow = items.items[i - 1];
        if (arrow->kind == ITEM_LET_ARROW) {
            Items rest = {.items = items.items + i, .count = items.count - i};
            Span span = {block.source, arrow->span.end, block.end};
            span.start = rest.count == 0 ? span.start : rest.items[0]->span.start;
            const Expression *call = pass_rest(arrow, new_block(span, rest));
            items.items[i - 1] = build_expression_item(call->span, call);
            items.count = items.capacity = i;
        }
    }
    return items;
}

const Expression *build_block(Span span, Items items) {
    if (items.count == 1 && items.items[0]->kind == ITEM_EXPRESSION) {
        return items.items[0]->expression;
    }
    for (size_t i = 0; i < items.count; i++) {
        const char *keyword = top_level_keyword(items.items[i]);
        if (keyword != NULL) {
            Diagnostic *error =
                report_error(CODE_SYNTAX, items.items[i]->span,
                             "`%s` is allowed only at the top level of a file", keyword);
            diagnostic_label(error, (Span){span.source, span.start, span.start + 1},
                             "it is inside the block that starts here");
        }
    }
    return new_block(span, without_arrows(span, items));
}

/* The parser finishes the innermost `in` of a chain first, so the block grows at its front. */
const Expression *build_scope(Scope *last, Span span, Item *declaration, const Expression *body) {
    if (declaration->kind == ITEM_LET_ARROW) {
        return pass_rest(declaration, body);
    }
    if (body != last->block) {
        Items items = {0};
        VECTOR_PUSH(&items, build_expression_item(body->span, body));
        *last = (Scope){.block = new_block(span, items)};
    }
    Items *items = &last->block->items;
    if (last->room == 0) {
        last->room = items->count;
        Item **moved = NEW_ARRAY(Item *, last->room + items->count) + last->room;
        items->items = memcpy(moved, items->items, items->count * sizeof *moved);
    }
    last->room--;
    items->items--;
    items->items[0] = declaration;
    items->capacity = ++items->count;
    last->block->span = span;
    return last->block;
}
