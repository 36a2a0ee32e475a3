/* Following a failed subtyping down to the part that is missing or wrong.
 *
 * The search is breadth first. In a recursive type, most ways down lead back to where they began,
 * and the nearest reason is the one to give. */
#include "check/explain/explain.h"
#include "check/explain/suggest.h"
#include "support/table.h"
#include "types/ability.h"
#include "types/inquiry.h"
#include "types/print/print.h"
#include "types/substitute.h"
#include "types/subtype.h"
#include "types/union/cases.h"
#include "types/union/union.h"

enum {
    MOST_FIELDS_NAMED = 5,
    MOST_INPUTS = 3,
};

/* Two types that do not fit, and where they are within the two that the message began with. */
typedef struct {
    const Type *found;
    const Type *expected;
    const Way *way;
} Misfit;

typedef struct {
    Diagnostic *diagnostic;
    VECTOR(Misfit) queue;
    Table seen;
    size_t inputs; /* how many parameters the message has gone into */
} Search;

static void search_from(Diagnostic *diagnostic, Misfit start, size_t inputs);

/* Each function that looks at a misfit returns whether it has given the reason. If not, it has put
 * the misfits within that one in the queue. */

static bool enqueue(Search *search, Misfit misfit) {
    Question question = question_about(misfit.found, misfit.expected);
    if (table_get_pair(&search->seen, question.first, question.second) == NULL) {
        table_put_pair(&search->seen, question.first, question.second, search);
        VECTOR_PUSH(&search->queue, misfit);
    }
    return false;
}

static bool descend(Search *search, Misfit outer, const char *step, const Type *found,
                    const Type *expected) {
    return enqueue(search, (Misfit){found, expected, way_into(outer.way, step, outer.expected)});
}

static const char *show_field(const Type *field) {
    return format_string("`%s : %s`", field_label(field)->text, type_show(field_type(field)));
}

static Types missing_fields(const Type *found, const Type *expected) {
    Components fields = type_components_of_kind(expected, TYPE_RECORD);
    Types missing = {0};
    for (size_t i = 0; i < fields.count; i++) {
        const Type *field = fields.items[i].type;
        if (!field->is_top_like && type_fields(found, field_label(field)).count == 0) {
            VECTOR_PUSH(&missing, field);
        }
    }
    return missing;
}

const char *describe_missing_fields(const Type *found, const Type *expected) {
    Types missing = missing_fields(found, expected);
    if (missing.count == 0) {
        return NULL;
    }
    Text text = {0};
    text_add(&text, missing.count == 1 ? "the field " : "the fields ");
    for (size_t i = 0; i < missing.count && i < MOST_FIELDS_NAMED; i++) {
        if (i > 0) {
            text_add(&text, i + 1 == missing.count ? " and " : ", ");
        }
        text_add(&text, show_field(missing.items[i]));
    }
    if (missing.count > MOST_FIELDS_NAMED) {
        text_format(&text, " and %zu more", missing.count - MOST_FIELDS_NAMED);
    }
    return text_string(&text);
}

static void suggest_remedy(Diagnostic *diagnostic, const Type *found, const Type *expected) {
    if (type_is_base(found, BASE_INT) && type_is_base(expected, BASE_DOUBLE)) {
        diagnostic_note(diagnostic,
                        "an Int is not a Double: write a literal as `1.0`, or use `toDouble`");
    } else if (type_kind(found) == TYPE_FUNCTION && type_kind(expected) != TYPE_FUNCTION &&
               type_kind(expected) != TYPE_FORALL) {
        diagnostic_note(diagnostic, "it is a function: is an argument of type %s missing?",
                        type_show(type_parameter(found)));
    } else if (type_kind(found) == TYPE_TUPLE && type_kind(expected) == TYPE_TUPLE) {
        diagnostic_note(diagnostic, "it has %zu parts, not %zu", type_part_count(found),
                        type_part_count(expected));
    } else if (type_kind(found) == TYPE_TUPLE && is_subtype(type_part(found, 0), expected)) {
        diagnostic_note(diagnostic,
                        "if these are arguments, write them side by side: `f x y`, not `f (x, y)`");
    } else if (type_kind(found) == TYPE_REF && is_subtype(type_part(found, 0), expected)) {
        diagnostic_note(diagnostic, "read a reference with `!`");
    } else if (type_kind(found) == TYPE_TRAIT && is_subtype(type_result(found), expected)) {
        diagnostic_note(diagnostic, "make an object from a trait with `new`");
    } else if (type_kind(found) == TYPE_BASE && type_is_base(expected, BASE_STRING)) {
        diagnostic_note(diagnostic, "`.toString()` makes a String of it");
    }
}

