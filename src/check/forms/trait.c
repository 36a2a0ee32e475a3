/* Traits, and making objects from them. */
#include "check/explain/explain.h"
#include "check/forms/fields.h"
#include "check/forms/forms.h"
#include "check/infer/hint.h"
#include "check/require.h"
#include "check/resolve.h"
#include "typed/build.h"
#include "types/bound.h"
#include "types/print.h"
#include "types/subtype.h"

/* The components of a value that must all be traits; none after an error. */
static Components require_traits(const Typed *value, const char *keyword) {
    Components traits = type_components_of_kind(value->type, TYPE_TRAIT);
    if (traits.count == value->type->width) {
        return traits;
    }
    if (!value->type->has_error) {
        Diagnostic *diagnostic =
            report_error(CODE_MISMATCH, value->span,
                         "`%s` takes a trait, or a merge of traits, but this has type %s", keyword,
                         type_show(value->type));
        if (type_kind(value->type) == TYPE_FUNCTION || type_kind(value->type) == TYPE_FORALL) {
            diagnostic_note(diagnostic, "if it makes a trait, apply it to its arguments first");
        }
    }
    return (Components){0};
}

/* The first of the traits whose needs `self` does not meet, or NULL. */
static const Component *find_unserved(Components traits, const Type *self) {
    for (size_t i = 0; i < traits.count; i++) {
        if (!is_subtype(self, type_parameter(traits.items[i].type))) {
            return &traits.items[i];
        }
    }
    return NULL;
}

/* The least that serves them all. */
static const Type *needs_of(Components traits) {
    const Type *needs = type_top();
    for (size_t i = 0; i < traits.count; i++) {
        const Type *next = type_parameter(traits.items[i].type);
        if (!is_subtype(needs, next)) {
            const Type *both = is_subtype(next, needs) ? next : type_meet(needs, next);
            /* Like a constraint, a need may overlap itself: each trait gets only its own part. */
            needs = both != NULL && is_subtype(type_intersection(needs, next), both)
                        ? both
                        : type_intersection(needs, next);
        }
    }
    return needs;
}

/* Checks `inherits`, and returns what is inherited. */
static const Type *check_parent(const Typed *parent, const Type *self, const TraitSyntax *syntax) {
    Components traits = require_traits(parent, "inherits");
    const Component *unserved = find_unserved(traits, self);
    if (unserved != NULL) {
        const Typed *needy = merge_operand_at(parent, unserved->position);
        const Type *needs = type_parameter(unserved->type);
        Diagnostic *diagnostic =
            report_error(CODE_MISMATCH, needy->span,
                         "%s needs a `self` of type %s, which this trait does not promise",
                         describe_value(needy, "the inherited trait"), type_show(needs));
        if (syntax->self_type == NULL) {
            diagnostic_note(diagnostic, "pass the need on by declaring `[self : %s]`",
                            type_show(needs));
        } else {
            diagnostic_label(diagnostic, syntax->self_type->span, "`self` has this type");
            explain_mismatch(diagnostic, self, needs);
        }
    }
    return traits.count == 0 ? type_error() : components_result(traits);
}

/* Whether evaluating it at once, and not at first use, could be told apart. */
static bool needs_delay(const Checker *checker, const Typed *value) {
    switch (value->kind) {
    case TYPED_LITERAL:
    case TYPED_LAMBDA:
    case TYPED_TYPE_LAMBDA:
        return false;
    case TYPED_VARIABLE:
        return table_get(&checker->unfinished, value->variable) != NULL;
    case TYPED_CONVERT:
        return needs_delay(checker, value->operand);
    default:
        return true;
    }
}

/* A member is checked against the interface. Failing that, its parameters may go without types if
 * it overrides a member, or if the expected type has one of its name. */
