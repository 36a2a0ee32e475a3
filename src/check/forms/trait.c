/* Trait expressions: `self`, inheritance and overriding. */
#include "check/explain/explain.h"
#include "check/forms/fields.h"
#include "check/forms/forms.h"
#include "check/forms/method.h"
#include "check/forms/object.h"
#include "check/infer/attempt.h"
#include "check/require.h"
#include "check/resolve.h"
#include "typed/build.h"
#include "typed/verify.h"
#include "types/print/print.h"
#include "types/subtype.h"
#include "types/well_formed.h"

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
    case TYPED_ERROR:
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

static void mark_lazy_members(Checker *checker, TypedFields fields) {
    for (size_t i = 0; i < fields.count; i++) {
        TypedField *field = &fields.items[i];
        field->is_lazy = needs_delay(checker, field->value);
        if (field->is_lazy) {
            VECTOR_PUSH(&checker->lazy_labels, field->label);
        }
    }
}

/* False if there is nothing of the kind to override. */
static bool require_overridden(const Variable *super, const Binding *member) {
    Name name = member->name;
    if (super == NULL) {
        report_error(CODE_MISMATCH, name.span,
                     "there is no `%s` to override, since this trait inherits nothing",
                     name.symbol->text);
        return false;
    }
    Components fields = require_fields(super->type, name, "inherited member");
    const Expression *method = method_of(member->value);
    if (fields.count == 0 || method == NULL ||
        result_has(components_result(fields), method_label(method).symbol)) {
        return fields.count > 0;
    }
    report_error(CODE_MISMATCH, method_label(method).span,
                 "there is no `%s` to override in the result of the inherited `%s`, of type %s",
                 method_label(method).symbol->text, name.symbol->text,
                 type_show(components_result(fields)));
    return false;
}

/* `super` less what the members override; NULL if the trait inherits nothing. A member of which
 * methods override only a part is converted to the rest. */
