/* Following a failed subtyping down to the part that is missing or wrong. */
#include <string.h>

#include "check/explain/explain.h"
#include "check/explain/suggest.h"
#include "types/print.h"
#include "types/substitute.h"
#include "types/subtype.h"
#include "types/variance.h"

enum {
    MOST_FIELDS_NAMED = 5,
    MOST_PLACES_NAMED = 6
};

/* Two types that do not fit, and where they are within the two that the message began with. */
typedef struct {
    const Type *found;
    const Type *expected;
    const char *place; /* such as "in the field x, in the result, " */
    size_t depth;
} Misfit;

static void explain(Diagnostic *diagnostic, Misfit misfit);

static void descend(Diagnostic *diagnostic, Misfit outer, const char *place, const Type *found,
                    const Type *expected) {
    Misfit inner = {found, expected, outer.place, outer.depth + 1};
    if (outer.depth <= MOST_PLACES_NAMED) {
        inner.place = format_string("%s%s, ", outer.place,
                                    outer.depth < MOST_PLACES_NAMED ? place : "further in");
    }
    explain(diagnostic, inner);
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

static void explain_lookalikes(Diagnostic *diagnostic, const Type *found, const Type *expected) {
    if (strcmp(type_show(found), type_show(expected)) != 0) {
        return;
    }
    if (type_kind(found) == TYPE_DATA && type_kind(expected) == TYPE_DATA) {
        diagnostic_note(diagnostic,
                        "these are two types of one name: the expected one is declared at %s, and "
                        "the other at %s",
                        span_describe(expected->expanded->data->span),
                        span_describe(found->expanded->data->span));
    } else {
        diagnostic_note(
            diagnostic,
            "these are two types of one name: a later declaration hides the earlier one");
    }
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
        diagnostic_note(diagnostic, "%sthe part %s is missing", misfit.place, type_show(part));
        return;
    }
    if (misfit.depth > 0) {
        diagnostic_note(diagnostic, "%sexpected %s but found %s", misfit.place,
                        type_show(misfit.expected), type_show(misfit.found));
        explain_lookalikes(diagnostic, misfit.found, part);
        return;
    }
    if (misfit.found->kind == TYPE_ALIAS || misfit.expected->kind == TYPE_ALIAS) {
        const Type *alias = misfit.found->kind == TYPE_ALIAS ? misfit.found : misfit.expected;
        diagnostic_note(diagnostic, "%s stands for %s", type_show(alias),
                        type_show(alias->expanded));
    }
    explain_lookalikes(diagnostic, misfit.found, part);
    suggest_remedy(diagnostic, misfit.found, part);
}

static void explain_field(Diagnostic *diagnostic, Misfit misfit, const Type *field) {
    const Symbol *label = field_label(field);
    Components fields = type_fields(misfit.found, label);
    if (fields.count > 0) {
        descend(diagnostic, misfit, format_string("in the field `%s`", label->text),
                components_result(fields), field_type(field));
    } else if (type_components_of_kind(misfit.found, TYPE_RECORD).count == 0 &&
               misfit.found->width == 1 && !misfit.found->is_top_like) {
        diagnostic_note(diagnostic, "%s%s has no fields, so it lacks %s", misfit.place,
                        type_show(misfit.found),
                        describe_missing_fields(misfit.found, misfit.expected));
        suggest_remedy(diagnostic, misfit.found, misfit.expected);
    } else {
        bool is_one = missing_fields(misfit.found, misfit.expected).count == 1;
        diagnostic_note(diagnostic, "%s%s %s missing", misfit.place,
                        describe_missing_fields(misfit.found, misfit.expected),
                        is_one ? "is" : "are");
        const Symbol *near = nearest_label(misfit.found, label);
        if (near != NULL && type_fields(misfit.expected, near).count == 0) {
            diagnostic_note(diagnostic, "there is a field `%s`; is one of the two misspelt?",
                            near->text);
        }
    }
}

/* The first part of a function, trait or `forall` goes the other way. */
static void explain_input(Diagnostic *diagnostic, Misfit misfit, const Type *found,
                          const Type *part) {
    const char *wants = type_show(type_part(found, 0));
    const char *gets = type_show(type_part(part, 0));
    const char *place = "in that argument";
    if (type_kind(part) == TYPE_FUNCTION) {
        diagnostic_note(diagnostic, "%sthe function takes %s, but would be given %s", misfit.place,
                        wants, gets);
    } else if (type_kind(part) == TYPE_TRAIT) {
        diagnostic_note(diagnostic, "%sthe trait needs a `self` of type %s, but would be given %s",
                        misfit.place, wants, gets);
        place = "in that `self`";
    } else {
        diagnostic_note(diagnostic,
                        "%sits type argument must be disjoint from %s, but would only be known to "
                        "be disjoint from %s",
                        misfit.place, wants, gets);
        return;
    }
    if (type_part(found, 0)->expanded->count > 0) {
        descend(diagnostic, (Misfit){.place = "", .depth = misfit.depth}, place, type_part(part, 0),
                type_part(found, 0));
    }
}

