/* Requiring disjointness of merges, of written types and of type arguments. */
#include "check/require.h"

#include "check/explain/explain.h"
#include "types/print.h"
#include "types/substitute.h"

static const Overlap well_formed;
static Table known_faults;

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

/* Two of the fields that overlap, as their indices and the overlap; NULL if none do. */
static const Overlap *find_repeat(Sides fields, size_t *first, size_t *second) {
    Table earlier = {0}; /* from a label to the intersection of its fields so far */
    for (*second = 0; fields.count > 1 && *second < fields.count; ++*second) {
        const Type *field = fields.items[*second].type;
        const Type *others = table_get(&earlier, field_label(field));
        const Overlap *overlap = others == NULL ? NULL : find_overlap(others, field);
        if (overlap != NULL) {
            *first = 0;
            while (fields.items[*first].type != overlap->left) {
                ++*first;
            }
            return overlap;
        }
        table_put(&earlier, field_label(field),
                  others == NULL ? field : type_intersection(others, field));
    }
    return NULL;
}

void require_distinct_fields(const Checker *checker, Sides fields) {
    size_t first = 0;
    size_t second = 0;
    const Overlap *overlap = find_repeat(fields, &first, &second);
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

static const Overlap *find_fault(const Type *type);

static const Overlap *find_fault_in_parts(const Type *type) {
    const Overlap *fault = NULL;
    for (size_t i = 0; i < type_part_count(type) && fault == NULL; i++) {
        fault = find_fault(type_part(type, i));
    }
    return fault;
}

static const Overlap *find_fault_in_forall(const Type *forall) {
    Components constraints = type_components(type_constraint(forall));
    for (size_t i = 0; i < constraints.count; i++) {
        const Overlap *fault = find_fault(constraints.items[i].type);
        if (fault != NULL) {
            return fault;
        }
    }
    return find_fault(type_open(forall, type_variable_for(forall)->type));
}

static const Overlap *find_fault_at_top(const Type *type) {
    if (type_kind(type) == TYPE_INTERSECTION) {
        return find_overlap(type_part(type, 0), type_part(type, 1));
    }
    Sides fields = {0};
    Components components = type_components_of_kind(type, TYPE_RECORD);
    for (size_t i = 0; i < components.count; i++) {
        VECTOR_PUSH(&fields, ((Side){.type = components.items[i].type}));
    }
    size_t first = 0;
    size_t second = 0;
    return find_repeat(fields, &first, &second);
}

/* The overlap of some `&` within a type, or NULL. */
static const Overlap *find_fault(const Type *type) {
    const Overlap *fault = table_get(table_cache(&known_faults), type->expanded);
    if (fault == NULL) {
        fault =
            type_kind(type) == TYPE_FORALL ? find_fault_in_forall(type) : find_fault_in_parts(type);
        if (fault == NULL) {
            fault = find_fault_at_top(type);
        }
        table_put(&known_faults, type->expanded, fault == NULL ? &well_formed : fault);
    }
    return fault == &well_formed ? NULL : fault;
}

void require_well_formed(const Type *applied_alias, Span span) {
    const Overlap *overlap = find_fault(applied_alias);
    if (overlap == NULL) {
        return;
    }
    Diagnostic *diagnostic =
        report_error(CODE_NOT_DISJOINT, span, "%s holds an `&` whose sides are not disjoint: %s",
                     type_show(applied_alias), describe_overlap(overlap));
    diagnostic_note(diagnostic, "it stands for %s", type_show(applied_alias->expanded));
    explain_overlap(diagnostic, overlap);
}

void report_unmet_constraint(const Checker *checker, const Type *forall, Side argument,
                             bool is_inferred) {
    const Type *constraint = type_constraint(forall);
    const Overlap *overlap = find_overlap(argument.type, constraint);
    const char *name = type_bound_name(forall)->text;
    const char *message =
        format_string("the type argument %s is not disjoint from its constraint %s: %s",
                      type_show(argument.type), type_show(constraint), describe_overlap(overlap));
    Diagnostic *diagnostic = report_not_disjoint(checker, argument.span, message);
    diagnostic_note(diagnostic, "it is %s for %s in %s", is_inferred ? "inferred" : "given", name,
                    type_show(forall));
    explain_overlap(diagnostic, overlap);
}