/* Nothing in what was found has the shape of `part`, a component of what was expected. */
static void explain_absent(Diagnostic *diagnostic, Misfit misfit, const Type *part) {
    if (misfit.expected->width > 1) {
        diagnostic_note(diagnostic, "%sthe part %s is missing", way_show(misfit.way),
                        type_show(part));
        return;
    }
    if (misfit.way != NULL) {
        diagnostic_note(diagnostic, "%sexpected %s but found %s", way_show(misfit.way),
                        type_show_beside(misfit.expected, misfit.found),
                        type_show_beside(misfit.found, misfit.expected));
        explain_lookalikes(diagnostic, misfit.found, part);
        return;
    }
    const Type *alias =
        misfit.found != type_expanded(misfit.found) ? misfit.found : misfit.expected;
    if (alias != type_expanded(alias)) {
        diagnostic_note(diagnostic, "%s stands for %s", type_show(alias),
                        type_show(type_expanded(alias)));
    }
    explain_lookalikes(diagnostic, misfit.found, part);
    suggest_remedy(diagnostic, misfit.found, part);
}

bool explain_unmade_trait(Diagnostic *diagnostic, const Type *type, const Symbol *label) {
    Components traits = type_components_of_kind(type, TYPE_TRAIT);
    if (traits.count == type->width || type_fields(components_result(traits), label).count == 0) {
        return false;
    }
    diagnostic_note(diagnostic,
                    "a trait in it provides `%s`; `new` binds tighter than `,,`, so write "
                    "`new (a ,, b)` to make one object of both",
                    label->text);
    return true;
}

static void explain_no_field(Diagnostic *diagnostic, Misfit misfit, const Symbol *label) {
    if (type_components_of_kind(misfit.found, TYPE_RECORD).count == 0 && misfit.found->width == 1 &&
        !misfit.found->is_top_like) {
        diagnostic_note(diagnostic, "%s%s has no fields, so it lacks %s", way_show(misfit.way),
                        type_show(misfit.found),
                        describe_missing_fields(misfit.found, misfit.expected));
        suggest_remedy(diagnostic, misfit.found, misfit.expected);
    } else {
        bool is_one = missing_fields(misfit.found, misfit.expected).count == 1;
        diagnostic_note(diagnostic, "%s%s %s missing", way_show(misfit.way),
                        describe_missing_fields(misfit.found, misfit.expected),
                        is_one ? "is" : "are");
        const Symbol *near = nearest_label(misfit.found, label);
        if (!explain_unmade_trait(diagnostic, misfit.found, label) && near != NULL &&
            type_fields(misfit.expected, near).count == 0) {
            diagnostic_note(diagnostic, "there is a field `%s`; is one of the two misspelt?",
                            near->text);
        }
    }
}

/* Top-like fields are no sources, but the message shows them as they were written. */
static bool explain_field(Search *search, Misfit misfit, const Type *field) {
    const Symbol *label = field_label(field);
    Components fields = type_fields(misfit.found, label);
    if (fields.count == 0) {
        explain_no_field(search->diagnostic, misfit, label);
        return true;
    }
    return descend(search, misfit, format_string("in the field `%s`", label->text),
                   components_result(fields), field_type(field));
}

