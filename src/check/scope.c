/* A scope is a table of the visible names, and a trail by which to restore the ones they hide. */
#include "check/scope.h"

#include "check/journal.h"
#include "support/diagnostic.h"
#include "support/memory.h"
#include "typed/build.h"
#include "types/operator.h"

Scope *scope_new(const Scope *outer) {
    Scope *scope = NEW(Scope);
    scope->outer = outer;
    return scope;
}

void scope_add(Scope *scope, Entry entry) {
    entry.index = scope->entries.count;
    entry.shadowed = table_get(&scope->visible[entry.space], entry.name.symbol);
    const Entry *added = memory_copy(&entry, sizeof entry);
    table_put(&scope->visible[entry.space], entry.name.symbol, added);
    VECTOR_PUSH(&scope->entries, added);
    journal_declaration(scope, added);
}

void scope_add_value(Scope *scope, Name name, const Typed *value) {
    scope_add(scope, (Entry){.space = NAMESPACE_VALUE, .name = name, .value = value});
}

void scope_add_type(Scope *scope, Name name, TypeName type) {
    const TypeName *kept = memory_copy(&type, sizeof type);
    scope_add(scope, (Entry){.space = NAMESPACE_TYPE, .name = name, .type = kept});
}

const Variable *scope_bind(Scope *scope, Name name, const Type *type) {
    const Variable *variable = typed_variable_new(name.symbol, type);
    scope_add_value(scope, name, typed_variable(variable, name.span));
    return variable;
}

/* One with holes is named like an alias for its application. */
void scope_add_type_variable(Scope *scope, Name name, const TypeVariable *variable) {
    TypeName meaning = {.body = type_at_new_variables(variable->type), .variable = variable};
    for (size_t i = 1; i < meaning.body->count; i++) {
        VECTOR_PUSH(&meaning.parameters, meaning.body->parts[i]->variable);
    }
    scope_add_type(scope, name, meaning);
}

TypeVariable *scope_bind_type(Scope *scope, TypeBinder binder, const Type *constraint) {
    TypeVariable *variable = type_variable_new(binder.name.symbol, constraint);
    variable->span = binder.name.span;
    variable->arity = binder.arity;
    scope_add_type_variable(scope, binder.name, variable);
    return variable;
}

const Entry *scope_find(const Scope *scope, Namespace space, const Symbol *name) {
    for (; scope != NULL; scope = scope->outer) {
        const Entry *entry = table_get(&scope->visible[space], name);
        if (entry != NULL) {
            return entry;
        }
    }
    return NULL;
}

size_t scope_mark(const Scope *scope) {
    return scope->entries.count;
}

void scope_restore(Scope *scope, size_t mark) {
    for (; scope->entries.count > mark; scope->entries.count--) {
        const Entry *entry = VECTOR_LAST(&scope->entries);
        table_put(&scope->visible[entry->space], entry->name.symbol, entry->shadowed);
        if (scope->keeps_locals) {
            VECTOR_PUSH(&scope->locals, entry);
        }
    }
}

Entries scope_entries_since(const Scope *scope, size_t mark) {
    Entries entries = {0};
    for (size_t i = mark; i < scope->entries.count; i++) {
        VECTOR_PUSH(&entries, scope->entries.items[i]);
    }
    return entries;
}

void scope_add_all(Scope *scope, Entries entries) {
    for (size_t i = 0; i < entries.count; i++) {
        scope_add(scope, *entries.items[i]);
    }
}

void report_repeat(Name name, Name first, const char *what) {
    Diagnostic *diagnostic = report_error(CODE_DUPLICATE, name.span, "%s `%s` is declared twice",
                                          what, name.symbol->text);
    diagnostic_label(diagnostic, first.span, "first here");
}

void scope_refuse_repeat(const Scope *scope, size_t mark, Namespace space, Name name,
                         const char *what) {
    const Entry *first = table_get(&scope->visible[space], name.symbol);
    if (first != NULL && first->index >= mark) {
        report_repeat(name, first->name, what);
    }
}
