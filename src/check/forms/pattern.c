/* A pattern looks at the component of its value's type that has its own shape. */
#include "check/forms/pattern.h"

#include "check/explain/explain.h"
#include "check/forms/coverage.h"
#include "check/forms/fields.h"
#include "check/forms/pattern_names.h"
#include "check/lookup.h"
#include "check/resolve.h"
#include "support/fatal.h"
#include "support/memory.h"
#include "typed/build.h"
#include "typed/pattern.h"
#include "types/print.h"
#include "types/subtype.h"

typedef struct {
    Checker *checker;
    PatternNames names;
    const Type *impossible; /* within a pattern for a value of this type, which has none */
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
               type_expanded(component)->data == typed->constructor->data;
    }
}

static void report_wrong_pattern(const Pattern *pattern, const TypedPattern *typed,
                                 const Type *given) {
    if (typed->kind == MATCH_TUPLE) {
        report_error(CODE_MISMATCH, pattern->span,
                     "this pattern is for a tuple of %zu parts, but the value has type %s",
                     pattern->parts.count, type_show(given));
        return;
    }
    const Type *own = typed->kind == MATCH_LITERAL
                          ? type_base(typed->literal.base)
                          : type_data(typed->constructor->data, (Types){0});
    Diagnostic *diagnostic = report_error(
        CODE_MISMATCH, pattern->span, "this pattern is for the type %s, but the value has type %s",
        type_show_beside(own, given), type_show_beside(given, own));
    explain_lookalikes(diagnostic, type_expanded(given), own);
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
            report_wrong_pattern(pattern, typed, type);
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
    for (size_t i = 0; i < wanted; i++) {
        const Type *part = pattern_part_type(typed, i, type);
        VECTOR_PUSH(&typed->parts, check_part(matching, pattern->parts.items[i], part));
    }
    return typed;
}

