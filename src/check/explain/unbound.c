/* Reporting a name that means nothing here, with the likely reason. */
#include <string.h>

#include "check/ability/ability.h"
#include "check/explain/declared.h"
#include "check/explain/fix.h"
#include "check/explain/indentation.h"
#include "check/explain/suggest.h"
#include "support/path.h"

static const char *why_not_yet(const Item *item, Name name) {
    if (item->span.start > name.span.start) {
        return format_string("it is declared on line %zu, and is in scope only after that",
                             span_position(item->span).line);
    }
    if (item->kind == ITEM_TYPE) {
        return format_string("for a type that refers to itself, add `rec`: `type rec %s = ...`",
                             name.symbol->text);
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

static bool would_rec_help(const Item *item, Name name) {
    if (item->span.start > name.span.start) {
        return false;
    }
    if (item->kind != ITEM_LET) {
        return item->kind == ITEM_TYPE;
    }
    const Expression *value = item->let.value;
    value = value->kind == EXPRESSION_ANNOTATED ? value->typed.subject : value;
    return item->let.pattern->kind == PATTERN_VARIABLE &&
           (value->kind == EXPRESSION_LAMBDA || value->kind == EXPRESSION_TYPE_LAMBDA);
}

typedef struct {
    const char *reason; /* NULL if there is no such declaration */
    const Item *item;   /* that declares it, or NULL */
} OutOfReach;

/* The variable in `{x}` is no attempt to reach that field. */
static bool is_punned(Bindings fields, Name name) {
    for (size_t i = 0; i < fields.count; i++) {
        if (fields.items[i].name.span.start == name.span.start) {
            return true;
        }
    }
    return false;
}

/* NULL if none of the trait's private declarations has the name. */
static const Item *private_declaration(const TraitSyntax *trait, Namespace space, Name name) {
    for (size_t i = 0; trait != NULL && i < trait->declarations.count; i++) {
        if (item_declares(trait->declarations.items[i].item, space, name.symbol)) {
            return trait->declarations.items[i].item;
        }
    }
    return NULL;
}

/* The name is declared close by, but out of reach. */
static OutOfReach why_out_of_reach(const Surroundings *around, Namespace space, Name name) {
    for (; around != NULL && is_worth_searching(); around = around->outer) {
        if (around->annotated != NULL && binds_at_end(around->annotated, space, name.symbol)) {
            return (OutOfReach){.reason = "the annotation is outside the `/\\`, since `:` binds "
                                          "loosest; put it in parentheses with what it annotates"};
        }
        if (has_binding(around->fields, name.symbol) && !is_punned(around->fields, name)) {
            return (OutOfReach){.reason = why_no_sibling(around->trait, name.symbol)};
        }
        const Item *private = private_declaration(around->trait, space, name);
        if (private != NULL) {
            return (OutOfReach){why_not_yet(private, name), private};
        }
        for (size_t i = 0; i < around->items.count; i++) {
            const Item *item = around->items.items[i];
            if (item_declares(item, space, name.symbol)) {
                return (OutOfReach){why_not_yet(item, name), item};
            }
        }
    }
    return (OutOfReach){0};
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
        return format_string(
            "`%s` is a type, not a constructor; as a pattern it is written `(x : %s)`", name->text,
            name->text);
    }
    if (space == NAMESPACE_TYPE && name->length == 1) {
        return format_string("a type variable is declared before its use, as in `let f[%s] ...` or "
                             "`forall %s. ...`",
                             name->text, name->text);
    }
    return NULL;
}

static const char *const nouns[] = {[NAMESPACE_VALUE] = "name",
                                    [NAMESPACE_CONSTRUCTOR] = "constructor",
                                    [NAMESPACE_TYPE] = "type",
                                    [NAMESPACE_MODULE] = "module"};

const Symbol *unknown_names(void) {
    return symbol_of("{..}");
}

bool could_import(const Checker *checker, Name module) {
    const char *file = format_string("%s.fa", module.symbol->text);
    return why_out_of_reach(checker->surroundings, NAMESPACE_VALUE, module).reason == NULL &&
           path_exists(path_join(checker->library_folder, file));
}

static bool explain_ended(Diagnostic *diagnostic, const Surroundings *around, Namespace space,
                          Name name) {
    for (; around != NULL && is_worth_searching(); around = around->outer) {
        if (explain_cut_off(diagnostic, around->items, space, name)) {
            return true;
        }
    }
    return false;
}

void report_unbound(const Checker *checker, Namespace space, Name name) {
    const char *text = name.symbol->text;
    if (space == NAMESPACE_VALUE && scope_find(checker->scope, space, unknown_names()) != NULL) {
        return;
    }
    Diagnostic *diagnostic =
        report_error(CODE_UNBOUND, name.span, "the %s `%s` is not defined", nouns[space], text);
    if (explain_ended(diagnostic, checker->surroundings, space, name)) {
        return;
    }
    if (space == NAMESPACE_MODULE && could_import(checker, name)) {
        diagnostic_note(diagnostic, "add `import \"std/%s\" as %s;`", text, text);
        offer_fix(diagnostic, (Fix){.kind = FIX_IMPORT, .name = name.symbol});
        return;
    }
    OutOfReach near = why_out_of_reach(checker->surroundings, space, name);
    if (near.item != NULL && would_rec_help(near.item, name)) {
        offer_fix(diagnostic, (Fix){.kind = FIX_ADD_REC, .item = near.item});
    }
    if (near.reason == NULL && explain_private_anywhere(diagnostic, checker, space, name.symbol)) {
        return;
    }
    const char *reason =
        near.reason != NULL ? near.reason : why_missing(checker->scope, space, name.symbol);
    if (reason != NULL) {
        diagnostic_note(diagnostic, "%s", reason);
    } else {
        suggest_name(diagnostic, checker->scope, space, name.symbol);
    }
}

void report_no_member(const Entry *module, Namespace space, Name name) {
    Diagnostic *diagnostic = report_error(
        CODE_UNBOUND, name.span, "the module `%s` has no public %s `%s`", module->name.symbol->text,
        space == NAMESPACE_VALUE ? "value" : nouns[space], name.symbol->text);
    if (!explain_private(diagnostic, module->import, space, name.symbol)) {
        suggest_name(diagnostic, module->module, space, name.symbol);
    }
}
