/* Putting an overlap into words. */
#include "check/explain/explain.h"
#include "check/explain/fix.h"
#include "types/operator.h"
#include "types/print/print.h"
#include "types/substitute.h"

enum {
    LONGEST_QUOTATION = 30,
    MOST_LEVELS = 4
};

static const char *describe_within(const Overlap *overlap, size_t levels) {
    const char *left = type_show(overlap->left);
    const char *right = type_show(overlap->right);
    bool is_same = type_same(overlap->left, overlap->right);
    if (!is_same && (type_is_abstract(overlap->left) || type_is_abstract(overlap->right))) {
        return format_string("nothing keeps %s apart from %s", left, right);
    }
    if (type_kind(overlap->left) == TYPE_RECORD && is_same) {
        return format_string("both have a field %s : %s", field_label(overlap->left)->text,
                             type_show(field_type(overlap->left)));
    }
    if (overlap->inner == NULL && !is_same &&
        (type_kind(overlap->left) == TYPE_NEVER || type_kind(overlap->right) == TYPE_NEVER)) {
        return format_string("Never overlaps any type that tells something, as %s does",
                             type_kind(overlap->left) == TYPE_NEVER ? right : left);
    }
    if (overlap->inner == NULL) {
        return is_same ? format_string("both have the type %s", left)
                       : format_string("%s and %s are never disjoint", left, right);
    }
    const Overlap *next = levels == 0 ? innermost_overlap(overlap) : overlap->inner;
    const char *inner = describe_within(next, levels == 0 ? 0 : levels - 1);
    switch (type_kind(overlap->left)) {
    case TYPE_RECORD:
        return format_string("both have a field %s, in which %s", field_label(overlap->left)->text,
                             inner);
    case TYPE_FUNCTION:
        if (next->inner == NULL && type_same(next->left, next->right)) {
            return format_string("both are functions that return %s", type_show(next->left));
        }
        return type_kind(next->left) == TYPE_FUNCTION && next->inner != NULL
                   ? inner
                   : format_string("both are functions, and in their results %s", inner);
    case TYPE_TRAIT:
        return format_string("both are traits, and in what they provide %s", inner);
    case TYPE_TUPLE:
        return format_string("both are tuples, and in one part %s", inner);
    case TYPE_TOP:
    case TYPE_NEVER:
    case TYPE_BASE:
    case TYPE_VARIABLE:
    case TYPE_BOUND:
    case TYPE_FORALL:
    case TYPE_INTERSECTION:
    case TYPE_UNION:
    case TYPE_DATA:
    case TYPE_REF:
    case TYPE_ARRAY:
    case TYPE_LAZY:
    case TYPE_APPLICATION:
    case TYPE_OPERATOR:
    case TYPE_ALIAS:
    case TYPE_RECURSIVE:
    case TYPE_UNKNOWN:
    case TYPE_HOLE:
    case TYPE_ERROR:
        break;
    }
    return inner;
}

const char *describe_overlap(const Overlap *overlap) {
    return describe_within(overlap, MOST_LEVELS);
}

/* An application with `_` for each argument, and any other type as it is. */
static const Type *at_any_arguments(const Type *type) {
    if (type_kind(type) != TYPE_APPLICATION) {
        return type;
    }
    Types parts = type_parts(type);
    for (size_t i = 1; i < parts.count; i++) {
        parts.items[i] = type_wildcard();
    }
    return type_with_parts(type_expanded(type), parts.items);
}

/* The `_` of a constraint, or what fills a hole while an argument is checked. */
static bool is_placeholder(const Type *type) {
    return type_is_abstract(type) && abstract_variable(type)->name == symbol_of("_");
}

/* Only the later of two variables can name the other in its constraint. */
static void suggest_constraint(Diagnostic *diagnostic, const Overlap *overlap) {
    if (is_placeholder(overlap->left) || is_placeholder(overlap->right)) {
        diagnostic_note(diagnostic, "`_` could be any type");
        return;
    }
    bool is_left =
        type_is_abstract(overlap->left) &&
        (!type_is_abstract(overlap->right) ||
         abstract_variable(overlap->left)->number > abstract_variable(overlap->right)->number);
    const TypeVariable *variable = abstract_variable(is_left ? overlap->left : overlap->right);
    const Type *other = at_any_arguments(is_left ? overlap->right : overlap->left);
    const char *name = format_string("%s%s", variable->name->text, holes_show(variable->arity));
    TypeVariables named = {0};
    type_collect_variables(other->plain, &named);
    for (size_t i = 0; i < named.count; i++) {
        if (named.items[i] == variable) {
            diagnostic_note(diagnostic,
                            "a constraint on %s cannot name %s itself; put the two in fields with "
                            "different labels",
                            name, name);
            return;
        }
    }
    const Type *constraint =
        variable->constraint->is_top_like ? other : type_intersection(variable->constraint, other);
    bool needs_parentheses = type_tightness(constraint) < TIGHTNESS_INTERSECTION;
    diagnostic_note(diagnostic,
                    "%s could stand for a type that overlaps %s; to rule that out, declare it with "
                    "the constraint `%s * %s%s%s`",
                    name, type_show(other), name, needs_parentheses ? "(" : "",
                    type_show(constraint), needs_parentheses ? ")" : "");
    if (other->newest_variable < variable->number) {
        offer_fix(diagnostic, (Fix){.kind = FIX_CONSTRAIN, .constraint = {variable, other}});
    }
}

