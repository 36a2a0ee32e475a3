/* Which cases a pattern passes over.
 *
 * Generic code must pass over just those that it would at any one type. So where a type variable is
 * involved, some component that the pattern asks for must be disjoint from the case. */
#include "check/explain/explain.h"
#include "check/pattern/cases.h"
#include "check/require.h"
#include "support/fatal.h"
#include "types/operator.h"
#include "types/print/print.h"
#include "types/subtype.h"
#include "types/union/cases.h"
#include "types/union/union.h"

/* Within a case, a pattern for another union is checked again for each of that one's cases. */
enum {
    MOST_CASES_TRIED = 2 * 1000 * 1000
};

static const Fit fits = {.verdict = FIT_YES};
static const Fit passes = {.verdict = FIT_NO};

static Fit unsure(const Type *found, const Type *asked) {
    return (Fit){FIT_UNSURE, found, asked};
}

/* Of two things that must both fit. One sure reason to pass over is enough. */
static Fit both(Fit first, Fit second) {
    return first.verdict == FIT_YES || second.verdict == FIT_NO ? second : first;
}

static Fit either(Fit first, Fit second) {
    return first.verdict == FIT_NO || second.verdict == FIT_YES ? second : first;
}

/* Shapes */

/* Two instances of a data type always overlap, so a constraint may name any of them. */
static bool is_kept_from(const Type *variable, const Type *asked) {
    const Type *constraint = type_unions_as_intersections(abstract_variable(variable)->constraint);
    Components data = type_components_of_kind(constraint, TYPE_DATA);
    for (size_t i = 0; i < data.count; i++) {
        if (type_same_head(data.items[i].type, asked)) {
            return true;
        }
    }
    return is_disjoint(variable, asked);
}

/* The case has no component like `asked`, unless one of its variables hides that. */
static Fit lacking(const Type *found, const Type *asked) {
    Components variables = abstract_components(found);
    for (size_t i = 0; i < variables.count; i++) {
        if (!is_kept_from(variables.items[i].type, asked)) {
            return unsure(variables.items[i].type, asked);
        }
    }
    return passes;
}

/* A type that overlaps everything of the head's shape. */
static const Type *asked_by_head(const TypedPattern *head, size_t count) {
    if (head->kind == MATCH_LITERAL) {
        return type_base(head->literal.base);
    }
    bool is_tuple = head->kind == MATCH_TUPLE;
    Types parts = {0};
    for (size_t i = 0; i < (is_tuple ? count : head->constructor->data->parameters.count); i++) {
        VECTOR_PUSH(&parts, is_tuple ? type_never() : type_top());
    }
    return is_tuple ? type_tuple(parts) : type_data(head->constructor->data, parts);
}

/* A pattern with a mistake in it fits, so that checking it reports that. */
static Fit head_fit(Meanings *meanings, const Pattern *pattern, Subject subject) {
    const TypedPattern *head = meaning_of_head(meanings, pattern);
    if (head == NULL) {
        return fits;
    }
    size_t count = pattern->parts.count;
    Components components = components_for_head(subject, head, count);
    if (components.count == 0) {
        return lacking(subject_seen(subject), asked_by_head(head, count));
    }
    if (components.count > 1 || head_arity(head, pattern) != count) {
        return fits;
    }
    TypedPattern looking = *head;
    looking.component = components.items[0];
    Fit fit = fits;
    for (size_t i = 0; i < count; i++) {
        fit = both(fit, pattern_fit(meanings, pattern->parts.items[i],
                                    subject_part(subject, &looking, i)));
    }
    return fit;
}

/* Annotations */

static Fit misfit_of_case(const Type *found, const Type *wanted) {
    Components asked = type_components(wanted);
    Fit fit = fits;
    for (size_t i = 0; i < asked.count; i++) {
        const Type *component = asked.items[i].type;
        if (!component->is_top_like && !is_subtype(found, component)) {
            fit = both(fit, is_disjoint(found, component) ? passes : unsure(found, component));
        }
    }
    return fit;
}