static const Type *hint_for_members(Bindings members, const Type *interface, const Type *inherited,
                                    const Type *hint) {
    const Type *expected = hint_shape(hint, TYPE_TRAIT);
    Symbols labels = {0};
    Types hints = {0};
    for (size_t i = 0; i < members.count; i++) {
        const Symbol *label = members.items[i].name.symbol;
        const Type *member_hint = hint_field(interface, label);
        if (member_hint == NULL && has_untyped_parameter(members.items[i].value)) {
            const Type *provided = expected == NULL ? NULL : type_result(expected);
            const Type *model =
                hint_field(members.items[i].overrides ? inherited : provided, label);
            member_hint = model == NULL ? NULL : hint_parameters_only(model);
        }
        if (member_hint != NULL) {
            VECTOR_PUSH(&labels, label);
            VECTOR_PUSH(&hints, member_hint);
        }
    }
    return type_record(labels, hints);
}

static TypedFields check_members(Checker *checker, const TraitSyntax *trait, const Type *hint) {
    TypedFields fields = check_fields(checker, trait->members, trait, hint);
    for (size_t i = 0; i < fields.count; i++) {
        TypedField *field = &fields.items[i];
        field->is_lazy = needs_delay(checker, field->value);
        if (field->is_lazy) {
            VECTOR_PUSH(&checker->lazy_labels, field->label);
        }
    }
    return fields;
}

/* `super` less what the members override; NULL if the trait inherits nothing. */
static const Typed *drop_overridden(const Variable *super, Bindings members, Span span) {
    const Typed *kept = super == NULL ? NULL : typed_variable(super, span);
    for (size_t i = 0; i < members.count; i++) {
        Name name = members.items[i].name;
        if (!members.items[i].overrides) {
            continue;
        }
        if (super == NULL) {
            report_error(CODE_MISMATCH, name.span,
                         "there is no `%s` to override, since this trait inherits nothing",
                         name.symbol->text);
        } else if (require_fields(super->type, name, "inherited member").count > 0 &&
                   type_fields(kept->type, name.symbol).count > 0) {
            kept = typed_without(kept, name.symbol, span);
        }
    }
    return kept;
}

static void report_clash(const Checker *checker, const Typed *parent, Name member,
                         const Overlap *overlap) {
    const char *label = member.symbol->text;
    Components traits = type_components(parent->type);
    size_t index = 0;
    while (index + 1 < traits.count &&
           is_disjoint(type_result(traits.items[index].type), overlap->right)) {
        index++;
    }
    const Typed *provider = merge_operand_at(parent, traits.items[index].position);
    bool is_certain = type_kind(overlap->left) == TYPE_RECORD;
    const char *message = format_string("this trait and %s, which it inherits, %s the member `%s`",
                                        describe_value(provider, "the one"),
                                        is_certain ? "both provide" : "might both provide", label);
    Diagnostic *diagnostic = report_not_disjoint(checker, member.span, message);
    diagnostic_label(diagnostic, provider->span, "provides %s", type_show(overlap->left));
    if (is_certain) {
        diagnostic_note(
            diagnostic,
            "to replace the inherited one, write `override %s`; `super.%s` still reaches it", label,
            label);
    }
    if (overlap->witness == NULL) {
        explain_overlap(diagnostic, overlap);
    }
}

/* What the trait provides: what it keeps of its inheritance, merged with its own members. */
static const Typed *combine(const Checker *checker, const Typed *trait, Bindings members,
                            TypedFields fields) {
    const Typed *kept = drop_overridden(trait->trait.super, members, trait->span);
    const Typed *own = typed_record(fields, trait->span);
    if (kept == NULL || type_kind(kept->type) == TYPE_TOP) {
        return own;
    }
    for (size_t i = 0; i < fields.count; i++) {
        const Type *field = type_field(fields.items[i].label, fields.items[i].value->type);
        const Overlap *overlap = find_overlap(kept->type, field);
        if (overlap != NULL) {
            report_clash(checker, trait->trait.parent, members.items[i].name, overlap);
        }
    }
    return fields.count == 0 ? kept : typed_merge(kept, own, trait->span);
}