/* The first part of a function, trait or `forall` goes the other way. */
static bool explain_input(Search *search, Misfit misfit, Premise input, const Type *part) {
    Misfit inner = {input.from, input.to, NULL};
    bool is_trait = type_kind(part) == TYPE_TRAIT;
    if (inner.found->has_recursion && inner.expected->has_recursion &&
        type_kind(part) != TYPE_FORALL) {
        return descend(search, misfit, is_trait ? "in its `self`" : "in the argument", inner.found,
                       inner.expected);
    }
    const char *place = way_show(misfit.way);
    const char *wants = type_show_beside(inner.expected, inner.found);
    const char *gets = type_show_beside(inner.found, inner.expected);
    if (type_kind(part) == TYPE_FORALL) {
        diagnostic_note(search->diagnostic,
                        "%sits type argument must be disjoint from %s, but would only be known to "
                        "be disjoint from %s",
                        place, wants, gets);
        return true;
    }
    diagnostic_note(search->diagnostic, "%sthe %s %s, but would be given %s", place,
                    is_trait ? "trait needs a `self` of type" : "function takes", wants, gets);
    if (type_part_count(inner.expected) == 0) {
        explain_lookalikes(search->diagnostic, inner.found, inner.expected);
    } else if (search->inputs < MOST_INPUTS) {
        inner.way = way_into(NULL, is_trait ? "in that `self`" : "in that argument", type_top());
        search_from(search->diagnostic, inner, search->inputs + 1);
    }
    return true;
}

static bool explain_output(Search *search, Misfit misfit, const SubtypeStep *step) {
    Abilities unmet = type_abilities(step->nearest) & (Abilities)~type_abilities(step->to);
    if (unmet != 0) {
        diagnostic_note(
            search->diagnostic, "%sit asks for `%s : %s`, which the expected type does not",
            way_show(misfit.way), type_bound_name(step->nearest)->text, abilities_show(unmet));
        return true;
    }
    Premise input = premise_of_input(step->nearest, step->to);
    if (step->rule == SUBTYPE_FORALL &&
        type_bound_arity(step->nearest) != type_bound_arity(step->to)) {
        diagnostic_note(search->diagnostic, "%sthe two variables have different numbers of holes",
                        way_show(misfit.way));
        return true;
    }
    if (!accepts_input(step->nearest, step->to)) {
        return explain_input(search, misfit, input, step->to);
    }
    const char *place = type_kind(step->to) == TYPE_TRAIT ? "in what it provides" : "in the result";
    if (step->rule == SUBTYPE_FORALL) {
        place = format_string("for any %s", type_show(step->variable));
    }
    Premise output = premise_of_step(step, 0);
    return descend(search, misfit, place, output.from, output.to);
}

/* Two tuples, references, arrays or instances of a data type. */
static bool explain_parts(Search *search, Misfit misfit, const SubtypeStep *step) {
    for (size_t i = 0; i < step->premise_count; i++) {
        Premise premise = premise_of_step(step, i);
        const Type *has = premise.from;
        const Type *wants = premise.to;
        if (type_kind(step->to) == TYPE_APPLICATION && i == 0 && !type_same(has, wants)) {
            return false;
        }
        if (premise.is_fixed && !premise_is_trivial(premise)) {
            diagnostic_note(search->diagnostic,
                            "%s%s and %s would have to be the same: nothing can convert a type "
                            "with holes, or what fills them",
                            way_show(misfit.way), type_show_beside(has, wants),
                            type_show_beside(wants, has));
            return true;
        }
        if (!is_subtype(has, wants) && !(premise.is_invariant && is_subtype(wants, has))) {
            descend(search, misfit, step_to_part(step->to, i), has, wants);
            if (premise.is_invariant) {
                descend(search, misfit, "in what may be put into it", wants, has);
            }
        } else if (premise.is_invariant && !is_equivalent(has, wants)) {
            diagnostic_note(
                search->diagnostic,
                "%s%s and %s would each have to be a subtype of the other, because values "
                "go into this %s as well as come out",
                way_show(misfit.way), type_show_beside(has, wants), type_show_beside(wants, has),
                type_show(step->to));
            return true;
        }
    }
    return false;
}