static const TypedPattern *check_constructor(Matching *matching, const Pattern *pattern,
                                             const Type *type) {
    const Entry *entry =
        look_up(matching->checker, NAMESPACE_CONSTRUCTOR, pattern->module, pattern->name);
    if (entry == NULL) {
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

static TypedPattern *pattern_new(MatchKind kind) {
    TypedPattern *pattern = NEW(TypedPattern);
    pattern->kind = kind;
    return pattern;
}

static const Variable *bind(Matching *matching, Name name, const Type *type) {
    bool is_impossible = matching->impossible != NULL && type_is_blank(type);
    return names_bind(&matching->names, name, is_impossible ? matching->impossible : type);
}

static const TypedPattern *pattern_as(const TypedPattern *whole, const Variable *variable) {
    TypedPattern *typed = pattern_new(MATCH_AS);
    typed->variable = variable;
    VECTOR_PUSH(&typed->parts, whole);
    return typed;
}

static const TypedPattern *check_choice(Matching *matching, const Pattern *pattern,
                                        const Type *type) {
    PatternNames *names = &matching->names;
    TypedPattern *typed = pattern_new(MATCH_CHOICE);
    size_t mark = names->bound.count;
    BoundNames earlier = {0};
    for (size_t i = 0; i < pattern->parts.count; i++) {
        VECTOR_PUSH(&typed->parts, check_part(matching, pattern->parts.items[i], type));
        if (i > 0) {
            names_require(earlier, pattern->parts.items[i]->span);
            BoundNames own = names_take(names, mark);
            names_put_back(names, earlier);
            names_require(own, pattern->parts.items[0]->span);
            names_put_back(names, own);
        }
        earlier = names_take(names, mark);
    }
    names_put_back(names, earlier);
    return typed;
}

static const TypedPattern *check_field(Matching *matching, const Pattern *pattern,
                                       const Type *type) {
    Components fields = require_fields(type, pattern->name, "field");
    const Type *contents = fields.count == 0 ? type_error() : components_result(fields);
    if (pattern->annotation != NULL) {
        const Type *annotation = resolve_type(matching->checker, pattern->annotation);
        if (!is_subtype(contents, annotation)) {
            report_mismatch(pattern->name.span, contents, annotation);
        }
        contents = annotation;
    }
    TypedPattern *typed = pattern_new(MATCH_FIELD);
    typed->span = pattern->name.span;
    VECTOR_PUSH(&typed->parts, check_part(matching, pattern->parts.items[0], contents));
    if (fields.count == 0) {
        matching->has_failed = true;
    } else {
        typed->component = fields.items[0];
    }
    return typed;
}

static const TypedPattern *check_record_pattern(Matching *matching, const Pattern *pattern,
                                                const Type *type) {
    TypedPattern *typed = pattern_new(MATCH_RECORD);
    Table labels = {0};
    for (size_t i = 0; i < pattern->parts.count; i++) {
        const Pattern *field = pattern->parts.items[i];
        const Pattern *earlier = table_get(&labels, field->name.symbol);
        if (earlier != NULL) {
            report_repeat(field->name, earlier->name, "a pattern for the field");
            matching->has_failed = true;
            continue;
        }
        table_put(&labels, field->name.symbol, field);
        VECTOR_PUSH(&typed->parts, check_field(matching, field, type));
    }
    return typed;
}

/* No value gets here, so the pattern need only make sense. Each of its names is for the whole. */
static const TypedPattern *check_impossible(Matching *matching, const Pattern *pattern,
                                            const Type *type) {
    size_t mark = matching->names.bound.count;
    bool had_failed = matching->has_failed;
    matching->impossible = type;
    check_part(matching, pattern, type_error());
    matching->impossible = NULL;
    matching->has_failed = had_failed;
    const TypedPattern *typed = pattern_new(MATCH_IMPOSSIBLE);
    for (size_t i = mark; i < matching->names.bound.count; i++) {
        typed = pattern_as(typed, name_variable(matching->names.bound.items[i]));
    }
    return typed;
}

static const TypedPattern *check_part(Matching *matching, const Pattern *pattern,
                                      const Type *type) {
    bool looks_inside = pattern->kind != PATTERN_WILDCARD && pattern->kind != PATTERN_VARIABLE;
    if (looks_inside && type_is_empty(type)) {
        return check_impossible(matching, pattern, type);
    }
    switch (pattern->kind) {
    case PATTERN_WILDCARD:
        return pattern_anything(NULL);
    case PATTERN_VARIABLE:
        return pattern_anything(bind(matching, pattern->name, type));
    case PATTERN_AS: {
        const TypedPattern *whole = check_part(matching, pattern->parts.items[0], type);
        return pattern_as(whole, bind(matching, pattern->name, type));
    }
    case PATTERN_CHOICE:
        return check_choice(matching, pattern, type);
    case PATTERN_RECORD:
        return check_record_pattern(matching, pattern, type);
    case PATTERN_FIELD:
        return check_field(matching, pattern, type);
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
    Matching matching = {.checker = checker};
    const TypedPattern *typed = check_part(&matching, pattern, type);
    names_declare(&matching.names, checker->scope);
    return matching.has_failed ? NULL : typed;
}

Statement bind_pattern(Checker *checker, const Pattern *pattern, const Typed *value) {
    if (pattern->kind == PATTERN_VARIABLE) {
        return statement_let(scope_bind(checker->scope, pattern->name, value->type), value);
    }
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

bool pattern_has_own_type(const Pattern *pattern) {
    if (pattern->kind == PATTERN_LITERAL || pattern->annotation != NULL) {
        return true;
    }
    bool has_type = pattern->kind == PATTERN_RECORD || pattern->kind == PATTERN_FIELD ||
                    pattern->kind == PATTERN_TUPLE || pattern->kind == PATTERN_AS;
    for (size_t i = 0; i < pattern->parts.count && has_type; i++) {
        has_type = pattern_has_own_type(pattern->parts.items[i]) &&
                   pattern->parts.items[i]->kind != PATTERN_LITERAL;
    }
    return has_type;
}

const Type *resolve_own_type(Checker *checker, const Pattern *pattern) {
    if (pattern->kind == PATTERN_LITERAL) {
        return type_base(pattern->literal.base);
    }
    if (pattern->annotation != NULL) {
        return resolve_type(checker, pattern->annotation);
    }
    if (pattern->kind != PATTERN_RECORD && pattern->kind != PATTERN_TUPLE) {
        return resolve_own_type(checker, pattern->parts.items[0]);
    }
    Symbols labels = {0};
    Types parts = {0};
    for (size_t i = 0; i < pattern->parts.count; i++) {
        VECTOR_PUSH(&labels, pattern->parts.items[i]->name.symbol);
        VECTOR_PUSH(&parts, resolve_own_type(checker, pattern->parts.items[i]));
    }
    return pattern->kind == PATTERN_RECORD ? type_record(labels, parts) : type_tuple(parts);
}
