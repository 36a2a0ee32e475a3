/* Variables, constructors, and the members of modules. */
#include "check/explain/suggest.h"
#include "check/forms/forms.h"
#include "typed/build.h"

static const Typed *use_at(const Entry *entry, Span span) {
    Typed *use = typed_copy(entry->value);
    use->span = span;
    return use;
}

const Typed *check_name(Checker *checker, const Expression *expression) {
    Namespace space =
        expression->kind == EXPRESSION_UPPER ? NAMESPACE_CONSTRUCTOR : NAMESPACE_VALUE;
    const Entry *entry = scope_find(checker->scope, space, expression->name);
    if (entry == NULL) {
        report_unbound(checker, space, (Name){expression->name, expression->span});
        return typed_error(expression->span);
    }
    return use_at(entry, expression->span);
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
    if (module == NULL || is_hidden(checker, module, label.symbol)) {
        return NULL;
    }
    const Entry *member = scope_find(module->module, NAMESPACE_VALUE, label.symbol);
    if (member == NULL) {
        Diagnostic *diagnostic =
            report_error(CODE_UNBOUND, label.span, "the module `%s` has no public value `%s`",
                         subject->name->text, label.symbol->text);
        suggest_name(diagnostic, module->module, NAMESPACE_VALUE, label.symbol);
        return typed_error(projection->span);
    }
    return use_at(member, projection->span);
}
