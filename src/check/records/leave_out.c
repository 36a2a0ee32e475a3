/* Optional fields, as a call sees them. Leaving one out belongs to application and not to
 * subtyping, where a value could forget a field and then seem to have left it out. */
#include "check/explain/explain.h"
#include "check/explain/fix.h"
#include "check/explain/suggest.h"
#include "check/records/records.h"
#include "check/require.h"
#include "support/diagnostic_view.h"
#include "typed/build.h"
#include "types/print/print.h"
#include "types/subtype.h"
#include "types/union/cases.h"
#include "types/union/union.h"

static bool has_label(const Type *type, const Symbol *label) {
    Types cases = type_cases(type);
    for (size_t i = 0; i < cases.count; i++) {
        if (type_fields(cases.items[i], label).count == 0) {
            return false;
        }
    }
    return true;
}

/* The optional fields of `parameter` whose labels `argument` lacks, each label once. */
static Types fields_left_out(const Type *parameter, const Type *argument) {
    Types left_out = {0};
    if (!parameter->has_union) {
        return left_out;
    }
    Components fields = type_components_of_kind(parameter, TYPE_RECORD);
    Table labels = {0};
    for (size_t i = 0; i < fields.count; i++) {
        const Type *field = fields.items[i].type;
        if (omitted_alternative(type_part(field, 0)) != NULL &&
            !has_label(argument, field_label(field)) &&
            table_get(&labels, field_label(field)) == NULL) {
            table_put(&labels, field_label(field), field);
            VECTOR_PUSH(&left_out, field);
        }
    }
    return left_out;
}

bool has_optional_field(const Type *parameter) {
    return fields_left_out(parameter, type_top()).count > 0;
}

static void warn_of_stray_labels(Bindings written, const Type *parameter, const Type *left_out) {
    for (size_t i = 0; i < written.count; i++) {
        Name label = written.items[i].name;
        if (written.items[i].is_default || type_fields(parameter, label.symbol).count > 0) {
            continue;
        }
        Diagnostic *warning = report_warning(
            CODE_UNUSED, label.span, "the function has no use for `%s`", label.symbol->text);
        warning->is_shown_by_default = true;
        const Symbol *nearest = nearest_label(left_out, label.symbol);
        if (nearest != NULL) {
            diagnostic_note(warning, "did you mean `%s`?", nearest->text);
            offer_fix(warning, (Fix){.kind = FIX_RESPELL, .name = nearest});
        } else {
            diagnostic_note(warning, "what the call leaves out is %s", type_show(left_out));
        }
    }
}

/* A record takes the types of its fields from the parameter. Any other form would be converted to
 * the whole of it, so it is told that it supplies only a part. */
const Typed *synthesize_argument(Checker *checker, const Expression *argument,
                                 const Type *parameter) {
    if (argument->kind != EXPRESSION_RECORD) {
        return synthesize(checker, argument, hint_toward(hint_of(parameter)));
    }
    const Typed *record = synthesize(checker, argument, hint_of(parameter));
    Types left_out = fields_left_out(parameter, record->type);
    if (left_out.count > 0) {
        warn_of_stray_labels(argument->record.fields, parameter, type_of_components(left_out));
    }
    return record;
}

/* Or generic code would leave out a field that the same code passes on at one type. */
static bool require_absent(const Checker *checker, const Typed *argument, const Symbol *label) {
    const Overlap *overlap = find_overlap(argument->type, type_field(label, type_never()));
    if (overlap == NULL) {
        return true;
    }
    const char *message =
        format_string("cannot tell whether this argument leaves out `%s`: it has type %s",
                      label->text, type_show(argument->type));
    Diagnostic *diagnostic = report_not_disjoint(checker, argument->span, message);
    if (overlap->witness == NULL) {
        explain_overlap(diagnostic, overlap);
    } else {
        diagnostic_note(diagnostic, "only some of its cases have the field; use `case` first");
    }
    return false;
}

static const Typed *with_omitted(const Checker *checker, const Typed *argument, Types left_out) {
    Typed *omitted = typed_copy(checker->omitted->value);
    omitted->span = argument->span;
    TypedFields fields = {0};
    for (size_t i = 0; i < left_out.count; i++) {
        TypedField field = {.label = field_label(left_out.items[i]), .value = omitted};
        VECTOR_PUSH(&fields, field);
    }
    return typed_merge(argument, typed_record(fields, argument->span), argument->span);
}

/* Each function is asked about the argument as it was given, so their order makes no difference. */
const Typed *supply_omitted(Checker *checker, const Typed *argument, Components functions) {
    if (type_is_empty(argument->type) || type_is_blank(argument->type)) {
        return argument;
    }
    Types wanted = {0};
    for (size_t i = 0; i < functions.count; i++) {
        const Type *parameter = type_parameter(functions.items[i].type);
        Types left_out = fields_left_out(parameter, argument->type);
        if (left_out.count > 0 && !is_subtype(argument->type, parameter) &&
            (functions.count == 1 ||
             is_subtype(with_omitted(checker, argument, left_out)->type, parameter))) {
            VECTOR_PUSH(&wanted, parameter);
        }
    }
    Types left_out = fields_left_out(type_intersect_all(wanted), argument->type);
    for (size_t i = 0; i < left_out.count; i++) {
        if (!require_absent(checker, argument, field_label(left_out.items[i]))) {
            return typed_error(argument->span);
        }
    }
    return left_out.count == 0 ? argument : with_omitted(checker, argument, left_out);
}
