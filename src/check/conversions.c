/* Finding every conversion in a typed tree, and reporting what is wrong with it. */
#include "check/conversions.h"

#include "check/explain/explain.h"
#include "support/fatal.h"
#include "typed/pattern.h"
#include "typed/walk.h"
#include "types/print/print.h"
#include "types/subtype.h"
#include "types/union/ambiguity.h"

static const char *describe_choice(const Ambiguity *ambiguity) {
    const char *first = type_show_beside(ambiguity->first, ambiguity->second);
    const char *second = type_show_beside(ambiguity->second, ambiguity->first);
    if (ambiguity->are_tuples) {
        return format_string("both %s and %s fit %s", first, second, type_show(ambiguity->wanted));
    }
    return format_string("%s fits both %s and %s", type_show(ambiguity->found), first, second);
}

static const char *describe_place(const Ambiguity *ambiguity) {
    const Way *way = NULL;
    for (size_t i = ambiguity->way.count; i > 0; i--) {
        Descent descent = ambiguity->way.items[i - 1];
        way = way_into(way, step_to_part(descent.whole, descent.index), descent.whole);
    }
    return way_show(way);
}

static bool warns_of(const Checker *checker, DiagnosticCode warning) {
    return !checker->module->is_library && diagnostics_is_shown(warning);
}

bool check_conversion(const Checker *checker, const Type *from, const Type *to, Span span) {
    if (warns_of(checker, CODE_DISCARDED)) {
        warn_of_discarded(from, to, span);
    }
    if (warns_of(checker, CODE_SPLIT)) {
        warn_of_split(from, to, span);
    }
    if ((!from->has_union && !to->has_union) || span.source == NULL) {
        return true;
    }
    fatal_focus(span);
    const Ambiguity *ambiguity = is_subtype(from, to) ? find_ambiguity(from, to) : NULL;
    if (ambiguity == NULL) {
        return true;
    }
    const char *message = format_string("this conversion is ambiguous: %s%s",
                                        describe_place(ambiguity), describe_choice(ambiguity));
    Diagnostic *diagnostic = checker->calculus == CALCULUS_BIASED
                                 ? report_warning(CODE_AMBIGUOUS, span, "%s", message)
                                 : report_error(CODE_AMBIGUOUS, span, "%s", message);
    diagnostic_note(diagnostic, "it is from %s to %s", type_show(from), type_show(to));
    if (ambiguity->annotation != NULL) {
        diagnostic_note(diagnostic, "annotate the one that is meant: `(... : %s)` takes %s",
                        type_show(ambiguity->annotation), type_show(ambiguity->first));
    } else {
        diagnostic_note(diagnostic,
                        "take the value apart, and annotate the one that is meant: `(... : %s)`",
                        type_show(ambiguity->first));
    }
    return false;
}

/* A variable may have a supertype of what it matches. One message is enough for a pattern. */
static bool check_captures(const Checker *checker, const TypedPattern *pattern, const Type *type) {
    if (pattern == NULL || type->has_error) {
        return true;
    }
    const Variable *variable =
        pattern->kind == MATCH_AS ? pattern->variable : pattern_variable(pattern);
    bool is_fine =
        variable == NULL || check_conversion(checker, type, variable->type, pattern->span);
    for (size_t i = 0; is_fine && i < pattern->parts.count; i++) {
        is_fine =
            check_captures(checker, pattern->parts.items[i], pattern_part_type(pattern, i, type));
    }
    return is_fine;
}

/* Each function or trait takes the one argument at its own parameter. */
static void check_inputs(const Checker *checker, Components callees, const Type *argument,
                         Span span) {
    bool is_fine = true;
    for (size_t i = 0; is_fine && i < callees.count; i++) {
        is_fine = check_conversion(checker, argument, type_parameter(callees.items[i].type), span);
    }
}

static Components traits_in(const Typed *typed) {
    return typed == NULL ? (Components){0} : type_components_of_kind(typed->type, TYPE_TRAIT);
}

static void check_statement_pattern(const Checker *checker, const Statement *statement) {
    if (statement->kind == STATEMENT_LET) {
        check_captures(checker, statement->let.pattern, statement->let.value->type);
    }
}

static void check_node(const Checker *checker, const Typed *typed) {
    switch (typed->kind) {
    case TYPED_CONVERT:
        check_conversion(checker, typed->operand->type, typed->type, typed->operand->span);
        break;
    case TYPED_APPLY:
        check_inputs(checker, typed->apply.callees, typed->apply.argument->type,
                     typed->apply.argument->span);
        break;
    case TYPED_TRAIT:
        check_inputs(checker, traits_in(typed->trait.parent), typed->trait.self->type, typed->span);
        break;
    case TYPED_NEW:
        check_inputs(checker, traits_in(typed->operand), typed->type, typed->span);
        break;
    case TYPED_FORWARD:
        check_inputs(checker, traits_in(typed->pair.left), typed->pair.right->type,
                     typed->pair.right->span);
        break;
    case TYPED_BLOCK:
        for (size_t i = 0; i < typed->block.statements.count; i++) {
            check_statement_pattern(checker, &typed->block.statements.items[i]);
        }
        break;
    case TYPED_CASE:
        for (size_t i = 0; i < typed->match.arms.count; i++) {
            check_captures(checker, typed->match.arms.items[i].pattern, typed->match.subject->type);
        }
        break;
    default:
        break;
    }
}

static void check_tree(const Typed *typed, void *checker) {
    typed_visit_parts(typed, check_tree, checker);
    check_node(checker, typed);
}

void check_conversions(const Checker *checker, const Typed *typed) {
    if (checker->has_unions || warns_of(checker, CODE_DISCARDED) || warns_of(checker, CODE_SPLIT)) {
        check_tree(typed, (void *)checker);
    }
}

static void check_statement(const Checker *checker, const Statement *statement) {
    check_statement_pattern(checker, statement);
    if (statement->kind == STATEMENT_LET) {
        check_conversions(checker, statement->let.value);
        return;
    }
    for (size_t i = 0; i < statement->bindings.count; i++) {
        check_conversions(checker, statement->bindings.items[i].value);
    }
}

void check_conversions_since(const Checker *checker, size_t first) {
    for (size_t i = first; i < checker->statements.count; i++) {
        check_statement(checker, &checker->statements.items[i]);
    }
}