static const char *step_into(const Type *component) {
    switch (type_kind(component)) {
    case TYPE_RECORD:
        return format_string("in the field `%s`", field_label(component)->text);
    case TYPE_FUNCTION:
        return "in the result";
    case TYPE_TRAIT:
        return "in what it provides";
    case TYPE_TUPLE:
        return "in a part of the tuple";
    case TYPE_TOP:
    case TYPE_NEVER:
    case TYPE_BASE:
    case TYPE_VARIABLE:
    case TYPE_BOUND:
    case TYPE_FORALL:
    case TYPE_INTERSECTION:
    case TYPE_UNION:
    case TYPE_DATA:
    case TYPE_REF:
    case TYPE_ARRAY:
    case TYPE_LAZY:
    case TYPE_APPLICATION:
    case TYPE_OPERATOR:
    case TYPE_ALIAS:
    case TYPE_RECURSIVE:
    case TYPE_UNKNOWN:
    case TYPE_HOLE:
    case TYPE_ERROR:
        break;
    }
    return format_string("for any %s", type_bound_name(component)->text);
}

/* The headline skips the middle of a long way, and does not name the recursive types on it. */
static void explain_way(Diagnostic *diagnostic, const Overlap *overlap) {
    bool has_recursion = overlap->left->has_recursion || overlap->right->has_recursion;
    const Way *way = NULL;
    const Type *whole = type_top();
    size_t levels = 0;
    for (; overlap->inner != NULL; overlap = overlap->inner, levels++) {
        way = way_into(way, step_into(overlap->left), whole);
        const Type *left = type_part(overlap->left, type_part_count(overlap->left) - 1);
        const Type *right = type_part(overlap->right, type_part_count(overlap->right) - 1);
        whole = left != type_expanded(left) ? left : right;
        whole = type_kind(overlap->left) == TYPE_TUPLE ? type_top() : whole;
    }
    if (levels > (has_recursion ? 1 : MOST_LEVELS)) {
        diagnostic_note(diagnostic, "%s%s meets %s", way_show(way), type_show(overlap->left),
                        type_show(overlap->right));
    }
}

void explain_overlap(Diagnostic *diagnostic, const Overlap *overlap) {
    const Overlap *innermost = innermost_overlap(overlap);
    if (overlap->inner != NULL && !type_same(overlap->left, overlap->right)) {
        diagnostic_note(diagnostic, "the parts that overlap are %s and %s",
                        type_show(overlap->left), type_show(overlap->right));
    }
    explain_way(diagnostic, overlap);
    if (overlap->witness != NULL) {
        diagnostic_note(
            diagnostic,
            "both could be used at the type %s, and nothing would say which one is meant",
            type_show(overlap->witness));
    } else if (type_is_abstract(innermost->left) || type_is_abstract(innermost->right)) {
        suggest_constraint(diagnostic, innermost);
    } else {
        diagnostic_note(diagnostic, "to keep both, put them in fields with different labels");
    }
}

const char *describe_value(const Typed *value, const char *otherwise) {
    Span span = value->span;
    size_t length = span.end - span.start;
    if (span.source == NULL || length > LONGEST_QUOTATION) {
        return otherwise;
    }
    const char *text = span.source->text + span.start;
    for (size_t i = 0; i < length; i++) {
        if (text[i] < ' ' || text[i] > '~') {
            return otherwise;
        }
    }
    return format_string("`%.*s`", (int)length, text);
}

const Typed *merge_operand_at(const Typed *merge, uint32_t position) {
    while (merge->kind == TYPED_MERGE) {
        uint32_t left_width = merge->pair.left->type->width;
        if (position < left_width) {
            merge = merge->pair.left;
        } else {
            position -= left_width;
            merge = merge->pair.right;
        }
    }
    return merge;
}
