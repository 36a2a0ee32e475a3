/* A pattern looks at the component of its value's type that has its own shape. */
#include "check/forms/pattern.h"

#include "check/explain/suggest.h"
#include "check/forms/coverage.h"
#include "support/fatal.h"
#include "support/memory.h"
#include "typed/build.h"
#include "types/print.h"

typedef struct {
    Checker *checker;
    size_t mark; /* where the pattern's variables begin in the scope */
    bool has_failed;
} Matching;

static const TypedPattern *check_part(Matching *matching, const Pattern *pattern, const Type *type);

/* Binds the variables within a pattern that makes no sense, so that their uses are not errors. */
static const TypedPattern *give_up(Matching *matching, const Pattern *pattern) {
    matching->has_failed = true;
    for (size_t i = 0; i < pattern->parts.count; i++) {
        check_part(matching, pattern->parts.items[i], type_error());
    }
    return pattern_anything(NULL);
}

static bool has_shape(const Type *component, const TypedPattern *typed, size_t part_count) {
    switch (typed->kind) {
    case MATCH_LITERAL:
        return type_is_base(component, typed->literal.base);
    case MATCH_TUPLE:
        return type_kind(component) == TYPE_TUPLE && type_part_count(component) == part_count;
    default:
        return type_kind(component) == TYPE_DATA &&
               component->expanded->data == typed->constructor->data;
    }
}

static const char *describe_shape(const TypedPattern *typed, size_t part_count) {
    switch (typed->kind) {
    case MATCH_LITERAL:
        return format_string("the type %s", type_show(type_base(typed->literal.base)));
    case MATCH_TUPLE:
        return format_string("a tuple of %zu parts", part_count);
    default:
        return format_string("the type %s", typed->constructor->data->name->text);
    }
}

/* Sets the pattern's component, or returns false. */
static bool find_component(const Matching *matching, const Pattern *pattern, TypedPattern *typed,
                           const Type *type) {
    Components components = type_components(type);
    Components fitting = {0};
    for (size_t i = 0; i < components.count; i++) {
        if (has_shape(components.items[i].type, typed, pattern->parts.count)) {
            VECTOR_PUSH(&fitting, components.items[i]);
        }
    }
    if (fitting.count == 0) {
        if (!type->has_error) {
            report_error(CODE_MISMATCH, pattern->span,
                         "this pattern is for %s, but the value has type %s",
                         describe_shape(typed, pattern->parts.count), type_show(type));
        }
        return false;
    }
    typed->component = fitting.items[0];
    if (fitting.count > 1 && matching->checker->calculus != CALCULUS_BIASED &&
        !type_same(fitting.items[0].type, VECTOR_LAST(&fitting).type)) {
        Diagnostic *diagnostic =
            report_error(CODE_AMBIGUOUS, pattern->span, "this pattern could look at %s or at %s",
                         type_show(fitting.items[0].type), type_show(VECTOR_LAST(&fitting).type));
        diagnostic_note(diagnostic, "annotate the value with the one that is meant");
        return false;
    }
    return true;
}

static const TypedPattern *check_shape(Matching *matching, const Pattern *pattern,
                                       TypedPattern shape, const Type *type) {
    size_t wanted = pattern->parts.count;
    if (shape.kind != MATCH_TUPLE) {
        wanted = shape.kind == MATCH_CONSTRUCTOR ? shape.constructor->fields.count : 0;
    }
    if (pattern->parts.count != wanted) {
        report_error(CODE_MISMATCH, pattern->span,
                     "the constructor `%s` has %zu field%s, but this pattern gives it %zu",
                     pattern->name.symbol->text, wanted, wanted == 1 ? "" : "s",
                     pattern->parts.count);
        return give_up(matching, pattern);
    }
    TypedPattern *typed = memory_copy(&shape, sizeof shape);
    if (!find_component(matching, pattern, typed, type)) {
        return give_up(matching, pattern);
    }
    const Type *whole = typed->component.type;
    for (size_t i = 0; i < wanted; i++) {
        const Type *part = typed->kind == MATCH_TUPLE
                               ? type_part(whole, i)
                               : constructor_field(typed->constructor, i, whole);
        VECTOR_PUSH(&typed->parts, check_part(matching, pattern->parts.items[i], part));
    }
    return typed;
}

static const TypedPattern *check_constructor(Matching *matching, const Pattern *pattern,
                                             const Type *type) {
    const Scope *scope = matching->checker->scope;
    const Entry *entry = scope_find(scope, NAMESPACE_CONSTRUCTOR, pattern->name.symbol);
    if (entry == NULL) {
        report_unbound(matching->checker, NAMESPACE_CONSTRUCTOR, pattern->name);
        return give_up(matching, pattern);
    }
    TypedPattern shape = {.kind = MATCH_LITERAL};
    if (entry->value->kind == TYPED_LITERAL) {
        shape.literal = entry->value->literal;
    } else {
        shape.kind = MATCH_CONSTRUCTOR;
        shape.constructor = entry->value->construct.constructor;
    }
    return check_shape(matching, pattern, shape, type);
}

static const TypedPattern *check_part(Matching *matching, const Pattern *pattern,
                                      const Type *type) {
    Scope *scope = matching->checker->scope;
    switch (pattern->kind) {
    case PATTERN_WILDCARD:
        return pattern_anything(NULL);
    case PATTERN_VARIABLE:
        scope_refuse_repeat(scope, matching->mark, NAMESPACE_VALUE, pattern->name, "the variable");
        return pattern_anything(scope_bind(scope, pattern->name, type));
    case PATTERN_LITERAL:
        return check_shape(matching, pattern,
                           (TypedPattern){.kind = MATCH_LITERAL, .literal = pattern->literal},
                           type);
    case PATTERN_TUPLE:
        return check_shape(matching, pattern, (TypedPattern){.kind = MATCH_TUPLE}, type);
    case PATTERN_CONSTRUCTOR:
        return check_constructor(matching, pattern, type);
    case PATTERN_NIL:
    case PATTERN_CONS: {
        size_t index = pattern->kind == PATTERN_NIL ? 0 : 1;
        const Constructor *constructor = matching->checker->list->constructors.items[index];
        return check_shape(matching, pattern,
                           (TypedPattern){.kind = MATCH_CONSTRUCTOR, .constructor = constructor},
                           type);
    }
    }
    fatal_fault("the checker met a pattern of no known kind");
}

const TypedPattern *check_pattern(Checker *checker, const Pattern *pattern, const Type *type) {
    Matching matching = {.checker = checker, .mark = scope_mark(checker->scope)};
    const TypedPattern *typed = check_part(&matching, pattern, type);
    return matching.has_failed ? NULL : typed;
}

Statement bind_pattern(Checker *checker, const Pattern *pattern, const Typed *value) {
    TypedArm arm = {.pattern = check_pattern(checker, pattern, value->type)};
    if (arm.pattern != NULL && arm.pattern->kind != MATCH_ANYTHING) {
        const char *missing = find_coverage((TypedArms){.items = &arm, .count = 1}).missing;
        if (missing != NULL) {
            Diagnostic *diagnostic = report_error(CODE_NON_EXHAUSTIVE, pattern->span,
                                                  "this pattern does not match `%s`", missing);
            diagnostic_note(diagnostic, "use `case` for a pattern that can fail");
        }
    }
    return (Statement){.kind = STATEMENT_LET, .let = {arm.pattern, value}};
}
