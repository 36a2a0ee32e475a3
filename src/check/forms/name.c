/* Variables, constructors, the members of modules, and the names that `let {..}` gives. */
#include "check/explain/suggest.h"
#include "check/forms/declare.h"
#include "check/forms/forms.h"
#include "check/infer/later.h"
#include "check/lookup.h"
#include "check/union/union.h"
#include "typed/build.h"
#include "types/print/print.h"

/* A name from `let {..}` reads its record where it is used, so errors must point there. */
static const Typed *copy_at(const Typed *value, Span span) {
    Typed *copy = typed_copy(value);
    copy->span = span;
    if (value->kind == TYPED_PROJECT) {
        copy->labelled.subject = copy_at(value->labelled.subject, span);
    } else if (value->kind == TYPED_CONVERT) {
        copy->operand = copy_at(value->operand, span);
    }
    return copy;
}

static const Typed *use(Checker *checker, Namespace space, Name module, Name name, Span span) {
    const Entry *entry = look_up(checker, space, module, name);
    return entry == NULL ? typed_error(span) : later_as_known(checker, copy_at(entry->value, span));
}

const Typed *check_name(Checker *checker, const Expression *expression) {
    Namespace space =
        expression->kind == EXPRESSION_VARIABLE ? NAMESPACE_VALUE : NAMESPACE_CONSTRUCTOR;
    return use(checker, space, module_written(expression), name_written(expression),
               expression->span);
}

/* A later variable hides a module only where it could be meant: a parameter that is called `list`
 * leaves `list.map` as it was. */
static bool is_hidden(const Checker *checker, const Entry *module, const Symbol *label) {
    const Entry *value = table_get(&checker->scope->visible[NAMESPACE_VALUE], module->name.symbol);
    if (value == NULL || value->index < module->index) {
        return false;
    }
    return type_fields(value->value->type, label).count > 0 ||
           scope_find(module->module, NAMESPACE_VALUE, label) == NULL;
}

const Typed *check_module_member(Checker *checker, const Expression *projection) {
    const Expression *subject = projection->labelled.subject;
    Name label = projection->labelled.label;
    if (subject->kind != EXPRESSION_VARIABLE) {
        return NULL;
    }
    const Entry *module = scope_find(checker->scope, NAMESPACE_MODULE, subject->name);
    bool is_module = module != NULL
                         ? !is_hidden(checker, module, label.symbol)
                         : scope_find(checker->scope, NAMESPACE_VALUE, subject->name) == NULL &&
                               could_import(checker, name_written(subject));
    return is_module ? use(checker, NAMESPACE_VALUE, name_written(subject), label, projection->span)
                     : NULL;
}

static bool is_variable(const Typed *typed) {
    return typed->kind == TYPED_VARIABLE ||
           (typed->kind == TYPED_CONVERT && is_variable(typed->operand));
}

void declare_fields(Checker *checker, const Expression *value, Statements *statements) {
    const Typed *record = synthesize_apart(checker, value);
    Components fields = fields_of_every_case(record->type);
    if (type_is_blank(record->type)) {
        scope_add_value(checker->scope, (Name){unknown_names(), {0}}, record);
    } else if (fields.count == 0 && !record->type->is_top_like) {
        report_error(CODE_MISMATCH, record->span,
                     "`let {..}` names the fields of a record, but this has type %s",
                     type_show(record->type));
    }
    if (!is_variable(record)) {
        record = bind_temporary(statements, symbol_of("record"), record);
    }
    for (size_t i = 0; i < fields.count; i++) {
        const Symbol *label = field_label(fields.items[i].type);
        const Typed *field = field_depends_on_case(record->type, label)
                                 ? project_from_cases(record, (Name){label, {0}}, value->span)
                                 : typed_project(record, label, value->span);
        scope_add_value(checker->scope, (Name){label, {0}}, field);
    }
}
