/* Merges and records. */
#include "check/forms/fields.h"
#include "check/forms/forms.h"
#include "check/infer/attempt.h"
#include "check/require.h"
#include "check/union/union.h"
#include "typed/build.h"

const Typed *check_merge(Checker *checker, const Expression *expression, Hint hint) {
    const Typed *left = check_toward(checker, expression->binary.left, NULL, hint);
    const Typed *right = check_toward(checker, expression->binary.right, NULL, hint);
    require_mergeable(checker, left, right, expression->binary.operator_span);
    return typed_merge(left, right, expression->span);
}

/* Whether `expected` is made of fields that the literal has, each at the very same type. */
static bool has_every_field(const Typed *record, const Type *expected) {
    Components wanted = type_components(expected);
    for (size_t i = 0; i < wanted.count; i++) {
        const Type *field = wanted.items[i].type;
        if (type_kind(field) != TYPE_RECORD) {
            return false;
        }
        Components found = type_fields(record->type, field_label(field));
        if (found.count != 1 || !type_same(found.items[0].type, field)) {
            return false;
        }
    }
    return true;
}

static bool has_top_like_field(TypedFields fields) {
    for (size_t i = 0; i < fields.count; i++) {
        const Type *type = fields.items[i].value->type;
        if (type->is_top_like && type_kind(type) != TYPE_TOP) {
            return true;
        }
    }
    return false;
}

static const Typed *assemble(const Type *shape, const Table *values, Span span) {
    if (type_kind(shape) == TYPE_INTERSECTION) {
        const Typed *left = assemble(type_part(shape, 0), values, span);
        return typed_merge(left, assemble(type_part(shape, 1), values, span), span);
    }
    TypedFields fields = {0};
    for (size_t i = 0; i < type_part_count(shape); i++) {
        const Symbol *label = type_expanded(shape)->labels[i];
        VECTOR_PUSH(&fields, ((TypedField){.label = label, .value = table_get(values, label)}));
    }
    return typed_record(fields, span);
}

/* Converting a literal would forget a function with a top-like result, effects and all, just for
 * being written in another order than its type. So such a literal is built in the type's shape. */
static const Typed *build_in_shape(const Typed *record, const Type *expected) {
    Statements statements = {0};
    Table values = {0};
    for (size_t i = 0; i < record->record.fields.count; i++) {
        TypedField field = record->record.fields.items[i];
        const Symbol *name = symbol_of(format_string("%s'", field.label->text));
        table_put(&values, field.label, bind_temporary(&statements, name, field.value));
    }
    return typed_block(statements, assemble(expected, &values, record->span), record->span);
}

const Typed *check_record(Checker *checker, const Expression *expression, Hint hint) {
    Braces braces = {.written = expression->record.fields, .expected = hint};
    TypedFields fields = check_braces(checker, &braces).fields;
    const Typed *record = typed_record(fields, expression->span);
    if (is_known(hint) && !type_same(record->type, hint.type) && has_top_like_field(fields) &&
        has_every_field(record, hint.type)) {
        return build_in_shape(record, hint.type);
    }
    return record;
}

const Typed *check_projection(Checker *checker, const Expression *expression) {
    const Typed *member = check_module_member(checker, expression);
    if (member != NULL) {
        return member;
    }
    const Typed *subject = synthesize_apart(checker, expression->labelled.subject);
    Name label = expression->labelled.label;
    if (field_depends_on_case(subject->type, label.symbol)) {
        return project_from_cases(subject, label, expression->span);
    }
    if (require_fields(subject->type, label, "field").count == 0) {
        return typed_error(expression->span);
    }
    return typed_project(subject, label.symbol, expression->span);
}
