/* Using a union without taking it apart: as what all of its cases are. */
#include "check/infer/join.h"
#include "check/journal.h"
#include "check/pattern/cases.h"
#include "check/union/union.h"
#include "typed/build.h"
#include "types/print/print.h"
#include "types/subtype.h"
#include "types/union/union.h"

/* Fields */

bool field_depends_on_case(const Type *type, const Symbol *label) {
    return type_has_cases(type) && type_fields(type_unions_as_intersections(type), label).count >
                                       type_fields(type, label).count;
}

Components fields_of_every_case(const Type *type) {
    Types cases = type_cases(type);
    Components all =
        cases.count == 0 ? (Components){0} : type_components_of_kind(cases.items[0], TYPE_RECORD);
    Components shared = {0};
    for (size_t i = 0; i < all.count; i++) {
        bool is_shared = true;
        for (size_t j = 1; is_shared && j < cases.count; j++) {
            is_shared = type_fields(cases.items[j], field_label(all.items[i].type)).count > 0;
        }
        if (is_shared) {
            VECTOR_PUSH(&shared, all.items[i]);
        }
    }
    return shared;
}

static void report_lacking_case(const Type *type, const Type *lacking, Name label) {
    Diagnostic *diagnostic = report_error(CODE_MISMATCH, label.span,
                                          "not every case of %s has a field `%s`: %s has none",
                                          type_show(type), label.symbol->text, type_show(lacking));
    diagnostic_note(diagnostic, "take the value apart first: `case ... of {%s} -> ... | ... end`",
                    label.symbol->text);
}

/* The field's type in each case; none after an error. */
static Types field_types(const Type *type, Name label) {
    journal_selection(label, type);
    Types cases = type_cases(type);
    Types types = {0};
    for (size_t i = 0; i < cases.count; i++) {
        Components fields = type_fields(cases.items[i], label.symbol);
        if (fields.count == 0) {
            if (!type->has_error) {
                report_lacking_case(type, cases.items[i], label);
            }
            return (Types){0};
        }
        VECTOR_PUSH(&types, components_result(fields));
    }
    return types;
}

/* A `case` on the value, with an arm for each of its cases. */
static const Typed *for_each_case(const Typed *value, const Typed *model,
                                  const Typed *(*apply)(const Typed *model, const Typed *subject)) {
    Typed *match = typed_new(TYPED_CASE, model->span, model->type);
    match->match.subject = value;
    Routes routes = routes_to_cases(value->type);
    for (size_t i = 0; i < routes.count; i++) {
        const Variable *record = typed_variable_new(symbol_of("record"), routes.items[i].type);
        const Typed *body = apply(model, typed_variable(record, model->span));
        TypedArm arm = {.pattern = route_pattern(routes.items[i], pattern_anything(record)),
                        .body = typed_convert(body, model->type)};
        VECTOR_PUSH(&match->match.arms, arm);
    }
    return match;
}

static const Typed *project_one_case(const Typed *projection, const Typed *subject) {
    return typed_project(subject, projection->labelled.label, projection->span);
}

/* It is read by converting the value to that one field. But a conversion would forget a function
 * whose result is top-like, with its effects. */
const Typed *project_from_cases(const Typed *value, Name label, Span span) {
    Types types = field_types(value->type, label);
    if (types.count == 0) {
        return typed_error(span);
    }
    const Type *field = type_field(label.symbol, type_join(types));
    if (type_is_blank(field_type(field))) {
        return typed_error(span);
    }
    const Typed *projection = typed_project(typed_convert(value, field), label.symbol, span);
    return field->is_top_like ? for_each_case(value, projection, project_one_case) : projection;
}

const Type *same_field_of_cases(const Type *type, Name label) {
    Types types = field_types(type, label);
    for (size_t i = 1; i < types.count; i++) {
        if (!is_equivalent(types.items[0], types.items[i])) {
            Diagnostic *diagnostic =
                report_error(CODE_MISMATCH, label.span,
                             "`with` needs one type for `%s`, but it is %s in one case and %s in "
                             "another",
                             label.symbol->text, type_show_beside(types.items[0], types.items[i]),
                             type_show_beside(types.items[i], types.items[0]));
            diagnostic_note(diagnostic, "take the value apart with `case`, and update each case");
            return type_error();
        }
    }
    return types.count == 0 ? type_error() : types.items[0];
}

