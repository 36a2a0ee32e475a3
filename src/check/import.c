/* Bringing a module's names into scope. */
#include "check/import.h"

#include "check/explain/explain.h"
#include "check/explain/suggest.h"
#include "check/journal.h"
#include "check/library.h"
#include "types/print/contrast.h"

static void import_name(Scope *scope, Entry entry, const Item *import) {
    const Entry *earlier = scope_find(scope, entry.space, entry.name.symbol);
    if (earlier != NULL && !import->import.is_choosy &&
        !import_may_shadow(import->import.module, entry.name.symbol)) {
        return;
    }
    if (earlier != NULL && entry.space == NAMESPACE_TYPE && earlier->type != entry.type) {
        remember_hiding(earlier->type->alias != NULL
                            ? (const void *)earlier->type->alias
                            : type_declaration(earlier->type->body).identity,
                        import->span);
    }
    entry.import = import;
    scope_add(scope, entry);
}

static bool is_visible(const Scope *exports, const Entry *entry) {
    return scope_find(exports, entry->space, entry->name.symbol) == entry;
}

/* With `as`, the values stay in their module, and only types and constructors come in. */
static void import_all(Scope *scope, const Scope *exports, const Item *import) {
    for (size_t i = 0; i < exports->entries.count; i++) {
        const Entry *entry = exports->entries.items[i];
        if (is_visible(exports, entry) &&
            (import->import.alias.symbol == NULL || entry->space != NAMESPACE_VALUE)) {
            import_name(scope, *entry, import);
        }
    }
}

static void import_constructors(Scope *scope, const Scope *exports, const Item *import,
                                const DataType *data) {
    for (size_t i = 0; i < data->constructors.count; i++) {
        const Constructor *constructor = data->constructors.items[i];
        const Entry *entry = scope_find(exports, NAMESPACE_CONSTRUCTOR, constructor->name);
        if (entry != NULL && entry->value->construct.constructor == constructor) {
            import_name(scope, *entry, import);
        }
    }
}

/* A name with a capital is a type if the module has one of that name, and else a constructor. */
static Namespace space_of_chosen(const Scope *exports, const Symbol *name) {
    if (name->text[0] == '_' || (name->text[0] >= 'a' && name->text[0] <= 'z')) {
        return NAMESPACE_VALUE;
    }
    bool is_constructor = scope_find(exports, NAMESPACE_TYPE, name) == NULL &&
                          scope_find(exports, NAMESPACE_CONSTRUCTOR, name) != NULL;
    return is_constructor ? NAMESPACE_CONSTRUCTOR : NAMESPACE_TYPE;
}

/* So that its uses are not errors too. */
static void bind_as_error(Scope *scope, Namespace space, Name name) {
    if (space == NAMESPACE_VALUE) {
        scope_bind(scope, name, type_error());
    } else {
        scope_add_type(scope, name, (TypeName){.body = type_error()});
    }
}

static void import_chosen(Scope *scope, const Scope *exports, const Item *import, Name name) {
    Namespace space = space_of_chosen(exports, name.symbol);
    const Entry *entry = scope_find(exports, space, name.symbol);
    if (entry == NULL) {
        journal_lookup(exports, space, name, NULL);
        report_no_member(&(Entry){.name = import->import.path, .module = exports, .import = import},
                         space, name);
        bind_as_error(scope, space, name);
        return;
    }
    import_name(scope, *entry, import);
    journal_lookup(exports, space, name, entry);
    if (space == NAMESPACE_TYPE && entry->type->alias == NULL &&
        entry->type->body->kind == TYPE_DATA) {
        import_constructors(scope, exports, import, entry->type->body->data);
    }
}

void import_names(Scope *scope, const Scope *exports, const Item *import) {
    if (!import->import.is_choosy) {
        import_all(scope, exports, import);
    }
    for (size_t i = 0; i < import->import.chosen.count; i++) {
        import_chosen(scope, exports, import, import->import.chosen.items[i]);
    }
    Name alias = import->import.alias;
    if (alias.symbol != NULL) {
        Entry module = {
            .space = NAMESPACE_MODULE, .name = alias, .module = exports, .import = import};
        scope_add(scope, module);
    }
}