static Fit annotation_fit(const Type *found, const Type *annotation) {
    if (could_fit(found, annotation) && is_subtype(found, annotation)) {
        return fits;
    }
    if (found->plain->newest_variable == 0 && annotation->plain->newest_variable == 0) {
        return passes;
    }
    Types wanted = type_cases(annotation);
    Fit fit = passes;
    for (size_t i = 0; i < wanted.count; i++) {
        fit = either(fit, misfit_of_case(found, wanted.items[i]));
    }
    return fit;
}

static Fit annotated_fit(Meanings *meanings, const Pattern *pattern, Subject subject) {
    const Type *annotation = meaning_of_annotation(meanings, pattern);
    Fit fit = annotation_fit(subject_seen(subject), annotation);
    return fit.verdict != FIT_YES ? fit
                                  : pattern_fit(meanings, pattern->parts.items[0],
                                                (Subject){subject.type, annotation});
}

/* Patterns */

static Fit field_fit(Meanings *meanings, const Pattern *field, Subject subject) {
    const Symbol *label = field->name.symbol;
    Fit fit = passes;
    if (type_fields(subject_seen(subject), label).count > 0) {
        fit = pattern_fit(meanings, field->parts.items[0], subject_field(subject, label));
    }
    return fit.verdict == FIT_NO ? lacking(subject_seen(subject), type_field(label, type_never()))
                                 : fit;
}

static Fit case_fit(Meanings *meanings, const Pattern *pattern, Subject subject) {
    bool is_choice = pattern->kind == PATTERN_CHOICE;
    Fit fit = is_choice ? passes : fits;
    switch (pattern->kind) {
    case PATTERN_TYPED:
        return annotated_fit(meanings, pattern, subject);
    case PATTERN_FIELD:
        return field_fit(meanings, pattern, subject);
    case PATTERN_WILDCARD:
    case PATTERN_VARIABLE:
    case PATTERN_AS:
    case PATTERN_RECORD:
    case PATTERN_CHOICE:
        for (size_t i = 0; i < pattern->parts.count; i++) {
            Fit part = pattern_fit(meanings, pattern->parts.items[i], subject);
            fit = is_choice ? either(fit, part) : both(fit, part);
        }
        return fit;
    case PATTERN_LITERAL:
    case PATTERN_TUPLE:
    case PATTERN_CONSTRUCTOR:
    case PATTERN_NIL:
    case PATTERN_CONS:
        break;
    }
    return head_fit(meanings, pattern, subject);
}

Fit pattern_fit(Meanings *meanings, const Pattern *pattern, Subject subject) {
    bool is_anything = pattern->kind == PATTERN_WILDCARD || pattern->kind == PATTERN_VARIABLE;
    if (is_anything || type_is_blank(subject_seen(subject)) || type_is_blank(subject.type) ||
        type_is_empty(subject.type)) {
        return fits;
    }
    if (++meanings->cases_tried > MOST_CASES_TRIED) {
        fatal_limit("this pattern has too many cases to check; split it into smaller ones");
    }
    if (!type_has_cases(subject.type)) {
        return case_fit(meanings, pattern, subject_in_its_case(subject));
    }
    Types cases = type_cases(subject.type);
    Fit fit = cases.count == 0 ? fits : passes;
    for (size_t i = 0; i < cases.count && fit.verdict != FIT_YES; i++) {
        fit = either(fit,
                     pattern_fit(meanings, pattern, (Subject){cases.items[i], subject.annotation}));
    }
    return fit;
}

void report_unsure_fit(const Checker *checker, const Pattern *pattern, Fit fit) {
    const char *message = format_string(
        "this pattern asks for %s, and cannot pass over %s, which a type argument might make fit",
        type_show(fit.asked), type_show(fit.found));
    Diagnostic *diagnostic = report_not_disjoint(checker, pattern->span, message);
    const Overlap *overlap = find_overlap(fit.found, fit.asked);
    if (overlap->witness == NULL) {
        explain_overlap(diagnostic, overlap);
    } else {
        diagnostic_note(diagnostic, "no constraint can keep the two apart; give one of them a "
                                    "field or a constructor of its own");
    }
}
