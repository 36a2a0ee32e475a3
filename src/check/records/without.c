/* `without`: a label out of a value, and one type out of another. */
#include "check/explain/explain.h"
#include "check/forms/fields.h"
#include "check/forms/forms.h"
#include "check/records/records.h"
#include "check/resolve.h"
#include "check/union/union.h"
#include "support/fatal.h"
#include "typed/build.h"
#include "types/difference.h"
#include "types/print/print.h"

const Typed *check_without(Checker *checker, const Expression *expression) {
    const Typed *subject = synthesize_apart(checker, expression->labelled.subject);
    Name label = expression->labelled.label;
    if (type_components_of_kind(subject->type, TYPE_TRAIT).count == subject->type->width) {
        return trait_without(subject, label, expression->span);
    }
    if (field_depends_on_case(subject->type, label.symbol)) {
        Diagnostic *diagnostic =
            report_error(CODE_MISMATCH, label.span, "`without` cannot take `%s` out of a union",
                         label.symbol->text);
        diagnostic_note(
            diagnostic,
            "take the value apart with `case`, or annotate it with the type that is to be left");
        return typed_error(expression->span);
    }
    if (require_fields(subject->type, label, "field").count == 0) {
        return typed_error(expression->span);
    }
    return typed_without(subject, label.symbol, expression->span);
}

static const Type *require_difference(const Type *whole, const Type *taken, Span span) {
    if (whole->has_error || taken->has_error) {
        return type_error();
    }
    fatal_focus(span);
    Difference difference = type_difference(whole, taken);
    if (difference.blocked == NULL) {
        return difference.rest;
    }
    Diagnostic *diagnostic =
        report_error(CODE_NOT_DISJOINT, span, "cannot tell what is left of %s without %s: %s",
                     type_show(whole), type_show(taken), describe_overlap(difference.blocked));
    explain_overlap(diagnostic, difference.blocked);
    return type_error();
}

const Typed *check_difference(Checker *checker, const Expression *expression) {
    const Typed *subject = synthesize_apart(checker, expression->typed.subject);
    const Type *taken = resolve_constraint(checker, expression->typed.type);
    Typed *rest = typed_copy(
        coerce(checker, subject, require_difference(subject->type, taken, expression->span)));
    rest->span = expression->span;
    return rest;
}

/* What is taken out is never the type of a value, so like a constraint it may overlap itself. */
const Type *resolve_difference(Checker *checker, const TypeSyntax *syntax) {
    const Type *whole = resolve_type(checker, syntax->binary.left);
    return require_difference(whole, resolve_constraint(checker, syntax->binary.right),
                              syntax->span);
}
