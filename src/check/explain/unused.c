/* An expression may be checked more than once, so a name is known by the place of its binder. */
#include "check/explain/unused.h"

#include <string.h>

#include "support/memory.h"

static const char *place_of(const Entry *entry) {
    Span span = entry->name.span;
    return span.source == NULL ? NULL : span.source->text + span.start;
}

void note_use(Checker *checker, const Entry *entry) {
    const void *key = entry->import != NULL ? (const void *)entry->import : place_of(entry);
    if (checker->scope->keeps_locals && key != NULL) {
        table_put(&checker->watched.used, key, entry);
    }
}

void watch_for_use(Checker *checker, const Item *item, Entries names) {
    if (checker->scope->keeps_locals) {
        VECTOR_PUSH(&checker->watched.items, item);
        table_put(&checker->watched.names, item, memory_copy(&names, sizeof names));
    }
}

static bool is_used(const Checker *checker, const Entry *entry) {
    return place_of(entry) == NULL || entry->name.symbol->text[0] == '_' ||
           table_get(&checker->watched.used, place_of(entry)) != NULL;
}

/* Not `super`, which has the place of the parent, nor a type variable, which a type may demand. */
static bool is_written_name(const Entry *entry) {
    const Symbol *name = entry->name.symbol;
    return entry->name.span.end - entry->name.span.start == name->length &&
           memcmp(place_of(entry), name->text, name->length) == 0 &&
           (entry->space != NAMESPACE_TYPE || entry->type->variable == NULL);
}

static void warn_of_name(Checker *checker, const Entry *entry) {
    if (is_used(checker, entry) || !is_written_name(entry)) {
        return;
    }
    const char *name = entry->name.symbol->text;
    Diagnostic *warning = report_warning(CODE_UNUSED, entry->name.span, "`%s` is never used", name);
    if (entry->space == NAMESPACE_VALUE) {
        diagnostic_note(warning, "if that is meant, call it `_%s`", name);
    }
    table_put(&checker->watched.used, place_of(entry), entry);
}

/* A group of types is of use if any of its types or constructors is. */
static void warn_of_group(Checker *checker, Entries names) {
    for (size_t i = 0; i < names.count; i++) {
        if (is_used(checker, names.items[i])) {
            return;
        }
    }
    warn_of_name(checker, names.items[0]);
}

static void warn_of_item(Checker *checker, const Item *item, Entries names) {
    if (item->kind == ITEM_TYPE_GROUP) {
        warn_of_group(checker, names);
    } else if (item->kind != ITEM_IMPORT) {
        for (size_t i = 0; i < names.count; i++) {
            warn_of_name(checker, names.items[i]);
        }
    } else if (table_get(&checker->watched.used, item) == NULL) {
        const Symbol *alias = item->import.alias.symbol;
        if (alias == NULL || alias->text[0] != '_') {
            report_warning(CODE_UNUSED, item->span, "nothing from this import is used");
        }
    }
}

void warn_of_unused(Checker *checker) {
    for (size_t i = 0; i < checker->scope->locals.count; i++) {
        warn_of_name(checker, checker->scope->locals.items[i]);
    }
    for (size_t i = 0; i < checker->watched.items.count; i++) {
        const Item *item = checker->watched.items.items[i];
        warn_of_item(checker, item, *(const Entries *)table_get(&checker->watched.names, item));
    }
}
