/* Checking what is in a pair of braces, and finding the fields that a form names. */
#include "check/forms/fields.h"

#include "check/explain/explain.h"
#include "check/explain/fix.h"
#include "check/explain/suggest.h"
#include "check/forms/declare.h"
#include "check/forms/forms.h"
#include "check/forms/method.h"
#include "check/infer/attempt.h"
#include "check/journal.h"
#include "check/require.h"
#include "support/fatal.h"
#include "support/memory.h"
#include "types/print/print.h"

enum {
    MOST_COPIES = 1000 * 1000
};

/* A member as written, and what it has become. */
typedef struct {
    size_t mark; /* of the scope, after the declarations before it */
    Bindings bindings;
    TypedFields fields;
} Slot;

typedef struct {
    Checker *checker;
    const Braces *braces;
    Table repeated; /* labels */
    bool has_default;
    Slot *slots;
} Members;

static void survey(Members *members) {
    Bindings written = members->braces->written;
    Table seen = {0};
    for (size_t i = 0; i < written.count; i++) {
        const Symbol *label = written.items[i].name.symbol;
        members->has_default |= written.items[i].is_default;
        if (written.count > 1) {
            table_put(table_get(&seen, label) == NULL ? &seen : &members->repeated, label, label);
        }
    }
}

static Hint target_for(const Braces *braces, const Binding *binding) {
    Hint sources[] = {braces->expected, braces->provided, hint_of(braces->self),
                      hint_of(binding->overrides ? braces->inherited : NULL)};
    const Type *target = NULL;
    for (size_t i = 0; i < sizeof sources / sizeof *sources && target == NULL; i++) {
        target = hint_field(sources[i], binding->name.symbol).type;
    }
    return (Hint){.type = target,
                  .is_withheld = braces->expected.is_withheld || braces->provided.is_withheld};
}

/* Parameters without types take them from the member that is overridden, or else expected. */
static const Type *hint_for_parameters(const Braces *braces, const Binding *binding) {
    Hint source = binding->overrides ? hint_of(braces->inherited) : braces->provided;
    const Type *model = hint_field(source, binding->name.symbol).type;
    return model != NULL && has_untyped_parameter(binding->value) ? parameters_only(model) : NULL;
}

/* A member is converted to its field of the interface, unless it can supply that only with the help
 * of a parent or a default. NULL in that case. */
static const Typed *try_alone(Checker *checker, const Expression *value, Hint field) {
    if (recall_fact(checker, value, value) != NULL) {
        return NULL;
    }
    Attempt outer = attempt_begin(checker);
    const Typed *typed = check_guided(checker, value, field);
    if (!has_failed(attempt_outcome(checker))) {
        attempt_keep(checker, outer);
        return typed;
    }
    attempt_drop(checker, outer);
    remember_fact(checker, value, value, value);
    return NULL;
}

static const Typed *check_member(const Members *members, const Binding *binding) {
    Checker *checker = members->checker;
    const Braces *braces = members->braces;
    const Symbol *label = binding->name.symbol;
    Hint target = target_for(braces, binding);
    if (braces->is_method || method_of(binding->value) != NULL) {
        return synthesize(checker, binding->value, hint_toward(target));
    }
    if (table_get(&members->repeated, label) != NULL) {
        return check_toward(checker, binding->value, NULL, target);
    }
    Hint field = hint_field(braces->expected, label);
    if (field.type == NULL) {
        return check_toward(checker, binding->value, hint_for_parameters(braces, binding), target);
    }
    bool has_help =
        members->has_default ||
        (!binding->overrides && hint_field(hint_of(braces->inherited), label).type != NULL);
    if (!has_help) {
        return check_guided(checker, binding->value, field);
    }
    const Typed *typed = try_alone(checker, binding->value, field);
    return typed != NULL ? typed : check_toward(checker, binding->value, NULL, target);
}

static bool looks_like_declaration(const Binding *binding) {
    const Symbol *label = binding->name.symbol;
    return has_untyped_parameter(binding->value) &&
           (label == symbol_of("let") || label == symbol_of("fun") ||
            label == symbol_of("private"));
}

static void fill_slot(const Members *members, Slot *slot, const Binding *binding) {
    DiagnosticCount before = diagnostics_count();
    TypedField field = {.label = binding->name.symbol, .value = check_member(members, binding)};
    if (has_errors_since(before) && looks_like_declaration(binding)) {
        diagnostic_note(diagnostics_error(before.errors),
                        "`%s` is read as a label here, and what follows it as parameters",
                        field.label->text);
    }
    journal_field(binding->name, field.value->type);
    VECTOR_PUSH(&slot->bindings, *binding);
    VECTOR_PUSH(&slot->fields, field);
}

/* Checks the declarations from `*next` on that come before member `index`. */
static void declare_private(const Members *members, size_t *next, size_t index,
                            Statements *statements) {
    const TraitSyntax *trait = members->braces->trait;
    for (; trait != NULL && *next < trait->declarations.count &&
           trait->declarations.items[*next].members_before == index;
         ++*next) {
        check_item(members->checker, trait->declarations.items[*next].item, statements, REACH_ITEM);
    }
}

