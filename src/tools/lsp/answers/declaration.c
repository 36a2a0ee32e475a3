/* A name has its declaration in its entry. For a label, the likeliest ones are picked. */
#include "tools/lsp/answers/analysis.h"

#include "tools/fields.h"
#include "types/recursive.h"

typedef VECTOR(const Fact *) Facts;

bool is_opened_field(const Entry *entry) {
    return entry->space == NAMESPACE_VALUE && entry->name.span.source == NULL;
}

const Type *type_of_label(const Fact *fact) {
    return fact->field != NULL ? fact->field : type_selected(fact->owner, fact->label);
}

static Facts fields_labelled(const Analysis *analysis, const Symbol *label) {
    Facts fields = {0};
    for (size_t i = 0; i < analysis->journal.facts.count; i++) {
        const Fact *fact = analysis->journal.facts.items[i];
        if (fact->label == label && fact->field != NULL) {
            VECTOR_PUSH(&fields, fact);
        }
    }
    return fields;
}

/* The name of the innermost alias that gives `owner` the label; with no source if none does. */
static Span alias_with(const Type *owner, const Symbol *label) {
    if (type_fields(owner, label).count == 0) {
        return (Span){0};
    }
    if (owner->kind == TYPE_INTERSECTION) {
        Span left = alias_with(owner->parts[0], label);
        return left.source != NULL ? left : alias_with(owner->parts[1], label);
    }
    if (owner->kind == TYPE_ALIAS) {
        Span inner = alias_with(owner->parts[owner->count - 1], label);
        return inner.source != NULL ? inner : owner->alias->span;
    }
    return owner->kind == TYPE_RECURSIVE ? owner->recursive->span : (Span){0};
}

static Spans first_in_alias(const Analysis *analysis, Facts fields, Span alias) {
    const Item *item = item_around(analysis, alias);
    Spans spans = {0};
    for (size_t i = 0; i < fields.count && item != NULL && spans.count == 0; i++) {
        Span span = fields.items[i]->span;
        if (span_covers(item->span, span.source, span.start) && span.start > alias.start) {
            VECTOR_PUSH(&spans, span);
        }
    }
    return spans;
}

/* `type` is NULL for any. */
static Spans those_of_type(Facts fields, const Type *type) {
    Spans spans = {0};
    for (size_t i = 0; i < fields.count; i++) {
        if (type == NULL || type_same(fields.items[i]->field, type)) {
            VECTOR_PUSH(&spans, fields.items[i]->span);
        }
    }
    return spans;
}

static Spans declarations_of_field(const Analysis *analysis, const Type *owner,
                                   const Symbol *label) {
    Facts fields = fields_labelled(analysis, label);
    Spans spans = first_in_alias(analysis, fields, alias_with(owner, label));
    if (spans.count == 0) {
        spans = those_of_type(fields, components_result(type_fields(owner, label)));
    }
    return spans.count > 0 ? spans : those_of_type(fields, NULL);
}

Spans declarations_of(const Analysis *analysis, const Fact *fact) {
    const Entry *entry = fact->entry;
    if (entry != NULL && is_opened_field(entry) && entry->value->kind == TYPED_PROJECT) {
        return declarations_of_field(analysis, entry->value->labelled.subject->type,
                                     entry->name.symbol);
    }
    if (fact->owner != NULL && (entry == NULL || fact->declares)) {
        return declarations_of_field(analysis, fact->owner, fact->label);
    }
    Span span = entry != NULL ? entry->name.span : fact->span;
    Spans spans = {0};
    if (span.source != NULL) {
        VECTOR_PUSH(&spans, span);
    }
    return spans;
}
