/* `e with {old as new}`, for a record or for traits.
 *
 * A value is renamed by copying its components, in their order. Traits are renamed from outside:
 *
 *     trait [self] => (traits ^ (self with {new as old})) with {old as new}
 *
 * A copy must not force a lazy member, so each copied field is lazy if the field that it reads may
 * be. That is known only at the end of the program: see all_lazy_labels. */
#include "check/explain/explain.h"
#include "check/forms/fields.h"
#include "check/forms/object.h"
#include "check/journal.h"
#include "check/records/records.h"
#include "check/require.h"
#include "check/union/union.h"
#include "support/memory.h"
#include "typed/build.h"
#include "types/print/print.h"
#include "types/well_formed.h"

typedef struct {
    Checker *checker;
    Table new_labels; /* from each old label */
    Span span;
} Renaming;

static const Type *renamed_component(const Renaming *renaming, const Type *component) {
    const Symbol *label = type_kind(component) == TYPE_RECORD
                              ? table_get(&renaming->new_labels, field_label(component))
                              : NULL;
    return label == NULL ? component : type_field(label, type_part(component, 0));
}

static Types renamed_components(const Renaming *renaming, const Type *type) {
    Types components = components_types(type_components(type));
    for (size_t i = 0; i < components.count; i++) {
        components.items[i] = renamed_component(renaming, components.items[i]);
    }
    return components;
}

/* What `source` has for `read`: the contents if that is a field. It is the component at `position`
 * if there is such a one, since a conversion could take another, or drop an effect. */
static const Typed *read_component(const Typed *source, const Type *read, size_t position,
                                   Span span) {
    bool is_field = type_kind(read) == TYPE_RECORD;
    Components components = type_components(source->type);
    if (position >= components.count || !type_same(components.items[position].type, read)) {
        const Typed *alone = typed_convert(source, read);
        return is_field ? typed_project(alone, field_label(read), span) : alone;
    }
    Typed *component = typed_new(TYPED_COMPONENT, span, is_field ? field_type(read) : read);
    component->component.subject = source;
    component->component.taken = components.items[position];
    return component;
}

static TypedField copy_field(const Renaming *renaming, const Typed *contents, const Type *read,
                             const Type *made) {
    CopiedLabel copy = {field_label(read), field_label(made)};
    if (copy.from != copy.to) {
        VECTOR_PUSH(&renaming->checker->copied_labels, copy);
    }
    return (TypedField){.label = copy.to, .value = contents, .is_lazy = true};
}

/* A value with the components `made`, each taken from the one of `read` in the same place. */
static const Typed *copy_components(const Renaming *renaming, const Typed *value, Types read,
                                    Types made) {
    Span span = renaming->span;
    Statements statements = {0};
    const Typed *source = bind_temporary(&statements, symbol_of("renamed"), value);
    const Typed *copy = NULL;
    for (size_t next = 0; next < made.count;) {
        TypedFields fields = {0};
        for (; next < made.count && type_kind(made.items[next]) == TYPE_RECORD; next++) {
            const Typed *contents = read_component(source, read.items[next], next, span);
            VECTOR_PUSH(&fields,
                        copy_field(renaming, contents, read.items[next], made.items[next]));
        }
        const Typed *part = typed_record(fields, span);
        if (fields.count == 0) {
            part = read_component(source, read.items[next], next, span);
            next++;
        }
        copy = copy == NULL ? part : typed_merge(copy, part, span);
    }
    return typed_block(statements, copy, span);
}

/* `what` is as in "this would have". */
static void require_no_clash(const Renaming *renaming, const Type *type, const char *what) {
    const Overlap *overlap = find_inner_overlap(type);
    if (overlap == NULL || renaming->checker->calculus == CALCULUS_BIASED) {
        return;
    }
    const char *message = format_string("%s %s, whose parts are not disjoint: %s", what,
                                        type_show(type), describe_overlap(overlap));
    explain_overlap(report_not_disjoint(renaming->checker, renaming->span, message), overlap);
}

static const Typed *rename_value(const Renaming *renaming, const Typed *value, const char *what) {
    const Typed *copy =
        copy_components(renaming, value, components_types(type_components(value->type)),
                        renamed_components(renaming, value->type));
    if (find_inner_overlap(value->type) == NULL) {
        require_no_clash(renaming, copy->type, what);
    }
    return copy;
}

