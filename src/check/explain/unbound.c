/* Reporting a name that means nothing here, with the likely reason. */
#include <string.h>

#include "check/explain/suggest.h"

static bool has_binding(Bindings bindings, const Symbol *name) {
    for (size_t i = 0; i < bindings.count; i++) {
        if (bindings.items[i].name.symbol == name) {
            return true;
        }
    }
    return false;
}

static bool has_data(DataSyntaxes group, const Symbol *name) {
    for (size_t i = 0; i < group.count; i++) {
        if (group.items[i].name.symbol == name) {
            return true;
        }
    }
    return false;
}

static bool declares(const Item *item, Namespace space, const Symbol *name) {
    switch (item->kind) {
    case ITEM_LET:
        return item->let.pattern->kind == PATTERN_VARIABLE &&
               item->let.pattern->name.symbol == name;
    case ITEM_LET_REC:
        return has_binding(item->bindings, name);
    case ITEM_TYPE:
        return space == NAMESPACE_TYPE && item->alias.name.symbol == name;
    case ITEM_DATA:
        return space == NAMESPACE_TYPE && has_data(item->data, name);
    default:
        return false;
    }
}

static const char *why_not_yet(const Item *item, Name name) {
    if (item->span.start > name.span.start) {
        return format_string("it is declared on line %zu, and is in scope only after that",
                             span_position(item->span).line);
    }
    if (item->kind == ITEM_TYPE) {
        return "an alias cannot refer to itself; a recursive type is declared with `data`";
    }
    return "a definition cannot refer to itself unless it is a function under `let rec`";
}

static const char *why_no_sibling(const TraitSyntax *trait, const Symbol *name) {
    if (trait == NULL) {
        return "the fields of a record do not see each other";
    }
    if (trait->self.symbol == NULL) {
        return format_string(
            "reach another member as `self.%s`, after declaring `[self : {%s : Type}]`", name->text,
            name->text);
    }
    return format_string("reach another member as `%s.%s`", trait->self.symbol->text, name->text);
}

/* The name is declared close by, but out of reach. */
static const char *why_out_of_reach(const Surroundings *around, Namespace space, Name name) {
    for (; around != NULL && is_worth_searching(); around = around->outer) {
        if (has_binding(around->fields, name.symbol)) {
            return why_no_sibling(around->trait, name.symbol);
        }
        for (size_t i = 0; i < around->items.count; i++) {
            if (declares(around->items.items[i], space, name.symbol)) {
                return why_not_yet(around->items.items[i], name);
            }
        }
    }
    return NULL;
}

static const char *member_of_a_module(const Scope *scope, const Symbol *name) {
    for (size_t i = 0; i < scope->entries.count && is_worth_searching(); i++) {
        const Entry *entry = scope->entries.items[i];
        if (entry->space == NAMESPACE_MODULE &&
            scope_find(entry->module, NAMESPACE_VALUE, name) != NULL) {
            return format_string("did you mean `%s.%s`?", entry->name.symbol->text, name->text);
        }
    }
    return NULL;
}

static const char *why_no_value(const Scope *scope, const Symbol *name) {
    if (scope_find(scope, NAMESPACE_MODULE, name) != NULL) {
        return format_string("`%s` is a module; use a value in it, as in `%s.name`", name->text,
                             name->text);
    }
    if (strcmp(name->text, "self") == 0) {
        return "a trait names its object by starting with `[self : Type]`";
    }
    if (strcmp(name->text, "super") == 0) {
        return "only a trait with `inherits` has a `super`";
    }
    return member_of_a_module(scope, name);
}

/* NULL if the name is simply unknown. */
static const char *why_missing(const Scope *scope, Namespace space, const Symbol *name) {
    if (space == NAMESPACE_VALUE) {
        return why_no_value(scope, name);
    }
    if (space == NAMESPACE_TYPE && scope_find(scope, NAMESPACE_CONSTRUCTOR, name) != NULL) {
        return format_string("`%s` is a constructor, not a type", name->text);
    }
    if (space == NAMESPACE_CONSTRUCTOR && scope_find(scope, NAMESPACE_TYPE, name) != NULL) {
        return format_string("`%s` is a type, not a constructor", name->text);
    }
    if (space == NAMESPACE_TYPE && name->length == 1) {
        return format_string("a type variable is declared before its use, as in `let f[%s] ...` or "
                             "`forall %s. ...`",
                             name->text, name->text);
    }
    return NULL;
}

void report_unbound(const Checker *checker, Namespace space, Name name) {
    static const char *const nouns[] = {[NAMESPACE_VALUE] = "name",
                                        [NAMESPACE_CONSTRUCTOR] = "constructor",
                                        [NAMESPACE_TYPE] = "type",
                                        [NAMESPACE_MODULE] = "module"};
    Diagnostic *diagnostic = report_error(CODE_UNBOUND, name.span, "the %s `%s` is not defined",
                                          nouns[space], name.symbol->text);
    const char *reason = why_out_of_reach(checker->surroundings, space, name);
    if (reason == NULL) {
        reason = why_missing(checker->scope, space, name.symbol);
    }
    if (reason != NULL) {
        diagnostic_note(diagnostic, "%s", reason);
    } else {
        suggest_name(diagnostic, checker->scope, space, name.symbol);
    }
}
