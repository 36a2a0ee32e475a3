/* Putting traits to use: `new`, `^` and `without`. */
#include "check/forms/object.h"

#include "check/explain/explain.h"
#include "check/forms/fields.h"
#include "check/forms/forms.h"
#include "check/infer/attempt.h"
#include "check/infer/infer.h"
#include "typed/build.h"
#include "types/bound.h"
#include "types/print/print.h"
#include "types/substitute.h"
#include "types/subtype.h"
#include "types/well_formed.h"

/* Of a merge, this blames the one operand that is at fault. */
static void report_not_trait(const Typed *value, Component stray, const char *keyword) {
    const Typed *operand = merge_operand_at(value, stray.position);
    bool is_among_traits = type_components_of_kind(operand->type, TYPE_TRAIT).count > 0;
    const Type *type = is_among_traits ? stray.type : operand->type;
    Diagnostic *diagnostic =
        report_error(CODE_MISMATCH, operand->span,
                     "`%s` takes a trait, or a merge of traits, but %s%s has type %s", keyword,
                     is_among_traits ? "a part of " : "",
                     operand == value ? "this" : describe_value(operand, "this"), type_show(type));
    if (type_kind(type) == TYPE_FORALL) {
        diagnostic_note(diagnostic,
                        "if it makes a trait, give its type argument %s first, as in `[Int]`",
                        type_bound_name(type)->text);
    } else if (type_kind(type) == TYPE_FUNCTION) {
        diagnostic_note(diagnostic, "if it makes a trait, apply it to its arguments first");
    } else if (type_kind(type) == TYPE_BASE && *keyword == '^') {
        diagnostic_note(diagnostic,
                        "`++` joins strings, and std/math has powers and bit operations");
    }
}

const Typed *check_traits(Checker *checker, const Expression *expression, Hint whole) {
    const Typed *traits = check_toward(checker, expression, NULL, whole);
    if (whole.type != NULL) {
        traits = instantiate_sides(checker, traits, whole.type);
    }
    if (checker->attempt.may_wait && type_components_of_kind(traits->type, TYPE_FORALL).count > 0) {
        note_lack(checker, LACK_EXPECTED_TYPE);
    }
    return traits;
}

Components require_traits(const Typed *value, const char *keyword) {
    Components components = type_components(value->type);
    for (size_t i = 0; i < components.count; i++) {
        if (type_kind(components.items[i].type) != TYPE_TRAIT) {
            if (!value->type->has_error) {
                report_not_trait(value, components.items[i], keyword);
            }
            return (Components){0};
        }
    }
    return components;
}

const Component *find_unserved(Components traits, const Type *self) {
    for (size_t i = 0; i < traits.count; i++) {
        if (!is_subtype(self, type_parameter(traits.items[i].type))) {
            return &traits.items[i];
        }
    }
    return NULL;
}

const Type *join_needs(Types all) {
    const Type *needs = type_top();
    for (size_t i = 0; i < all.count; i++) {
        const Type *next = all.items[i];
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

const Type *needs_of(Components traits) {
    Types needs = {0};
    for (size_t i = 0; i < traits.count; i++) {
        VECTOR_PUSH(&needs, type_parameter(traits.items[i].type));
    }
    return join_needs(needs);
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

const Typed *check_new(Checker *checker, const Expression *expression, Hint hint) {
    const Type *whole = hint.type;
    const Expression *outer = checker->instantiated;
    checker->instantiated = expression->operand;
    const Typed *operand =
        check_traits(checker, expression->operand,
                     hint_part(hint, whole == NULL ? NULL : type_trait(whole, whole)));
    checker->instantiated = outer;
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

/* A top-like need asks for nothing, but may tell a function's parameter its type. */
static const Type *with_top_like_needs(const Type *needs, Components traits) {
    for (size_t i = 0; i < traits.count; i++) {
        const Type *next = type_parameter(traits.items[i].type);
        if (next->is_top_like && type_kind(next) != TYPE_TOP) {
            needs = type_kind(needs) == TYPE_TOP ? next : type_intersection(needs, next);
        }
    }
    return needs;
}

/* No value is converted to a need that overlaps itself. */
static const Typed *check_self(Checker *checker, const Expression *expression, Components traits) {
    const Type *needs = needs_of(traits);
    if (checker->calculus != CALCULUS_DISJOINT || find_inner_overlap(needs) == NULL) {
        return check_against(checker, expression, with_top_like_needs(needs, traits));
    }
    const Typed *self = synthesize(checker, expression, hint_of(NULL));
    const Component *unserved = find_unserved(traits, self->type);
    if (unserved != NULL) {
        report_mismatch(self->span, self->type, type_parameter(unserved->type));
    }
    return self;
}

const Typed *check_forward(Checker *checker, const Expression *expression) {
    const Typed *operand = synthesize(checker, expression->binary.left, hint_of(NULL));
    Components traits = require_traits(operand, "^");
    if (traits.count == 0) {
        synthesize(checker, expression->binary.right, hint_of(type_error()));
        return typed_error(expression->span);
    }
    return typed_pair(TYPED_FORWARD, operand, check_self(checker, expression->binary.right, traits),
                      components_result(traits), expression->span);
}
