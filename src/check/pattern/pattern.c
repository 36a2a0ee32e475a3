/* A pattern looks at the component of its value's type that has its own shape. */
#include "check/pattern/pattern.h"

#include "check/conversions.h"
#include "check/explain/explain.h"
#include "check/forms/fields.h"
#include "check/pattern/coverage.h"
#include "check/pattern/matching.h"
#include "check/pattern/names.h"
#include "check/records/records.h"
#include "check/resolve.h"
#include "check/union/union.h"
#include "support/fatal.h"
#include "support/memory.h"
#include "typed/build.h"
#include "typed/pattern.h"
#include "types/print/print.h"
#include "types/subtype.h"

/* Binds the variables within a pattern that makes no sense, so that their uses are not errors. */
static const TypedPattern *give_up(Matching *matching, const Pattern *pattern) {
    matching->has_failed = true;
    for (size_t i = 0; i < pattern->parts.count; i++) {
        check_part(matching, pattern->parts.items[i], (Subject){.type = type_error()});
    }
    return pattern_anything(NULL);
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
                           Subject subject) {
    Components fitting = components_for_head(subject, typed, pattern->parts.count);
    if (fitting.count == 0) {
        if (!subject.type->has_error) {
            report_wrong_pattern(pattern, typed, subject_seen(subject));
        }
        return false;
    }
    typed->component = fitting.items[0];
    if (fitting.count > 1 && matching->meanings.checker->calculus != CALCULUS_BIASED &&
        !type_same(fitting.items[0].type, VECTOR_LAST(&fitting).type)) {
        Diagnostic *diagnostic =
            report_error(CODE_AMBIGUOUS, pattern->span, "this pattern could look at %s or at %s",
                         type_show(fitting.items[0].type), type_show(VECTOR_LAST(&fitting).type));
        diagnostic_note(diagnostic, "annotate the value with the one that is meant");
        return false;
    }
    return true;
}

/* A literal, a tuple or a constructor. */
static const TypedPattern *check_shape(Matching *matching, const Pattern *pattern,
                                       Subject subject) {
    const TypedPattern *head = meaning_of_head(&matching->meanings, pattern);
    if (head == NULL) {
        return give_up(matching, pattern);
    }
    size_t wanted = head_arity(head, pattern);
    if (pattern->parts.count != wanted) {
        report_error(CODE_MISMATCH, pattern->span,
                     "the constructor `%s` has %zu field%s, but this pattern gives it %zu",
                     pattern->name.symbol->text, wanted, wanted == 1 ? "" : "s",
                     pattern->parts.count);
        return give_up(matching, pattern);
    }
    TypedPattern *typed = memory_copy(head, sizeof *head);
    if (!find_component(matching, pattern, typed, subject)) {
        return give_up(matching, pattern);
    }
    for (size_t i = 0; i < wanted; i++) {
        Subject part = subject_part(subject, typed, i);
        VECTOR_PUSH(&typed->parts, check_part(matching, pattern->parts.items[i], part));
    }
    return typed;
}

static TypedPattern *pattern_new(MatchKind kind) {
    TypedPattern *pattern = NEW(TypedPattern);
    pattern->kind = kind;
    return pattern;
}

/* `typed` is a MATCH_ANYTHING or a MATCH_AS that still lacks its variable. */
static const TypedPattern *bind(Matching *matching, TypedPattern *typed, Name name,
                                Subject subject) {
    const Type *type = subject_seen(subject);
    bool is_impossible = matching->impossible != NULL && type_is_blank(type);
    typed->span = name.span;
    typed->variable =
        names_bind(&matching->names, name, is_impossible ? matching->impossible : type);
    if (subject.annotation != NULL) {
        table_put(&matching->annotated, typed, subject.annotation);
    }
    matching->has_met_cases |= type_has_cases(type);
    return typed;
}

static TypedPattern *pattern_as(const TypedPattern *whole, const Variable *variable) {
    TypedPattern *typed = pattern_new(MATCH_AS);
    typed->variable = variable;
    VECTOR_PUSH(&typed->parts, whole);
    return typed;
}

static const TypedPattern *check_choice(Matching *matching, const Pattern *pattern,
                                        Subject subject) {
    PatternNames *names = &matching->names;
    TypedPattern *typed = pattern_new(MATCH_CHOICE);
    size_t mark = names->bound.count;
    BoundNames earlier = {0};
    Patterns sides = sides_for_case(matching, pattern, subject);
    for (size_t i = 0; i < sides.count; i++) {
        VECTOR_PUSH(&typed->parts, check_part(matching, sides.items[i], subject));
        if (i > 0) {
            names_require_same(names, mark, earlier, sides.items[0]->span, sides.items[i]->span);
        }
        earlier = names_take(names, mark);
    }
    names_put_back(names, earlier);
    return typed;
}