static const Typed *rename_traits(const Renaming *renaming, const Typed *value) {
    Span span = renaming->span;
    Components traits = type_components(value->type);
    const Type *needs = needs_of(traits);
    Types renamed_needs = renamed_components(renaming, needs);
    const Type *joined = type_of_components(renamed_needs);
    joined = find_inner_overlap(joined) == NULL ? joined : join_needs(renamed_needs);
    const Variable *self = typed_variable_new(symbol_of("self"), joined);

    Statements statements = {0};
    const Typed *inner = bind_temporary(&statements, symbol_of("traits"), value);
    const Typed *old_self = copy_components(renaming, typed_variable(self, span), renamed_needs,
                                            components_types(type_components(needs)));
    DiagnosticCount before = diagnostics_count();
    require_no_clash(renaming, needs, "these cannot be renamed together, as they need");
    if (!has_errors_since(before)) {
        require_no_clash(renaming, joined, "once renamed, this would need");
    }
    const Typed *provided =
        typed_pair(TYPED_FORWARD, inner, old_self, components_result(traits), span);
    const Typed *body = rename_value(renaming, provided, "once renamed, this would provide");

    Typed *trait = typed_new(TYPED_TRAIT, span, type_trait(joined, body->type));
    trait->trait.self = self;
    trait->trait.body = body;
    return typed_block(statements, trait, span);
}

/* `owner` has all the labels that may be renamed. False after an error. */
static bool read_renamings(Renaming *renaming, Bindings written, const Type *owner,
                           const char *what) {
    DiagnosticCount before = diagnostics_count();
    for (size_t i = 0; i < written.count; i++) {
        Name old_label = written.items[i].name;
        Name new_label = written.items[i].value->labelled.label;
        if (field_depends_on_case(owner, old_label.symbol)) {
            Diagnostic *diagnostic =
                report_error(CODE_MISMATCH, old_label.span,
                             "`with` cannot rename `%s` inside a union", old_label.symbol->text);
            diagnostic_note(diagnostic, "take the value apart with `case` first");
            continue;
        }
        Components fields = require_fields(owner, old_label, what);
        if (fields.count > 0) {
            journal_field(new_label, components_result(fields));
        }
        if (table_get(&renaming->new_labels, old_label.symbol) != NULL) {
            report_error(CODE_DUPLICATE, old_label.span, "the %s `%s` is renamed twice", what,
                         old_label.symbol->text);
        }
        table_put(&renaming->new_labels, old_label.symbol, new_label.symbol);
    }
    return !has_errors_since(before) && !type_is_blank(owner);
}

const Typed *rename_labels(Checker *checker, const Typed *subject, Bindings renamings, Span span) {
    Renaming renaming = {.checker = checker, .span = span};
    Components traits = type_components_of_kind(subject->type, TYPE_TRAIT);
    if (traits.count < subject->type->width) {
        return read_renamings(&renaming, renamings, subject->type, "field")
                   ? rename_value(&renaming, subject, "once renamed, this would have type")
                   : typed_error(span);
    }
    const Type *members = type_intersection(components_result(traits), needs_of(traits));
    return read_renamings(&renaming, renamings, members, "member")
               ? rename_traits(&renaming, subject)
               : typed_error(span);
}

/* Laziness */

Symbols all_lazy_labels(const Checker *checker) {
    Table copies = {0};
    for (size_t i = 0; i < checker->copied_labels.count; i++) {
        CopiedLabel copy = checker->copied_labels.items[i];
        if (table_get(&copies, copy.from) == NULL) {
            table_put(&copies, copy.from, NEW(Symbols));
        }
        VECTOR_PUSH((Symbols *)table_get(&copies, copy.from), copy.to);
    }
    Symbols lazy = checker->lazy_labels;
    for (size_t i = 0; i < lazy.count; i++) {
        const Symbols *made = table_get(&copies, lazy.items[i]);
        table_put(&copies, lazy.items[i], NULL);
        for (size_t j = 0; made != NULL && j < made->count; j++) {
            VECTOR_PUSH(&lazy, made->items[j]);
        }
    }
    return lazy;
}
