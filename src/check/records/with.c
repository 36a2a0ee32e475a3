/* `e with {...}` and `e with r`. */
#include "check/forms/fields.h"
#include "check/infer/attempt.h"
#include "check/journal.h"
#include "check/records/records.h"
#include "check/union/union.h"
#include "support/memory.h"
#include "typed/build.h"
#include "types/operator.h"
#include "types/print/print.h"

/* A field that one `with` replaces, whole or in parts. */
typedef struct {
    Span span;
    bool is_whole;
    Table parts; /* from a label to its Replaced */
} Replaced;

static bool is_path(const Binding *change) {
    return change->value->kind == EXPRESSION_PATH;
}

static void refuse_repeat(Table *replaced, const Binding *change) {
    Replaced *earlier = table_get(replaced, change->name.symbol);
    if (earlier == NULL) {
        earlier = NEW(Replaced);
        *earlier = (Replaced){.span = change->name.span, .is_whole = !is_path(change)};
        table_put(replaced, change->name.symbol, earlier);
    } else if (earlier->is_whole || !is_path(change)) {
        Diagnostic *diagnostic =
            report_error(CODE_DUPLICATE, change->name.span, "the field `%s` is replaced twice",
                         change->name.symbol->text);
        diagnostic_label(diagnostic, earlier->span, "first here");
        return;
    }
    if (is_path(change)) {
        refuse_repeat(&earlier->parts, &change->value->record.fields.items[0]);
    }
}

static const Type *replaced_type(const Type *record, Name label) {
    if (field_depends_on_case(record, label.symbol)) {
        return same_field_of_cases(record, label);
    }
    Components fields = require_fields(record, label, "field");
    return fields.count == 0 ? type_error() : components_result(fields);
}

static const Typed *update(const Typed *subject, TypedFields fields, Span span) {
    Typed *copy = typed_new(TYPED_WITH, span, subject->type);
    copy->record.subject = subject;
    copy->record.fields = fields;
    for (size_t i = 0; i < fields.count; i++) {
        if (field_depends_on_case(subject->type, fields.items[i].label)) {
            return update_each_case(copy);
        }
    }
    return copy;
}

/* `subject` is a variable if the change is a path, which reads the old field from it. */
static TypedField check_change(Checker *checker, const Typed *subject, const Binding *change) {
    const Symbol *label = change->name.symbol;
    const Type *type = replaced_type(subject->type, change->name);
    if (!is_path(change)) {
        return (TypedField){.label = label, .value = check_against(checker, change->value, type)};
    }
    Span span = change->value->span;
    const Typed *old = typed_error(span);
    if (!type->has_error || type_fields(subject->type, label).count > 0) {
        bool has_cases = field_depends_on_case(subject->type, label);
        old = typed_project(has_cases ? typed_convert(subject, type_field(label, type)) : subject,
                            label, change->name.span);
    }
    Statements statements = {0};
    old = bind_temporary(&statements, symbol_of("old"), old);
    TypedFields inner = {0};
    VECTOR_PUSH(&inner, check_change(checker, old, &change->value->record.fields.items[0]));
    return (TypedField){.label = label,
                        .value = typed_block(statements, update(old, inner, span), span)};
}

/* A path starts from a copy that has the changes before it, so two may go through one field. */
static const Typed *replace_fields(Checker *checker, const Typed *subject, Bindings changes,
                                   Span span) {
    Statements statements = {0};
    TypedFields fields = {0};
    Table replaced = {0};
    for (size_t i = 0; i < changes.count; i++) {
        refuse_repeat(&replaced, &changes.items[i]);
        if (is_path(&changes.items[i])) {
            const Typed *so_far = fields.count == 0 ? subject : update(subject, fields, span);
            subject = bind_temporary(&statements, symbol_of("whole"), so_far);
            fields = (TypedFields){0};
        }
        VECTOR_PUSH(&fields, check_change(checker, subject, &changes.items[i]));
    }
    return typed_block(statements, update(subject, fields, span), span);
}

const Typed *check_with(Checker *checker, const Expression *expression) {
    Bindings changes = {0};
    Bindings renamings = {0};
    for (size_t i = 0; i < expression->record.fields.count; i++) {
        Binding binding = expression->record.fields.items[i];
        VECTOR_PUSH(binding.value->kind == EXPRESSION_RENAMING ? &renamings : &changes, binding);
    }
    const Typed *result = synthesize_apart(checker, expression->record.subject);
    if (changes.count > 0 || renamings.count == 0) {
        result = replace_fields(checker, result, changes, expression->span);
    }
    return renamings.count == 0 ? result
                                : rename_labels(checker, result, renamings, expression->span);
}

static bool require_record(const Typed *given) {
    Components components = type_components(given->type);
    for (size_t i = 0; i < components.count && !given->type->has_error; i++) {
        TypeKind kind = type_kind(components.items[i].type);
        if (kind == TYPE_RECORD || kind == TYPE_TOP) {
            continue;
        }
        Diagnostic *diagnostic =
            report_error(CODE_MISMATCH, given->span, "`with` takes a record, but this has type %s",
                         type_show(given->type));
        if (type_is_abstract(components.items[i].type)) {
            diagnostic_note(diagnostic, "the labels of %s are not known here",
                            type_show(components.items[i].type));
        }
        return false;
    }
    return !given->type->has_error;
}

const Typed *check_with_all(Checker *checker, const Expression *expression) {
    Statements statements = {0};
    const Typed *subject = synthesize_apart(checker, expression->pair.left);
    subject = bind_temporary(&statements, symbol_of("whole"), subject);
    Attempt outer = attempt_begin_apart(checker);
    const Typed *given =
        check_toward(checker, expression->pair.right, NULL, hint_of(subject->type));
    attempt_keep(checker, outer);
    if (!require_record(given)) {
        return typed_new(TYPED_ERROR, expression->span, subject->type);
    }
    given = bind_temporary(&statements, symbol_of("given"), given);

    /* No label is written here, so none is a place for the journal. */
    Journal *journal = journal_use(NULL);
    Components components = type_components_of_kind(given->type, TYPE_RECORD);
    TypedFields fields = {0};
    for (size_t i = 0; i < components.count; i++) {
        Name label = {field_label(components.items[i].type), given->span};
        if (type_fields(given->type, label.symbol).items[0].position ==
            components.items[i].position) {
            const Typed *value = coerce(checker, typed_project(given, label.symbol, label.span),
                                        replaced_type(subject->type, label));
            VECTOR_PUSH(&fields, ((TypedField){.label = label.symbol, .value = value}));
        }
    }
    journal_use(journal);
    return typed_block(statements, update(subject, fields, expression->span), expression->span);
}

const Typed *report_stray_change(const Expression *change) {
    bool is_renaming = change->kind == EXPRESSION_RENAMING;
    Diagnostic *diagnostic = report_error(CODE_SYNTAX, change->span, "%s only after `with`",
                                          is_renaming ? "a field is renamed" : "a path is set");
    diagnostic_note(diagnostic, "%s",
                    is_renaming ? "as in `record with {old as new}`"
                                : "to make a new record, nest the braces: `{at = {row = 3}}`");
    return typed_error(change->span);
}
