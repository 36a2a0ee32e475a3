/* Resolving the names in a written type, and checking that its intersections are disjoint. */
#include "check/resolve.h"

#include "check/forms/constraint_type.h"
#include "check/forms/declare.h"
#include "check/holes.h"
#include "check/journal.h"
#include "check/lookup.h"
#include "check/records/records.h"
#include "check/require.h"
#include "check/union/union.h"
#include "support/fatal.h"
#include "types/substitute.h"

static Types resolve_all(Checker *checker, TypeSyntaxes syntaxes) {
    Types types = {0};
    for (size_t i = 0; i < syntaxes.count; i++) {
        VECTOR_PUSH(&types, resolve_type(checker, syntaxes.items[i]));
    }
    return types;
}

/* `entry` is NULL if the name is unbound, and then nothing says which of them are operators. */
static Types resolve_arguments(Checker *checker, TypeSyntaxes written, const Entry *entry) {
    Types arguments = {0};
    for (size_t i = 0; i < written.count; i++) {
        size_t arity = entry != NULL && i < entry->type->parameters.count
                           ? entry->type->parameters.items[i]->arity
                           : written_arity(checker, written.items[i]);
        VECTOR_PUSH(&arguments, resolve_argument(checker, written.items[i], arity));
    }
    return arguments;
}

static const Type *report_argument_count(const TypeSyntax *syntax, size_t wanted) {
    size_t given = syntax->named.arguments.count;
    report_error(CODE_MISMATCH, syntax->span,
                 "the type `%s` takes %zu argument%s, but is given %zu",
                 syntax->named.name.symbol->text, wanted, wanted == 1 ? "" : "s", given);
    return type_error();
}

static const Type *resolve_name(Checker *checker, const TypeSyntax *syntax) {
    DiagnosticCount before = diagnostics_count();
    const Entry *entry = look_up(checker, NAMESPACE_TYPE, syntax->named.module, syntax->named.name);
    bool is_trait =
        entry != NULL && entry->type->alias == NULL && entry->type->body->kind == TYPE_TRAIT;
    TypeSyntaxes written = syntax->named.arguments;
    if (is_trait && written.count == 2) { /* what a trait needs may overlap itself */
        const Type *needed = resolve_constraint(checker, written.items[0]);
        return type_trait(needed, resolve_type(checker, written.items[1]));
    }
    if (entry != NULL && has_stray_holes(checker, syntax)) {
        return report_wrong_arity(syntax->span, 0, written_arity(checker, syntax));
    }
    Types arguments = resolve_arguments(checker, written, entry);
    if (entry == NULL) {
        return type_error();
    }
    const TypeName *meaning = entry->type;
    if (is_trait && arguments.count == 1) {
        return type_trait(type_top(), arguments.items[0]);
    }
    if (arguments.count != meaning->parameters.count) {
        return report_argument_count(syntax, meaning->parameters.count);
    }
    fatal_focus(syntax->span);
    const Type *type = type_substitute(meaning->body, meaning->parameters, arguments);
    if (meaning->alias != NULL) {
        type = type_alias(meaning->alias, arguments, type);
    }
    require_steady_arguments(checker, syntax, type);
    bool hides_parts = type->kind == TYPE_ALIAS || type->kind == TYPE_RECURSIVE;
    if (hides_parts && arguments.count > 0 && checks_written_types(checker) &&
        !has_errors_since(before)) {
        require_well_formed(type, syntax->span);
    }
    if (hides_parts && arguments.count > 0 && !checker->defers_disjointness &&
        !has_errors_since(before)) {
        require_useful_alternatives(type, syntax->span);
    }
    return type;
}

static const Type *resolve_intersection(Checker *checker, const TypeSyntax *syntax) {
    Side left = {resolve_type(checker, syntax->binary.left), syntax->binary.left->span};
    Side right = {resolve_type(checker, syntax->binary.right), syntax->binary.right->span};
    if (checks_written_types(checker)) {
        require_disjoint_types(left, right, syntax->span);
    }
    const Type *type = type_intersection(left.type, right.type);
    if (type->has_union) {
        fatal_focus(syntax->span);
        require_few_cases(type);
    }
    return type;
}

static const Type *resolve_record(Checker *checker, FieldSyntaxes fields, bool is_constraint) {
    Symbols labels = {0};
    Types types = {0};
    Sides sides = {0};
    for (size_t i = 0; i < fields.count; i++) {
        FieldSyntax field = fields.items[i];
        const Type *type = resolve_type(checker, field.type);
        if (field.is_optional) {
            type = type_or_omitted(checker, type, field.type->span);
        }
        journal_field(field.label, type);
        VECTOR_PUSH(&labels, field.label.symbol);
        VECTOR_PUSH(&types, type);
        VECTOR_PUSH(&sides, ((Side){type_field(field.label.symbol, type), field.label.span}));
    }
    if (!is_constraint && checks_written_types(checker)) {
        require_distinct_fields(checker, sides);
    }
    return type_record(labels, types);
}

static const Type *resolve_forall(Checker *checker, TypeBinders binders, const TypeSyntax *body) {
    size_t mark = scope_mark(checker->scope);
    DiagnosticCount before = diagnostics_count();
    TypeVariables variables = bind_quantifiers(checker, binders, &body);
    if (has_errors_since(before)) { /* the body would miss the constraints that failed */
        scope_restore(checker->scope, mark);
        return type_error();
    }
    const Type *type = resolve_type(checker, body);
    for (size_t i = variables.count; i > 0; i--) {
        type = type_forall(variables.items[i - 1], type);
    }
    scope_restore(checker->scope, mark);
    return type;
}

const Type *resolve_type(Checker *checker, const TypeSyntax *syntax) {
    switch (syntax->kind) {
    case TYPE_SYNTAX_NAME:
        return resolve_name(checker, syntax);
    case TYPE_SYNTAX_FUNCTION: {
        const Type *parameter = resolve_type(checker, syntax->binary.left);
        return type_function(parameter, resolve_type(checker, syntax->binary.right));
    }
    case TYPE_SYNTAX_INTERSECTION:
        return resolve_intersection(checker, syntax);
    case TYPE_SYNTAX_DIFFERENCE:
        return resolve_difference(checker, syntax);
    case TYPE_SYNTAX_HOLE:
        return resolve_hole(checker, syntax);
    case TYPE_SYNTAX_UNION:
        return resolve_union(checker, syntax);
    case TYPE_SYNTAX_TUPLE:
        return syntax->parts.count == 0 ? type_base(BASE_UNIT)
                                        : type_tuple(resolve_all(checker, syntax->parts));
    case TYPE_SYNTAX_RECORD:
        return resolve_record(checker, syntax->fields, false);
    case TYPE_SYNTAX_FORALL:
        return resolve_forall(checker, syntax->forall.binders, syntax->forall.body);
    case TYPE_SYNTAX_CONSTRAINED:
        return resolve_forall(checker, (TypeBinders){0}, syntax);
    }
    fatal_fault("the checker met a type of no known kind");
}

const Type *resolve_constraint(Checker *checker, const TypeSyntax *syntax) {
    if (syntax == NULL) {
        return type_top();
    }
    if (syntax->kind == TYPE_SYNTAX_RECORD) {
        return resolve_record(checker, syntax->fields, true);
    }
    if (syntax->kind != TYPE_SYNTAX_INTERSECTION) {
        return resolve_type(checker, syntax);
    }
    const Type *left = resolve_constraint(checker, syntax->binary.left);
    return type_intersection(left, resolve_constraint(checker, syntax->binary.right));
}