static const Type *given_by_members(const Members *members) {
    Types fields = {0};
    for (size_t i = 0; i < members->braces->written.count; i++) {
        TypedFields own = members->slots[i].fields;
        if (own.count > 0) {
            VECTOR_PUSH(&fields, type_field(own.items[0].label, own.items[0].value->type));
        }
    }
    return type_of_components(fields);
}

/* The methods are the same code, each with another `self`. */
static void fill_with_copies(const Members *members, Slot *slot, Bindings methods) {
    Checker *checker = members->checker;
    size_t outer = checker->memo.copies;
    checker->memo.copies = methods.count == 0 ? outer : (outer + 1) * methods.count - 1;
    if (checker->memo.copies > MOST_COPIES) {
        fatal_limit("the default methods that are nested here stand for too many members");
    }
    for (size_t i = 0; i < methods.count; i++) {
        forget_facts(checker);
        fill_slot(members, slot, &methods.items[i]);
    }
    checker->memo.copies = outer;
}

/* A default needs the types of all the other members. Going backwards, each can still have the
 * scope of its own place. */
static void fill_defaults(const Members *members) {
    const Braces *braces = members->braces;
    const Type *given = given_by_members(members);
    for (size_t i = braces->written.count; i > 0; i--) {
        const Binding *binding = &braces->written.items[i - 1];
        if (!binding->is_default) {
            continue;
        }
        scope_restore(members->checker->scope, members->slots[i - 1].mark);
        Bindings methods = expand_default(members->checker, binding, braces, given);
        fill_with_copies(members, &members->slots[i - 1], methods);
    }
}

static void collect(const Members *members, CheckedBraces *checked) {
    Sides repeats = {0};
    for (size_t i = 0; i < members->braces->written.count; i++) {
        const Slot *slot = &members->slots[i];
        for (size_t j = 0; j < slot->fields.count; j++) {
            TypedField field = slot->fields.items[j];
            VECTOR_PUSH(&checked->bindings, slot->bindings.items[j]);
            VECTOR_PUSH(&checked->fields, field);
            if (members->has_default || table_get(&members->repeated, field.label) != NULL) {
                Side side = {type_field(field.label, field.value->type),
                             slot->bindings.items[j].name.span};
                VECTOR_PUSH(&repeats, side);
            }
        }
    }
    require_distinct_fields(members->checker, repeats);
}

CheckedBraces check_braces(Checker *checker, const Braces *braces) {
    Bindings written = braces->written;
    Surroundings surroundings = {
        .fields = written, .trait = braces->trait, .outer = checker->surroundings};
    checker->surroundings = &surroundings;
    size_t mark = scope_mark(checker->scope);
    Members members = {
        .checker = checker, .braces = braces, .slots = NEW_ARRAY(Slot, written.count)};
    survey(&members);
    CheckedBraces checked = {0};
    size_t next_declaration = 0;
    for (size_t i = 0; i < written.count; i++) {
        declare_private(&members, &next_declaration, i, &checked.statements);
        members.slots[i].mark = scope_mark(checker->scope);
        if (!written.items[i].is_default) {
            fill_slot(&members, &members.slots[i], &written.items[i]);
        }
    }
    declare_private(&members, &next_declaration, written.count, &checked.statements);
    if (members.has_default) {
        fill_defaults(&members);
    }
    scope_restore(checker->scope, mark);
    checker->surroundings = surroundings.outer;
    collect(&members, &checked);
    return checked;
}

static void explain_no_field(Diagnostic *diagnostic, const Type *type, const Symbol *label) {
    if (type_kind(type) == TYPE_TRAIT && type_fields(type_result(type), label).count > 0) {
        diagnostic_note(diagnostic, "it is a trait; make an object from it with `new`");
    } else if (type_kind(type) == TYPE_REF && type_fields(type_part(type, 0), label).count > 0) {
        diagnostic_note(diagnostic, "it is a reference; read it first: `(!r).%s`", label->text);
    } else if (label == symbol_of("toString")) {
        diagnostic_note(diagnostic, "to show a value, write `.toString()` with its parentheses");
    } else if (!explain_unmade_trait(diagnostic, type, label)) {
        if (type != type_expanded(type)) {
            diagnostic_note(diagnostic, "%s stands for %s", type_show(type),
                            type_show(type_expanded(type)));
        }
        const Symbol *near = nearest_label(type, label);
        if (near != NULL) {
            diagnostic_note(diagnostic, "did you mean `%s`?", near->text);
            offer_fix(diagnostic, (Fix){.kind = FIX_RESPELL, .name = near});
        }
    }
}

Components require_fields(const Type *type, Name label, const char *what) {
    journal_selection(label, type);
    Components fields = type_fields(type, label.symbol);
    if (fields.count == 0 && !type->has_error) {
        Diagnostic *diagnostic =
            report_error(CODE_MISMATCH, label.span, "there is no %s `%s` in %s", what,
                         label.symbol->text, type_show(type));
        explain_no_field(diagnostic, type, label.symbol);
    }
    return fields;
}