static void explain_output(Diagnostic *diagnostic, Misfit misfit, Components alike,
                           const Type *part) {
    Components suppliers = subtype_suppliers(misfit.found, part);
    const Type *first = alike.items[0].type;
    if (suppliers.count == 0 && !is_subtype(type_part(part, 0), type_part(first, 0))) {
        explain_input(diagnostic, misfit, first, part);
    } else if (type_kind(part) == TYPE_FORALL) {
        const Type *variable = type_variable_for(part)->type;
        descend(diagnostic, misfit, format_string("for any %s", type_show(variable)),
                components_opened(suppliers, variable), type_open(part, variable));
    } else {
        descend(diagnostic, misfit,
                type_kind(part) == TYPE_TRAIT ? "in what it provides" : "in the result",
                components_result(suppliers), type_result(part));
    }
}

static void explain_invariant(Diagnostic *diagnostic, Misfit misfit, const char *container,
                              const Type *found, const Type *expected) {
    diagnostic_note(diagnostic,
                    "%s%s and %s would have to be the very same type, because values go into %s as "
                    "well as come out",
                    misfit.place, type_show(found), type_show(expected), container);
    if (is_equivalent(found, expected)) {
        diagnostic_note(diagnostic, "they have the same parts, but in another order or grouping; "
                                    "write both in the same way");
    }
}

/* Two tuples, references, arrays or instances of a data type. */
static void explain_parts(Diagnostic *diagnostic, Misfit misfit, const Type *found,
                          const Type *part) {
    for (size_t i = 0; i < type_part_count(part); i++) {
        const Type *has = type_part(found, i);
        const Type *wants = type_part(part, i);
        bool is_covariant = variance_of_part(part, i, VARIANCE_COVARIANT) == VARIANCE_COVARIANT;
        if (!is_subtype(has, wants) && (is_covariant || !is_subtype(wants, has))) {
            const char *place = "in the contents";
            if (type_kind(part) == TYPE_TUPLE) {
                place = format_string("in part %zu of the tuple", i + 1);
            } else if (type_kind(part) == TYPE_DATA) {
                const DataType *data = part->expanded->data;
                place = data->is_list ? "in the elements"
                                      : format_string("in the %s of %s",
                                                      data->parameters.items[i]->name->text,
                                                      data->name->text);
            }
            descend(diagnostic, misfit, place, has, wants);
            return;
        }
        if (!is_covariant && !is_interchangeable(has, wants)) {
            explain_invariant(diagnostic, misfit, format_string("this %s", type_show(part)), has,
                              wants);
            return;
        }
    }
}

static void explain_component(Diagnostic *diagnostic, Misfit misfit, const Type *part) {
    TypeKind kind = type_kind(part);
    if (kind == TYPE_RECORD) {
        explain_field(diagnostic, misfit, part);
        return;
    }
    Components alike = type_components_of_kind(misfit.found, kind);
    if (alike.count > 0 && (kind == TYPE_FUNCTION || kind == TYPE_TRAIT || kind == TYPE_FORALL)) {
        explain_output(diagnostic, misfit, alike, part);
        return;
    }
    for (size_t i = 0; i < alike.count; i++) {
        if (type_same_head(alike.items[i].type, part)) {
            explain_parts(diagnostic, misfit, alike.items[i].type, part);
            return;
        }
    }
    explain_absent(diagnostic, misfit, part);
}

static void explain(Diagnostic *diagnostic, Misfit misfit) {
    Components parts = type_components(misfit.expected);
    for (size_t i = 0; i < parts.count; i++) {
        if (!is_subtype(misfit.found, parts.items[i].type)) {
            explain_component(diagnostic, misfit, parts.items[i].type);
            return;
        }
    }
}

void explain_mismatch(Diagnostic *diagnostic, const Type *found, const Type *expected) {
    explain(diagnostic, (Misfit){found, expected, "", 0});
}

Diagnostic *report_wrong_shape(Span span, const Type *found, const Type *expected) {
    return report_error(CODE_MISMATCH, span, "expected %s, but this has type %s",
                        type_show(expected), type_show(found));
}

Diagnostic *report_mismatch(Span span, const Type *found, const Type *expected) {
    Diagnostic *diagnostic = report_wrong_shape(span, found, expected);
    explain_mismatch(diagnostic, found, expected);
    return diagnostic;
}
