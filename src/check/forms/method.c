/* A method is a record or a trait of one member, and a default is a method for many labels. */
#include "check/forms/method.h"

#include "check/forms/forms.h"
#include "check/infer/attempt.h"
#include "support/memory.h"
#include "typed/build.h"

/* A recursive type may have no last result. */
enum {
    MOST_STEPS = 10000
};

const Expression *method_of(const Expression *value) {
    while (value->kind == EXPRESSION_LAMBDA || value->kind == EXPRESSION_TYPE_LAMBDA) {
        value = value->kind == EXPRESSION_LAMBDA ? value->lambda.body : value->type_lambda.body;
    }
    return value->kind == EXPRESSION_METHOD ? value : NULL;
}

Name method_label(const Expression *method) {
    return method->trait->members.items[0].name;
}

const Typed *check_method(Checker *checker, const Expression *expression, Hint hint) {
    if (hint.type == NULL && hint.is_withheld) {
        note_lack(checker, LACK_EXPECTED_TYPE);
        return typed_error(expression->span);
    }
    bool is_trait = expression->trait->self.symbol != NULL ||
                    (hint.type != NULL && type_components_of_kind(hint.type, TYPE_TRAIT).count > 0);
    if (is_trait) {
        return check_trait(checker, expression, hint);
    }
    Braces braces = {.written = expression->trait->members, .is_method = true, .expected = hint};
    return typed_record(check_braces(checker, &braces).fields, expression->span);
}

/* The last result */

static bool is_abstraction(const Type *type) {
    return type_kind(type) == TYPE_FUNCTION || type_kind(type) == TYPE_FORALL;
}

static bool holds_label(const Type *type, const Symbol *label) {
    const Type *provided = components_result(type_components_of_kind(type, TYPE_TRAIT));
    return type_fields(type, label).count > 0 || type_fields(provided, label).count > 0;
}

typedef VECTOR(TypeKind) Steps;

/* Finds the functions and `forall`s on the way to a result with the label, the last first. */
static bool find_result(const Type *type, const Symbol *label, Steps *steps, size_t *count) {
    if (holds_label(type, label)) {
        return true;
    }
    Components components = type_components(type);
    for (size_t i = 0; i < components.count && ++*count < MOST_STEPS; i++) {
        const Type *component = components.items[i].type;
        if (is_abstraction(component) &&
            find_result(type_part(component, 1), label, steps, count)) {
            VECTOR_PUSH(steps, type_kind(component));
            return true;
        }
    }
    return false;
}

bool result_has(const Type *type, const Symbol *label) {
    size_t count = 0;
    return type != NULL && find_result(type, label, &(Steps){0}, &count);
}

const Type *result_without(const Type *type, const Symbol *label) {
    bool is_here = holds_label(type, label);
    Types components = components_types(type_components(type_without(type, label)));
    for (size_t i = 0; i < components.count; i++) {
        const Type *component = type_expanded(components.items[i]);
        bool leads_on = is_here ? component->kind == TYPE_TRAIT : is_abstraction(component);
        if (leads_on && result_has(component->parts[1], label)) {
            const Type *parts[] = {component->parts[0], result_without(component->parts[1], label)};
            components.items[i] = type_with_parts(component, parts);
        }
    }
    return type_of_components(components);
}

/* Defaults */

/* The method under a parameter that it does not use. */
static const Expression *under_parameter(const Expression *body, TypeKind kind, Name wildcard) {
    Expression *lambda = NEW(Expression);
    lambda->span = body->span;
    if (kind == TYPE_FORALL) {
        lambda->kind = EXPRESSION_TYPE_LAMBDA;
        lambda->type_lambda.binder.name = wildcard;
        lambda->type_lambda.body = body;
        return lambda;
    }
    Pattern pattern = {.kind = PATTERN_WILDCARD, .span = wildcard.span};
    lambda->kind = EXPRESSION_LAMBDA;
    lambda->lambda.pattern = memory_copy(&pattern, sizeof pattern);
    lambda->lambda.body = body;
    return lambda;
}

static const Type *expected_of(const Braces *braces) {
    if (braces->expected.type != NULL || braces->provided.type != NULL) {
        return braces->expected.type != NULL ? braces->expected.type : braces->provided.type;
    }
    return braces->self == NULL || type_kind(braces->self) == TYPE_TOP ? NULL : braces->self;
}

static void report_no_expected_type(Checker *checker, const Binding *binding) {
    note_lack(checker, LACK_EXPECTED_TYPE);
    Diagnostic *diagnostic =
        report_error(CODE_CANNOT_INFER, binding->name.span,
                     "nothing here says which members this default stands for");
    diagnostic_note(diagnostic, "give the trait an `implements` type, or annotate the whole");
}

static void warn_of_idle_default(const Binding *binding, Components fields) {
    Name label = method_label(binding->value);
    for (size_t i = 0; i < fields.count; i++) {
        if (result_has(type_part(fields.items[i].type, 0), label.symbol)) {
            return;
        }
    }
    report_warning(CODE_UNREACHABLE, label.span,
                   "this default is never used: no expected member has a `%s` in its result",
                   label.symbol->text);
}

static const Type *field_in(const Type *type, const Symbol *label) {
    return hint_field(hint_of(type), label).type;
}

Bindings expand_default(Checker *checker, const Binding *binding, const Braces *braces,
                        const Type *given) {
    const Type *expected = expected_of(braces);
    if (expected == NULL || type_kind(expected) == TYPE_UNKNOWN) {
        report_no_expected_type(checker, binding);
        return (Bindings){0};
    }
    const Symbol *label = method_label(binding->value).symbol;
    Components fields = type_components_of_kind(expected, TYPE_RECORD);
    if (is_given(expected) && !expected->has_error) {
        warn_of_idle_default(binding, fields);
    }
    Bindings methods = {0};
    for (size_t i = 0; i < fields.count; i++) {
        const Symbol *owner = field_label(fields.items[i].type);
        const Type *others = field_in(given, owner);
        bool is_inherited = result_has(field_in(braces->inherited, owner), label);
        bool is_supplied = result_has(others, label) || (others != NULL && others->has_error) ||
                           (is_inherited && !binding->overrides);
        bool is_first = type_fields(expected, owner).items[0].position == fields.items[i].position;
        Steps steps = {0};
        size_t count = 0;
        if (is_supplied || !is_first ||
            !find_result(field_in(expected, owner), label, &steps, &count)) {
            continue;
        }
        Binding method = {.name = {owner, binding->name.span},
                          .value = binding->value,
                          .overrides = is_inherited};
        for (size_t j = 0; j < steps.count; j++) {
            method.value = under_parameter(method.value, steps.items[j], binding->name);
        }
        VECTOR_PUSH(&methods, method);
    }
    return methods;
}