/* The values of the fields are variables by now. */
static const Typed *update_one_case(const Typed *update, const Typed *subject) {
    Typed *copy = typed_new(TYPED_WITH, update->span, subject->type);
    copy->record.subject = subject;
    for (size_t i = 0; i < update->record.fields.count; i++) {
        TypedField field = update->record.fields.items[i];
        field.value =
            typed_convert(field.value, components_result(type_fields(subject->type, field.label)));
        VECTOR_PUSH(&copy->record.fields, field);
    }
    return copy;
}

const Typed *update_each_case(const Typed *update) {
    Statements statements = {0};
    const Typed *record = bind_temporary(&statements, symbol_of("record"), update->record.subject);
    Typed *shared = typed_new(TYPED_WITH, update->span, update->type);
    for (size_t i = 0; i < update->record.fields.count; i++) {
        TypedField field = update->record.fields.items[i];
        field.value = bind_temporary(&statements, field.label, field.value);
        VECTOR_PUSH(&shared->record.fields, field);
    }
    return typed_block(statements, for_each_case(record, shared, update_one_case), update->span);
}

/* Other components */

static bool lacks_kind(const Typed *value, TypeKind kind) {
    return type_has_cases(value->type) && !value->type->has_error &&
           type_components_of_kind(value->type, kind).count == 0;
}

/* The one that is below all the others, or NULL. */
static const Type *least_of(Types types) {
    const Type *least = NULL;
    for (size_t i = 0; i < types.count; i++) {
        const Type *next = types.items[i];
        if (least == NULL || (is_subtype(next, least) && type_is_preferred(least, next))) {
            least = next;
        }
    }
    for (size_t i = 0; i < types.count; i++) {
        if (!is_subtype(least, types.items[i])) {
            return NULL;
        }
    }
    return least;
}

const Typed *at_shared_component(const Typed *value, TypeKind kind) {
    if (!lacks_kind(value, kind)) {
        return value;
    }
    Components all = type_components_of_kind(type_unions_as_intersections(value->type), kind);
    Types shared = {0};
    for (size_t i = 0; i < all.count; i++) {
        if (is_subtype(value->type, all.items[i].type)) {
            VECTOR_PUSH(&shared, all.items[i].type);
        }
    }
    const Type *least = least_of(shared);
    return least == NULL ? value : typed_convert(value, least);
}

/* The results must have a greatest, as branches must. */
const Typed *at_shared_function(const Typed *value, const Type *argument) {
    Types cases = lacks_kind(value, TYPE_FUNCTION) ? type_cases(value->type) : (Types){0};
    Types results = {0};
    for (size_t i = 0; i < cases.count; i++) {
        Components functions = type_components_of_kind(cases.items[i], TYPE_FUNCTION);
        Components accepting = {0};
        for (size_t j = 0; j < functions.count; j++) {
            if (is_subtype(argument, type_parameter(functions.items[j].type))) {
                VECTOR_PUSH(&accepting, functions.items[j]);
            }
        }
        if (accepting.count == 0) {
            return value;
        }
        VECTOR_PUSH(&results, components_result(accepting));
    }
    const Type *result = type_join(results);
    const Type *needed = type_function(argument, result);
    bool fits = results.count > 0 && is_subtype(result, greatest_type(results)) &&
                is_subtype(value->type, needed);
    return fits ? typed_convert(value, needed) : value;
}

const Typed *at_sole_alternative(const Typed *value) {
    if (type_kind(value->type) != TYPE_UNION || value->type->has_error) {
        return value;
    }
    Types alternatives = type_alternatives(value->type);
    return alternatives.count < 2 ? typed_convert(value, type_union(alternatives)) : value;
}