/* Goes into the one alternative that has the shape of what was found, if there is one. */
static bool explain_alternatives(Search *search, Misfit misfit, const Type *part) {
    Types alternatives = type_alternatives(part);
    Types near = {0};
    for (size_t i = 0; i < alternatives.count; i++) {
        if (could_fit(misfit.found, alternatives.items[i])) {
            VECTOR_PUSH(&near, alternatives.items[i]);
        }
    }
    if (near.count == 1 && misfit.found->width == near.items[0]->width) {
        const char *step = format_string("in the alternative %s", type_show(near.items[0]));
        return enqueue(
            search, (Misfit){misfit.found, near.items[0], way_into(misfit.way, step, type_top())});
    }
    diagnostic_note(search->diagnostic, "%s%s fits no alternative of %s", way_show(misfit.way),
                    type_show(misfit.found), type_show(type_expanded(part)));
    return true;
}

static bool explain_cases(Search *search, Misfit misfit) {
    Types cases = type_cases(misfit.found);
    size_t index = 0;
    while (index + 1 < cases.count && is_subtype(cases.items[index], misfit.expected)) {
        index++;
    }
    diagnostic_note(search->diagnostic, "%sit may be %s, which does not fit %s",
                    way_show(misfit.way), type_show_beside(cases.items[index], misfit.expected),
                    type_show_beside(misfit.expected, cases.items[index]));
    diagnostic_note(search->diagnostic,
                    "deal with that case in an arm of a `case`; the later arms then lack it");
    return true;
}

static bool explain_component(Search *search, Misfit misfit, const Type *part) {
    if (type_has_cases(misfit.found)) {
        return explain_cases(search, misfit);
    }
    if (type_kind(part) == TYPE_UNION) {
        return explain_alternatives(search, misfit, part);
    }
    SubtypeStep step = subtype_step(misfit.found, part);
    if (step.nearest == NULL && step.rule != SUBTYPE_FIELD) {
        explain_absent(search->diagnostic, misfit, part);
        return true;
    }
    switch (step.rule) {
    case SUBTYPE_FIELD:
        return explain_field(search, misfit, part);
    case SUBTYPE_FUNCTION:
    case SUBTYPE_FORALL:
        return explain_output(search, misfit, &step);
    case SUBTYPE_ATOM: /* an application has parts */
    case SUBTYPE_TUPLE:
    case SUBTYPE_ARGUMENTS:
        return explain_parts(search, misfit, &step);
    case SUBTYPE_SAME: /* none of these fails once it has a source */
    case SUBTYPE_TOP_LIKE:
    case SUBTYPE_NEVER:
    case SUBTYPE_CASES: /* these two were seen to above */
    case SUBTYPE_ALTERNATIVE:
    case SUBTYPE_INTERSECTION: /* a component is not one */
        break;
    }
    return false;
}

static bool explain(Search *search, Misfit misfit) {
    Components parts = type_components(misfit.expected);
    for (size_t i = 0; i < parts.count; i++) {
        const Type *part = parts.items[i].type;
        if (!is_subtype(misfit.found, part) && explain_component(search, misfit, part)) {
            return true;
        }
    }
    return false;
}

static void search_from(Diagnostic *diagnostic, Misfit start, size_t inputs) {
    Search search = {.diagnostic = diagnostic, .inputs = inputs};
    enqueue(&search, start);
    size_t next = 0;
    while (next < search.queue.count && !explain(&search, search.queue.items[next])) {
        next++;
    }
}

void explain_mismatch(Diagnostic *diagnostic, const Type *found, const Type *expected) {
    search_from(diagnostic, (Misfit){found, expected, NULL}, 0);
}

Diagnostic *report_wrong_shape(Span span, const Type *found, const Type *expected) {
    return report_error(CODE_MISMATCH, span, "expected %s, but this has type %s",
                        type_show_beside(expected, found), type_show_beside(found, expected));
}

Diagnostic *report_mismatch(Span span, const Type *found, const Type *expected) {
    Diagnostic *diagnostic = report_wrong_shape(span, found, expected);
    explain_mismatch(diagnostic, found, expected);
    return diagnostic;
}
