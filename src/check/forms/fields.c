/* Checking fields, and finding the ones that a form names. */
#include "check/forms/fields.h"

#include "check/explain/suggest.h"
#include "check/infer/hint.h"
#include "check/require.h"
#include "types/print.h"

static Table repeated_labels(Bindings bindings) {
    Table seen = {0};
    Table repeated = {0};
    for (size_t i = 0; bindings.count > 1 && i < bindings.count; i++) {
        const Symbol *label = bindings.items[i].name.symbol;
        table_put(table_get(&seen, label) == NULL ? &seen : &repeated, label, label);
    }
    return repeated;
}

TypedFields check_fields(Checker *checker, Bindings bindings, const TraitSyntax *trait,
                         const Type *hint) {
    Surroundings surroundings = {
        .fields = bindings, .trait = trait, .outer = checker->surroundings};
    checker->surroundings = &surroundings;
    Table repeated = repeated_labels(bindings);
    TypedFields fields = {0};
    Sides repeats = {0};
    for (size_t i = 0; i < bindings.count; i++) {
        Name name = bindings.items[i].name;
        bool is_repeated = table_get(&repeated, name.symbol) != NULL;
        const Type *field_hint = is_repeated ? NULL : hint_field(hint, name.symbol);
        const Typed *value = check_guided(checker, bindings.items[i].value, field_hint);
        VECTOR_PUSH(&fields, ((TypedField){.label = name.symbol, .value = value}));
        if (is_repeated) {
            VECTOR_PUSH(&repeats, ((Side){type_field(name.symbol, value->type), name.span}));
        }
    }
    checker->surroundings = surroundings.outer;
    require_distinct_fields(checker, repeats);
    return fields;
}

static void explain_no_field(Diagnostic *diagnostic, const Type *type, const Symbol *label) {
    if (type_kind(type) == TYPE_TRAIT && type_fields(type_result(type), label).count > 0) {
        diagnostic_note(diagnostic, "it is a trait; make an object from it with `new`");
    } else if (type_kind(type) == TYPE_REF && type_fields(type_part(type, 0), label).count > 0) {
        diagnostic_note(diagnostic, "it is a reference; read it first: `(!r).%s`", label->text);
    } else if (label == symbol_of("toString")) {
        diagnostic_note(diagnostic, "to show a value, write `.toString()` with its parentheses");
    } else {
        if (type->kind == TYPE_ALIAS) {
            diagnostic_note(diagnostic, "%s stands for %s", type_show(type),
                            type_show(type->expanded));
        }
        const Symbol *near = nearest_label(type, label);
        if (near != NULL) {
            diagnostic_note(diagnostic, "did you mean `%s`?", near->text);
        }
    }
}

Components require_fields(const Type *type, Name label, const char *what) {
    Components fields = type_fields(type, label.symbol);
    if (fields.count == 0 && !type->has_error) {
        Diagnostic *diagnostic =
            report_error(CODE_MISMATCH, label.span, "there is no %s `%s` in %s", what,
                         label.symbol->text, type_show(type));
        explain_no_field(diagnostic, type, label.symbol);
    }
    return fields;
}