static const TypedPattern *check_typed(Matching *matching, const Pattern *pattern,
                                       Subject subject) {
    const Pattern *inner = pattern->parts.items[0];
    const Type *annotation = meaning_of_annotation(&matching->meanings, pattern);
    const Type *seen = subject_seen(subject);
    bool is_looked_into = inner->kind != PATTERN_WILDCARD && inner->kind != PATTERN_VARIABLE;
    if (!is_subtype(seen, annotation)) {
        report_mismatch(pattern->span, seen, annotation);
        matching->has_failed = true;
        subject.type = type_error();
    } else if (is_looked_into) { /* the conversion to a variable is checked with all the others */
        check_conversion(matching->meanings.checker, seen, annotation, pattern->span);
    }
    return check_part(matching, inner, (Subject){subject.type, annotation});
}

static const TypedPattern *check_field(Matching *matching, const Pattern *pattern,
                                       Subject subject) {
    if (pattern->fallback != NULL) {
        report_error(CODE_SYNTAX, pattern->fallback->span,
                     "only a field of a function's parameter can have a default");
    }
    Components fields = require_fields(subject_seen(subject), pattern->name, "field");
    if (fields.count > 0 && subject.annotation != NULL) {
        fields = require_fields(subject.type, pattern->name, "field");
    }
    TypedPattern *typed = pattern_new(MATCH_FIELD);
    typed->span = pattern->name.span;
    Subject contents = {.type = type_error()};
    if (fields.count == 0) {
        matching->has_failed = true;
    } else {
        typed->component = fields.items[0];
        contents = subject_field(subject, pattern->name.symbol);
    }
    VECTOR_PUSH(&typed->parts, check_part(matching, pattern->parts.items[0], contents));
    return typed;
}

static const TypedPattern *check_record_pattern(Matching *matching, const Pattern *pattern,
                                                Subject subject) {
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
        VECTOR_PUSH(&typed->parts, check_field(matching, field, subject));
    }
    return typed;
}

/* No value gets here, so the pattern need only make sense. Each of its names is for the whole. */
static const TypedPattern *check_impossible(Matching *matching, const Pattern *pattern,
                                            const Type *type) {
    size_t mark = matching->names.bound.count;
    bool had_failed = matching->has_failed;
    matching->impossible = type;
    check_part(matching, pattern, (Subject){.type = type_error()});
    matching->impossible = NULL;
    matching->has_failed = had_failed;
    const TypedPattern *typed = pattern_new(MATCH_IMPOSSIBLE);
    for (size_t i = mark; i < matching->names.bound.count; i++) {
        typed = pattern_as(typed, name_variable(matching->names.bound.items[i]));
    }
    return typed;
}

/* The subject has one case. */
static const TypedPattern *check_in_case(Matching *matching, const Pattern *pattern,
                                         Subject subject) {
    switch (pattern->kind) {
    case PATTERN_AS: {
        const TypedPattern *whole = check_part(matching, pattern->parts.items[0], subject);
        return bind(matching, pattern_as(whole, NULL), pattern->name, subject);
    }
    case PATTERN_TYPED:
        return check_typed(matching, pattern, subject);
    case PATTERN_RECORD:
        return check_record_pattern(matching, pattern, subject);
    case PATTERN_FIELD:
        return check_field(matching, pattern, subject);
    case PATTERN_LITERAL:
    case PATTERN_TUPLE:
    case PATTERN_CONSTRUCTOR:
    case PATTERN_NIL:
    case PATTERN_CONS:
        return check_shape(matching, pattern, subject);
    case PATTERN_WILDCARD:
    case PATTERN_VARIABLE:
    case PATTERN_CHOICE:
        break;
    }
    fatal_fault("the checker took apart a value for a pattern that does not look into it");
}

const TypedPattern *check_part(Matching *matching, const Pattern *pattern, Subject subject) {
    if (pattern->kind == PATTERN_WILDCARD) {
        return pattern_anything(NULL);
    }
    if (pattern->kind == PATTERN_VARIABLE) {
        return bind(matching, pattern_new(MATCH_ANYTHING), pattern->name, subject);
    }
    if (type_is_empty(subject.type)) {
        return check_impossible(matching, pattern, subject.type);
    }
    if (pattern->kind == PATTERN_CHOICE) {
        return check_choice(matching, pattern, subject);
    }
    return type_has_cases(subject.type)
               ? check_by_cases(matching, pattern, subject)
               : check_in_case(matching, pattern, subject_in_its_case(subject));
}

ArmPattern check_arm_pattern(Checker *checker, const Pattern *pattern, const Type *type,
                             TypedArms earlier) {
    Matching matching = {.meanings.checker = checker};
    ArmPattern arm = {.typed = check_part(&matching, pattern, (Subject){.type = type})};
    if (matching.has_met_cases) {
        arm = finish_cases(&matching, arm.typed, type, earlier);
    }
    names_declare(&matching.names, checker->scope);
    return matching.has_failed ? (ArmPattern){0} : arm;
}

const TypedPattern *check_pattern(Checker *checker, const Pattern *pattern, const Type *type) {
    return check_arm_pattern(checker, pattern, type, (TypedArms){0}).typed;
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
        const Type *type = resolve_type(checker, pattern->annotation);
        return pattern->fallback == NULL
                   ? type
                   : type_or_omitted(checker, type, pattern->annotation->span);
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
