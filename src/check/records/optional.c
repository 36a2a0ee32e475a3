/* Optional fields, as a function sees them: `l? : A` in a type, and `{l : A = e}` in a parameter.
 */
#include "check/forms/fields.h"
#include "check/journal.h"
#include "check/pattern/pattern.h"
#include "check/records/records.h"
#include "check/resolve.h"
#include "check/union/union.h"
#include "support/memory.h"
#include "typed/build.h"
#include "types/union/union.h"

const Type *type_or_omitted(const Checker *checker, const Type *type, Span span) {
    const Type *members[] = {type, checker->omitted->value->type};
    const Type *optional = type_union((Types){.items = members, .count = 2});
    if (!checker->defers_disjointness) {
        require_no_redundancy(optional, span);
    }
    return optional;
}

bool has_defaults(const Pattern *parameter) {
    for (size_t i = 0; parameter->kind == PATTERN_RECORD && i < parameter->parts.count; i++) {
        if (parameter->parts.items[i]->fallback != NULL) {
            return true;
        }
    }
    return false;
}

static Pattern *pattern_for(PatternKind kind, Name name) {
    Pattern *pattern = NEW(Pattern);
    *pattern = (Pattern){.kind = kind, .span = name.span, .name = name};
    return pattern;
}

/* Binds a record pattern of one field. */
static Statement bind_field(Checker *checker, const Pattern *field, const Typed *argument) {
    Pattern *record = pattern_for(PATTERN_RECORD, (Name){.span = field->span});
    VECTOR_PUSH(&record->parts, field);
    return bind_pattern(checker, record, argument);
}

/* `case passed of Omitted -> fallback | given -> given end`, by the rules for any such `case`. */
static const Typed *choose_value(Checker *checker, const Typed *passed, const Typed *fallback) {
    size_t mark = scope_mark(checker->scope);
    scope_add(checker->scope, *checker->omitted);
    Typed *choice = typed_new(TYPED_CASE, passed->span, fallback->type);
    choice->match.subject = passed;
    Name omitted = {checker->omitted->name.symbol, passed->span};
    TypedArm left_out = {.body = fallback};
    left_out.pattern =
        check_pattern(checker, pattern_for(PATTERN_CONSTRUCTOR, omitted), passed->type);
    if (left_out.pattern == NULL) {
        scope_restore(checker->scope, mark);
        return fallback;
    }
    VECTOR_PUSH(&choice->match.arms, left_out);

    Name given = {symbol_of("given"), passed->span};
    ArmPattern rest = check_arm_pattern(checker, pattern_for(PATTERN_VARIABLE, given), passed->type,
                                        choice->match.arms);
    if (rest.typed != NULL && !rest.is_dead) {
        const Typed *value = scope_find(checker->scope, NAMESPACE_VALUE, given.symbol)->value;
        TypedArm arm = {.pattern = rest.typed, .body = coerce(checker, value, fallback->type)};
        VECTOR_PUSH(&choice->match.arms, arm);
    }
    scope_restore(checker->scope, mark);
    return choice;
}

static Statement bind_optional(Checker *checker, const Pattern *field, const Typed *argument) {
    const Type *type = resolve_type(checker, field->annotation);
    const Typed *value = check_against(checker, field->fallback, type);
    if (require_fields(argument->type, field->name, "field").count > 0 && !type->has_error) {
        const Typed *passed = typed_project(argument, field->name.symbol, field->name.span);
        passed = coerce(checker, passed, type_or_omitted(checker, type, field->annotation->span));

        /* These patterns are not in the program, so neither are their names. */
        Journal *journal = journal_use(NULL);
        size_t locals = checker->scope->locals.count;
        value = choose_value(checker, passed, value);
        checker->scope->locals.count = locals;
        journal_use(journal);
    }
    return statement_let(scope_bind(checker->scope, field->name, type), value);
}

static bool require_distinct_labels(const Pattern *record) {
    Table labels = {0};
    for (size_t i = 0; i < record->parts.count; i++) {
        const Pattern *field = record->parts.items[i];
        const Pattern *earlier = table_get(&labels, field->name.symbol);
        if (earlier != NULL) {
            report_repeat(field->name, earlier->name, "a pattern for the field");
            return false;
        }
        table_put(&labels, field->name.symbol, field);
    }
    return true;
}

void bind_with_defaults(Checker *checker, const Pattern *parameter, const Typed *argument,
                        Statements *statements) {
    size_t mark = scope_mark(checker->scope);
    if (!require_distinct_labels(parameter)) {
        argument = typed_error(argument->span);
    }
    argument = bind_temporary(statements, symbol_of("fields"), argument);
    for (size_t i = 0; i < parameter->parts.count; i++) {
        const Pattern *field = parameter->parts.items[i];
        VECTOR_PUSH(statements, field->fallback == NULL ? bind_field(checker, field, argument)
                                                        : bind_optional(checker, field, argument));
    }
    Entries bound = scope_entries_since(checker->scope, mark);
    for (size_t i = 0; i < bound.count && !type_is_blank(argument->type); i++) {
        const Entry *first = bound.items[i]->shadowed;
        if (first != NULL && first->index >= mark) {
            report_repeat(bound.items[i]->name, first->name, "the variable");
        }
    }
}
