/* Checking a pattern once for each case that it fits. */
#include "check/explain/explain.h"
#include "check/pattern/cases.h"
#include "check/pattern/matching.h"
#include "support/fatal.h"
#include "support/memory.h"
#include "typed/pattern.h"
#include "types/print/print.h"
#include "types/union/cases.h"

/* Whether to check the pattern for this subject. If it passes over it, that must be sure. */
static bool is_taken(Matching *matching, const Pattern *pattern, Subject subject) {
    Fit fit = pattern_fit(&matching->meanings, pattern, subject);
    if (fit.verdict == FIT_UNSURE && !matching->has_been_unsure) {
        matching->has_been_unsure = true;
        report_unsure_fit(matching->meanings.checker, pattern, fit);
    }
    return fit.verdict == FIT_YES;
}

static const TypedPattern *report_no_case(Matching *matching, const Pattern *pattern,
                                          Subject subject) {
    const Type *type = subject_seen(subject);
    if (!type->has_error && !matching->has_been_unsure) {
        Diagnostic *diagnostic = report_error(CODE_MISMATCH, pattern->span,
                                              "this pattern fits no case of %s", type_show(type));
        if (type != type_expanded(type)) {
            diagnostic_note(diagnostic, "%s stands for %s", type_show(type),
                            type_show(type_expanded(type)));
        }
    }
    matching->has_failed = true;
    return check_part(matching, pattern, (Subject){.type = type_error()});
}

const TypedPattern *check_by_cases(Matching *matching, const Pattern *pattern, Subject subject) {
    fatal_focus(pattern->span);
    matching->has_met_cases = true;
    Routes routes = routes_to_cases(subject.type);
    TypedPattern *choice = NEW(TypedPattern);
    choice->kind = MATCH_CHOICE;
    size_t mark = matching->names.bound.count;
    BoundNames bound = {0};
    DiagnosticCount before = diagnostics_count();
    matching->splits++;
    for (size_t i = 0; i < routes.count && (choice->parts.count == 0 || !has_errors_since(before));
         i++) {
        Subject one = {routes.items[i].type, subject.annotation};
        if (is_taken(matching, pattern, one)) {
            const TypedPattern *typed = check_part(matching, pattern, one);
            VECTOR_PUSH(&choice->parts, route_pattern(routes.items[i], typed));
            if (choice->parts.count > 1) {
                names_require_same(&matching->names, mark, bound, pattern->span, pattern->span);
            }
            bound = names_take(&matching->names, mark);
        }
    }
    matching->splits--;
    matching->has_failed |= has_errors_since(before); /* some cases may be missing */
    names_put_back(&matching->names, bound);
    if (choice->parts.count == 0) {
        return report_no_case(matching, pattern, subject);
    }
    return choice->parts.count == 1 ? choice->parts.items[0] : choice;
}

Patterns sides_for_case(Matching *matching, const Pattern *choice, Subject subject) {
    if (matching->splits == 0 && subject.annotation == NULL) {
        return choice->parts;
    }
    matching->has_met_cases = true;
    Patterns sides = {0};
    for (size_t i = 0; i < choice->parts.count; i++) {
        const Pattern *side = choice->parts.items[i];
        if (is_taken(matching, side, subject)) {
            VECTOR_PUSH(&sides, side);
            table_put(&matching->taken, side, side);
        } else {
            VECTOR_PUSH(&matching->skipped, ((Skipped){side, subject}));
        }
    }
    return sides.count == 0 ? choice->parts : sides;
}

static void report_sides_never_taken(Matching *matching) {
    for (size_t i = 0; i < matching->skipped.count && !matching->has_failed; i++) {
        Skipped side = matching->skipped.items[i];
        if (table_get(&matching->taken, side.pattern) == NULL) {
            report_error(CODE_MISMATCH, side.pattern->span,
                         "this pattern fits none of the types that it is tried on, such as %s",
                         type_show(subject_seen(side.subject)));
            matching->has_failed = true;
        }
    }
}

static void note_types(Matching *matching, const TypedPattern *pattern, const Type *type,
                       bool is_in_case) {
    const Variable *variable =
        pattern->kind == MATCH_AS ? pattern->variable : pattern_variable(pattern);
    if (variable != NULL && !type_is_empty(type)) {
        const Type *annotation = table_get(&matching->annotated, pattern);
        names_note_type(&matching->names, variable, annotation != NULL ? annotation : type,
                        is_in_case);
    }
    for (size_t i = 0; i < pattern->parts.count; i++) {
        note_types(matching, pattern->parts.items[i], pattern_part_type(pattern, i, type),
                   is_in_case || pattern->kind == MATCH_TAG);
    }
}

ArmPattern finish_cases(Matching *matching, const TypedPattern *pattern, const Type *type,
                        TypedArms earlier) {
    report_sides_never_taken(matching);
    if (matching->has_failed) {
        names_give_up(&matching->names);
        return (ArmPattern){0};
    }
    Table unreached = {0};
    const TypedPattern *narrowed =
        narrow_pattern(pattern, type, earlier, &matching->annotated, &unreached);
    if (narrowed != NULL) {
        note_types(matching, narrowed, type, false);
        return (ArmPattern){.typed = narrowed};
    }
    note_types(matching, pattern, type, false);
    names_make_never(&matching->names, &unreached);
    return (ArmPattern){.typed = pattern, .is_dead = true};
}
