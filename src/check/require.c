/* Requiring disjointness of merges, of written types and of type arguments. */
#include "check/require.h"

#include "check/explain/explain.h"
#include "types/print/print.h"
#include "types/substitute.h"
#include "types/well_formed.h"

Diagnostic *report_not_disjoint(const Checker *checker, Span span, const char *message) {
    if (checker->calculus == CALCULUS_BIASED) {
        return report_warning(CODE_NOT_DISJOINT, span, "%s", message);
    }
    return report_error(CODE_NOT_DISJOINT, span, "%s", message);
}

/* Of a long merge, the one operand that is at fault. */
static const Typed *culprit(const Typed *side, const Type *component) {
    Components components = type_components(side->type);
    for (size_t i = 0; i < components.count; i++) {
        if (type_same(components.items[i].type, component)) {
            return merge_operand_at(side, components.items[i].position);
        }
    }
    return side;
}

static bool is_member_conflict(const Overlap *overlap) {
    return type_kind(overlap->left) == TYPE_TRAIT && overlap->inner != NULL &&
           type_kind(overlap->inner->left) == TYPE_RECORD &&
           type_kind(overlap->inner->right) == TYPE_RECORD;
}

static void report_conflict(const Checker *checker, const Typed *left, const Typed *right,
                            const Overlap *members, Span span) {
    const char *label = field_label(members->left)->text;
    const char *message = format_string("%s and %s conflict: both provide the member `%s`",
                                        describe_value(left, "the first trait"),
                                        describe_value(right, "the second trait"), label);
    Diagnostic *diagnostic = report_not_disjoint(checker, span, message);
    diagnostic_label(diagnostic, left->span, "provides %s : %s", label,
                     type_show(field_type(members->left)));
    diagnostic_label(diagnostic, right->span, "provides %s : %s", label,
                     type_show(field_type(members->right)));
    const char *name = right->kind == TYPED_VARIABLE ? right->variable->name->text : "...";
    diagnostic_note(diagnostic, "keep one by dropping the other: `(%s without %s)`", name, label);
    diagnostic_note(diagnostic, "a trait that inherits the result can then `override %s`", label);
    if (members->witness == NULL) {
        explain_overlap(diagnostic, members);
    }
}

void require_mergeable(const Checker *checker, const Typed *left, const Typed *right, Span span) {
    const Overlap *overlap = find_overlap(left->type, right->type);
    if (overlap == NULL) {
        return;
    }
    left = culprit(left, overlap->left);
    right = culprit(right, overlap->right);
    if (is_member_conflict(overlap)) {
        report_conflict(checker, left, right, overlap->inner, span);
        return;
    }
    const char *message = format_string("the two sides of this merge are not disjoint: %s",
                                        describe_overlap(overlap));
    Diagnostic *diagnostic = report_not_disjoint(checker, span, message);
    diagnostic_label(diagnostic, left->span, "this has type %s", type_show(left->type));
    diagnostic_label(diagnostic, right->span, "this has type %s", type_show(right->type));
    explain_overlap(diagnostic, overlap);
}

void require_distinct_fields(const Checker *checker, Sides fields) {
    size_t first = 0;
    size_t second = 0;
    Types types = {0};
    for (size_t i = 0; i < fields.count; i++) {
        VECTOR_PUSH(&types, fields.items[i].type);
    }
    const Overlap *overlap = find_repeated_field(types, &first, &second);
    if (overlap == NULL) {
        return;
    }
    const char *message =
        format_string("the two fields `%s` are not disjoint: %s", field_label(overlap->left)->text,
                      describe_overlap(overlap->inner));
    Diagnostic *diagnostic = report_not_disjoint(checker, fields.items[second].span, message);
    diagnostic_label(diagnostic, fields.items[first].span, "the first is here");
    explain_overlap(diagnostic, overlap);
}

bool checks_written_types(const Checker *checker) {
    return checker->calculus == CALCULUS_DISJOINT && !checker->defers_disjointness;
}

void require_disjoint_types(Side left, Side right, Span span) {
    const Overlap *overlap = find_overlap(left.type, right.type);
    if (overlap == NULL) {
        return;
    }
    Diagnostic *diagnostic =
        report_error(CODE_NOT_DISJOINT, span, "the two sides of this `&` are not disjoint: %s",
                     describe_overlap(overlap));
    diagnostic_label(diagnostic, left.span, "one side");
    diagnostic_label(diagnostic, right.span, "the other side");
    explain_overlap(diagnostic, overlap);
}

void require_well_formed(const Type *applied_alias, Span span) {
    const Overlap *overlap = find_inner_overlap(applied_alias);
    if (overlap == NULL) {
        return;
    }
    Diagnostic *diagnostic =
        report_error(CODE_NOT_DISJOINT, span, "%s holds an `&` whose sides are not disjoint: %s",
                     type_show(applied_alias), describe_overlap(overlap));
    diagnostic_note(diagnostic, "it stands for %s", type_show(type_expanded(applied_alias)));
    explain_overlap(diagnostic, overlap);
}

void require_well_formed_argument(const TypeVariable *unknown, const Type *inferred, Span span) {
    const Overlap *overlap = find_inner_overlap(inferred);
    if (overlap == NULL) {
        return;
    }
    Diagnostic *diagnostic =
        report_error(CODE_NOT_DISJOINT, span,
                     "the type argument %s would have to be %s, whose sides are not disjoint: %s",
                     unknown->name->text, type_show(inferred), describe_overlap(overlap));
    explain_overlap(diagnostic, overlap);
}

void report_unmet_constraint(const Checker *checker, const Type *forall, Side argument,
                             bool is_inferred) {
    const Type *constraint = type_constraint(forall);
    const Overlap *overlap = find_unmet_constraint(argument.type, forall);
    const char *name = type_bound_name(forall)->text;
    const char *message =
        format_string("the type argument %s is not disjoint from its constraint %s: %s",
                      type_show(argument.type), type_show(constraint), describe_overlap(overlap));
    Diagnostic *diagnostic = report_not_disjoint(checker, argument.span, message);
    diagnostic_note(diagnostic, "it is %s for %s in %s", is_inferred ? "inferred" : "given", name,
                    type_show(forall));
    explain_overlap(diagnostic, overlap);
}
