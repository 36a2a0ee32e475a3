/* Unions as they are written, in which no alternative may be a subtype of another. */
#include "check/resolve.h"
#include "check/union/union.h"
#include "support/fatal.h"
#include "types/print/print.h"
#include "types/subtype.h"
#include "types/union/ambiguity.h"
#include "types/union/union.h"

static Diagnostic *report_redundancy(Redundancy redundancy, Span span) {
    const char *lesser = type_show_beside(redundancy.lesser, redundancy.greater);
    const char *greater = type_show_beside(redundancy.greater, redundancy.lesser);
    Diagnostic *diagnostic =
        report_error(CODE_AMBIGUOUS, span,
                     "nothing could be put into the alternative %s, since it would fit %s as well",
                     lesser, greater);
    if (is_subtype(redundancy.greater, redundancy.lesser)) {
        diagnostic_note(diagnostic, "the two hold the same values; leave one out");
    } else {
        diagnostic_note(diagnostic,
                        "leave it out, or give the other a field or a constructor of its own");
    }
    return diagnostic;
}

static Span span_of_alternative(const TypeSyntax *syntax, Types members, const Type *alternative) {
    for (size_t i = 0; i < members.count; i++) {
        if (members.items[i] == alternative) {
            return syntax->parts.items[i]->span;
        }
    }
    return syntax->span;
}

/* As in `type Shape = Circle | Square`. */
static bool are_unbound_names(TypeSyntaxes written, Types members) {
    for (size_t i = 0; i < written.count; i++) {
        if (written.items[i]->kind != TYPE_SYNTAX_NAME || !type_is_blank(members.items[i])) {
            return false;
        }
    }
    return true;
}

const Type *resolve_union(Checker *checker, const TypeSyntax *syntax) {
    DiagnosticCount before = diagnostics_count();
    Types members = {0};
    for (size_t i = 0; i < syntax->parts.count; i++) {
        VECTOR_PUSH(&members, resolve_type(checker, syntax->parts.items[i]));
    }
    if (has_errors_since(before) && are_unbound_names(syntax->parts, members)) {
        diagnostic_note(diagnostics_error(before.errors),
                        "`|` joins types that exist; to declare constructors, write `data` in "
                        "place of `type`");
    }
    fatal_focus(syntax->span);
    checker->has_unions = true;
    const Type *type = type_union(members);
    Redundancy redundancy = checker->defers_disjointness ? (Redundancy){0} : find_redundancy(type);
    if (redundancy.lesser != NULL) {
        report_redundancy(redundancy, span_of_alternative(syntax, members, redundancy.lesser));
    }
    return type;
}

void require_no_redundancy(const Type *type, Span span) {
    Redundancy redundancy = find_redundancy(type);
    if (redundancy.lesser != NULL) {
        report_redundancy(redundancy, span);
    }
}

void require_useful_alternatives(const Type *applied_alias, Span span) {
    Redundancy redundancy = find_inner_redundancy(applied_alias);
    if (redundancy.lesser != NULL) {
        diagnostic_note(report_redundancy(redundancy, span), "%s stands for %s",
                        type_show(applied_alias), type_show(type_expanded(applied_alias)));
    }
}