static void require_implemented(const Type *provided, const Type *interface, Span span) {
    if (!is_subtype(provided, interface)) {
        Diagnostic *diagnostic = report_error(
            CODE_MISMATCH, span, "this trait does not implement %s", type_show(interface));
        explain_mismatch(diagnostic, provided, interface);
    }
}

const Typed *check_trait(Checker *checker, const Expression *expression, const Type *hint) {
    const TraitSyntax *syntax = expression->trait;
    const Type *self =
        syntax->self_type == NULL ? type_top() : resolve_type(checker, syntax->self_type);
    const Type *interface =
        syntax->implements == NULL ? NULL : resolve_type(checker, syntax->implements);
    Typed *trait = typed_new(TYPED_TRAIT, expression->span, NULL);
    size_t mark = scope_mark(checker->scope);
    const Type *inherited = NULL;
    if (syntax->parent != NULL) {
        trait->trait.parent = synthesize(checker, syntax->parent, NULL);
        inherited = check_parent(trait->trait.parent, self, syntax);
        trait->trait.super =
            scope_bind(checker->scope, (Name){symbol_of("super"), syntax->parent->span}, inherited);
    }
    trait->trait.self = syntax->self.symbol == NULL
                            ? typed_variable_new(symbol_of("self"), self)
                            : scope_bind(checker->scope, syntax->self, self);
    table_put(&checker->unfinished, trait->trait.self, trait);
    TypedFields fields = check_members(
        checker, syntax, hint_for_members(syntax->members, interface, inherited, hint));
    scope_restore(checker->scope, mark);

    trait->trait.body = combine(checker, trait, syntax->members, fields);
    trait->type = type_trait(self, trait->trait.body->type);
    if (interface != NULL) {
        require_implemented(trait->trait.body->type, interface, syntax->implements->span);
    }
    return trait;
}

/* `t without l` is a trait that inherits `t` and passes on the rest. */
const Typed *trait_without(const Typed *trait, Name label, Span span) {
    Components traits = type_components(trait->type);
    const Type *provided = components_result(traits);
    if (require_fields(provided, label, "member").count == 0) {
        return typed_error(span);
    }
    const Variable *super = typed_variable_new(symbol_of("super"), provided);
    const Typed *rest = typed_without(typed_variable(super, span), label.symbol, span);
    Typed *result = typed_new(TYPED_TRAIT, span, type_trait(needs_of(traits), rest->type));
    result->trait.self = typed_variable_new(symbol_of("self"), type_parameter(result->type));
    result->trait.parent = trait;
    result->trait.super = super;
    result->trait.body = rest;
    return result;
}

static void report_incomplete(const Typed *operand, const Component *unserved, const Type *provided,
                              Span span) {
    const Typed *needy = merge_operand_at(operand, unserved->position);
    const char *name = describe_value(needy, "a trait here");
    const Type *needs = type_parameter(unserved->type);
    const char *missing = describe_missing_fields(provided, needs);
    Diagnostic *diagnostic = NULL;
    if (missing != NULL) {
        diagnostic = report_error(CODE_MISMATCH, span,
                                  "cannot make an object: %s needs %s, which nothing here provides",
                                  name, missing);
        diagnostic_note(diagnostic, "merge in a trait that does: `new (... ,, trait => { ... })`");
    } else {
        diagnostic =
            report_error(CODE_MISMATCH, span,
                         "cannot make an object: it would not have the type that %s needs", name);
        explain_mismatch(diagnostic, provided, needs);
    }
    diagnostic_label(diagnostic, needy->span, "needs a `self` of type %s", type_show(needs));
}

const Typed *check_new(Checker *checker, const Expression *expression) {
    const Typed *operand = synthesize(checker, expression->operand, NULL);
    Components traits = require_traits(operand, "new");
    if (traits.count == 0) {
        return typed_error(expression->span);
    }
    Typed *object = typed_new(TYPED_NEW, expression->span, components_result(traits));
    object->operand = operand;
    const Component *unserved = find_unserved(traits, object->type);
    if (unserved != NULL) {
        report_incomplete(operand, unserved, object->type, expression->span);
        return typed_error(expression->span);
    }
    return object;
}