static const Typed *drop_overridden(const Variable *super, Bindings members, Span span) {
    const Typed *kept = super == NULL ? NULL : typed_variable(super, span);
    Symbols labels = {0};
    Table rests = {0};
    for (size_t i = 0; i < members.count; i++) {
        const Binding *member = &members.items[i];
        const Symbol *label = member->name.symbol;
        if (!member->overrides || !require_overridden(super, member)) {
            continue;
        }
        const Type *rest = table_get(&rests, label);
        if (rest == NULL) {
            rest = components_result(type_fields(super->type, label));
            kept = typed_without(kept, label, span);
            VECTOR_PUSH(&labels, label);
        }
        const Expression *method = method_of(member->value);
        table_put(&rests, label,
                  method == NULL ? type_top() : result_without(rest, method_label(method).symbol));
    }
    for (size_t i = 0; i < labels.count; i++) {
        const Type *rest = type_field(labels.items[i], table_get(&rests, labels.items[i]));
        if (!rest->is_top_like) {
            const Typed *part = typed_convert(typed_variable(super, span), rest);
            kept = type_kind(kept->type) == TYPE_TOP ? part : typed_merge(kept, part, span);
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

/* A `[self]` with no type takes what the expected trait needs, or else the interface. An
 * object is at least its interface, though less may be expected of `new`. NULL if it is left to
 * take what the parents need. */
static const Type *type_of_self(Checker *checker, const Expression *trait, Hint hint,
                                const Type *interface) {
    const TraitSyntax *syntax = trait->trait;
    if (syntax->self_type != NULL) {
        return resolve_constraint(checker, syntax->self_type);
    }
    if (syntax->self.symbol == NULL && trait->kind != EXPRESSION_METHOD) {
        return type_top();
    }
    const Type *expected = sole_shape(hint.type, TYPE_TRAIT);
    if (expected != NULL && is_given(type_parameter(expected))) {
        bool knows_more = checker->instantiated == trait && interface != NULL &&
                          is_subtype(interface, type_parameter(expected));
        return knows_more ? interface : type_parameter(expected);
    }
    if (syntax->self.symbol == NULL) {
        return type_top();
    }
    bool may_be_told = hint.type == NULL && hint.is_withheld;
    if (interface != NULL && !may_be_told) {
        return interface;
    }
    if (syntax->parent != NULL && !checker->attempt.may_wait && !may_be_told) {
        return NULL;
    }
    if (hint.type == NULL || !hint.type->has_error) {
        note_lack(checker, LACK_EXPECTED_TYPE);
        Diagnostic *diagnostic =
            report_error(CODE_CANNOT_INFER, syntax->self.span,
                         "nothing here gives the type of `%s`", syntax->self.symbol->text);
        diagnostic_note(diagnostic, "annotate it, as in `[%s : Type]`, or add `implements Type`",
                        syntax->self.symbol->text);
    }
    return type_error();
}

static bool overlaps_itself(const Checker *checker, const Type *need) {
    return checker->calculus == CALCULUS_DISJOINT && find_inner_overlap(need) != NULL;
}

/* A value of a type that overlaps itself could be given two answers to one question. */
static void require_only_parts_used(const Typed *trait) {
    const Typed *whole = typed_find_ill_formed(trait);
    if (whole == NULL || whole->kind == TYPED_MERGE) { /* a merge has reported its own overlap */
        return;
    }
    const Overlap *overlap = find_inner_overlap(whole->type);
    Diagnostic *diagnostic = report_error(
        CODE_NOT_DISJOINT, whole->span, "this would have type %s, whose sides are not disjoint: %s",
        type_show(whole->type), describe_overlap(overlap));
    diagnostic_note(diagnostic,
                    "what this trait needs overlaps itself, so `%s` can only be used part by part",
                    trait->trait.self->name->text);
    explain_overlap(diagnostic, overlap);
}

/* Brings `super` into scope, and returns its type. Gives `self` its type if it has none. */
static const Type *check_inheritance(Checker *checker, Typed *trait, const TraitSyntax *syntax,
                                     Braces *braces) {
    const Type *whole =
        braces->expected.type != NULL ? braces->expected.type : braces->provided.type;
    const Type *wanted = braces->self == NULL
                             ? NULL
                             : type_trait(braces->self, whole != NULL ? whole : braces->self);
    trait->trait.parent = check_traits(checker, syntax->parent, hint_of(wanted));
    if (braces->self == NULL) {
        const Type *parent = trait->trait.parent->type;
        braces->self = type_is_blank(parent)
                           ? type_error()
                           : needs_of(type_components_of_kind(parent, TYPE_TRAIT));
    }
    const Type *inherited = check_parent(trait->trait.parent, braces->self, syntax);
    trait->trait.super =
        scope_bind(checker->scope, (Name){symbol_of("super"), syntax->parent->span}, inherited);
    return inherited;
}

const Typed *check_trait(Checker *checker, const Expression *expression, Hint hint) {
    const TraitSyntax *syntax = expression->trait;
    const Type *expected = sole_shape(hint.type, TYPE_TRAIT);
    Braces braces = {.written = syntax->members,
                     .trait = syntax,
                     .is_method = expression->kind == EXPRESSION_METHOD};
    const Type *interface =
        syntax->implements == NULL ? NULL : resolve_type(checker, syntax->implements);
    braces.expected = hint_of(interface);
    braces.provided = hint_part(hint, expected == NULL ? NULL : type_result(expected));
    braces.self = type_of_self(checker, expression, hint, interface);
    if (braces.self != NULL && overlaps_itself(checker, braces.self)) {
        braces.self = join_needs(components_types(type_components(braces.self)));
    }
    Typed *trait = typed_new(TYPED_TRAIT, expression->span, NULL);
    size_t mark = scope_mark(checker->scope);
    if (syntax->parent != NULL) {
        braces.inherited = check_inheritance(checker, trait, syntax, &braces);
    }
    trait->trait.self = syntax->self.symbol == NULL
                            ? typed_variable_new(symbol_of("self"), braces.self)
                            : scope_bind(checker->scope, syntax->self, braces.self);
    table_put(&checker->unfinished, trait->trait.self, trait);
    CheckedBraces members = check_braces(checker, &braces);
    scope_restore(checker->scope, mark);

    mark_lazy_members(checker, members.fields);
    const Typed *provided = combine(checker, trait, members.bindings, members.fields);
    trait->trait.body = typed_block(members.statements, provided, expression->span);
    trait->type = type_trait(braces.self, provided->type);
    if (overlaps_itself(checker, braces.self)) {
        require_only_parts_used(trait);
    }
    if (interface != NULL) {
        require_implemented(provided->type, interface, syntax->implements->span);
    }
    return trait;
}
