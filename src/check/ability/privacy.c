/* What a file keeps to itself, and saying so where another file names it. */
#include "check/ability/ability.h"
#include "check/explain/declared.h"
#include "check/explain/suggest.h"

/* The type of the item that has such a constructor, or NULL. */
static const DataSyntax *owner_of(const Item *item, const Symbol *constructor) {
    for (size_t i = 0; item->kind == ITEM_TYPE_GROUP && i < item->group.data.count; i++) {
        const DataSyntax *data = &item->group.data.items[i];
        for (size_t j = 0; j < data->constructors.count; j++) {
            if (data->constructors.items[j].name.symbol == constructor) {
                return data;
            }
        }
    }
    return NULL;
}

static bool hides_constructors(const Item *item, const DataType *data) {
    for (size_t i = 0; i < item->group.data.count; i++) {
        if (item->group.data.items[i].name.symbol == data->name) {
            return item->group.data.items[i].hides_constructors;
        }
    }
    return false;
}

Entries public_entries(const Item *item, Entries entries) {
    Entries public = {0};
    for (size_t i = 0; i < entries.count; i++) {
        const Entry *entry = entries.items[i];
        if (entry->space != NAMESPACE_CONSTRUCTOR ||
            !hides_constructors(item, entry->value->construct.constructor->data)) {
            VECTOR_PUSH(&public, entry);
        }
    }
    return public;
}

static bool declares_privately(const Item *item, Namespace space, const Symbol *name) {
    if (item->kind == ITEM_EXTERN) {
        return item->is_private && item->foreign.name.symbol == name;
    }
    return item->is_private && item_declares(item, space, name);
}

/* The library's private names are none of a program's business, but for its abstract types. */
bool explain_private(Diagnostic *diagnostic, const Item *import, Namespace space,
                     const Symbol *name) {
    const Module *module = import == NULL ? NULL : import->import.module;
    for (size_t i = 0; module != NULL && i < module->items.count; i++) {
        const Item *item = module->items.items[i];
        const char *file = import->import.path.symbol->text;
        /* A chosen name with a capital may be meant for either a type or a constructor. */
        bool may_construct = space == NAMESPACE_CONSTRUCTOR || import->import.is_choosy;
        const DataSyntax *owner = may_construct ? owner_of(item, name) : NULL;
        if (owner != NULL && owner->hides_constructors && !item->is_private) {
            diagnostic_note(
                diagnostic,
                "the constructors of `%s` are private to \"%s\"; use the functions that it exports",
                owner->name.symbol->text, file);
            return true;
        }
        if (!module->is_library &&
            (owner != NULL ? item->is_private : declares_privately(item, space, name))) {
            diagnostic_note(
                diagnostic,
                "it is private to \"%s\"; to use it here, remove `private` on line %zu there", file,
                span_position(item->span).line);
            return true;
        }
    }
    return false;
}

bool explain_private_anywhere(Diagnostic *diagnostic, const Checker *checker, Namespace space,
                              const Symbol *name) {
    Items items = checker->module->items;
    for (size_t i = 0; space != NAMESPACE_MODULE && i < items.count; i++) {
        if (items.items[i]->kind == ITEM_IMPORT && is_worth_searching() &&
            explain_private(diagnostic, items.items[i], space, name)) {
            return true;
        }
    }
    return false;
}
