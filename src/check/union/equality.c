/* `==` on unions. Two values are equal if they have the same alternative and are equal there. */
#include "check/explain/explain.h"
#include "check/require.h"
#include "check/union/union.h"
#include "types/ability.h"
#include "types/print/print.h"
#include "types/substitute.h"
#include "types/subtype.h"
#include "types/union/ambiguity.h"
#include "types/union/union.h"

/* A data type that refers to itself at ever larger arguments has endless instances. */
enum {
    MOST_INSTANCES = 1000
};

/* Deeper in a type, the conversion must drop nothing: `Some v == Some 1`, but no extra field. */
static bool is_compared_at(const Type *operand, const Type *other) {
    return other->has_union && is_subtype(operand, other) &&
           (type_has_cases(other) || is_subtype_without_unions(other, operand));
}

const Type *union_to_compare_at(const Type *left, const Type *right) {
    if (left->has_error || right->has_error) {
        return NULL;
    }
    if (is_compared_at(right, left)) {
        return left;
    }
    return is_compared_at(left, right) ? right : NULL;
}

typedef struct {
    const Checker *checker;
    Span span;
    Table seen;
    size_t instances;
} Search;

static bool require_disjoint_variables(const Search *search, const Type *type) {
    Types all = type_alternatives(type);
    for (size_t i = 0; i < all.count; i++) {
        for (size_t j = 0; all.items[i]->plain->newest_variable != 0 && j < all.count; j++) {
            const Overlap *overlap = i == j ? NULL : find_overlap(all.items[i], all.items[j]);
            if (overlap != NULL) {
                const char *message =
                    format_string("`==` tells %s from %s, but a type argument might make them one",
                                  type_show(all.items[i]), type_show(all.items[j]));
                explain_overlap(report_not_disjoint(search->checker, search->span, message),
                                overlap);
                return search->checker->calculus == CALCULUS_BIASED;
            }
        }
    }
    return true;
}

/* A data type has one comparison for all its arguments, which goes by the parts as declared. */
static bool require_distinct_parts(const Search *search, const Type *type, const Type *data) {
    size_t count = 0;
    for (size_t i = 0; i < type_part_count(type); i++) {
        count += type_alternatives(type_part(type, i)).count;
    }
    if (count == type_alternatives(type).count) {
        return true;
    }
    Diagnostic *diagnostic = report_error(
        CODE_NOT_DISJOINT, search->span,
        "values of %s cannot be compared: its arguments make two alternatives of a field one",
        type_show(data));
    diagnostic_note(
        diagnostic,
        "give it arguments that differ from the other alternatives, or compare with `case`");
    return false;
}

/* Only type arguments make such alternatives, and which a value has would rest on their spelling.
 */
static bool require_inequivalent(const Search *search, const Type *type) {
    Redundancy redundancy = find_redundancy(type);
    if (redundancy.lesser == NULL || !is_subtype(redundancy.greater, redundancy.lesser)) {
        return true;
    }
    Diagnostic *diagnostic = report_error(
        CODE_NOT_DISJOINT, search->span, "`==` would tell %s from %s, which hold the same values",
        type_show(redundancy.lesser), type_show(redundancy.greater));
    diagnostic_note(diagnostic, "annotate the operands with a type that has only one of them");
    return false;
}

static bool search_in(Search *search, const Type *type, const Type *data);

static bool search_fields(Search *search, const Type *instance) {
    const DataType *data = type_expanded(instance)->data;
    search->instances++;
    if (data->key != NULL) {
        const Type *key =
            type_substitute(data->key->result, data->parameters, type_parts(instance));
        bool is_plain = data->key->result->newest_variable == 0 && !key->has_union;
        return is_plain || search->instances >= MOST_INSTANCES || search_in(search, key, instance);
    }
    for (size_t i = 0; search->instances < MOST_INSTANCES && i < data->constructors.count; i++) {
        const Constructor *constructor = data->constructors.items[i];
        for (size_t j = 0; j < constructor->fields.count; j++) {
            const Type *declared = constructor->fields.items[j];
            if (declared->newest_variable != 0 && type_kind(declared) != TYPE_VARIABLE &&
                !search_in(search, constructor_field(constructor, j, instance), instance)) {
                return false;
            }
        }
    }
    return true;
}

/* `data` is the instance whose field this is in, or NULL. */
static bool search_in(Search *search, const Type *type, const Type *data) {
    const Type *setting = data == NULL ? type_top() : type_never();
    if (type_family(type_kind(type)) == TYPE_FAMILY_ARROW ||
        table_get_pair(&search->seen, type->plain, setting) != NULL) {
        return true;
    }
    table_put_pair(&search->seen, type->plain, setting, type);
    if (type_kind(type) == TYPE_UNION &&
        (!require_disjoint_variables(search, type) || !require_inequivalent(search, type) ||
         (data != NULL && !require_distinct_parts(search, type, data)))) {
        return false;
    }
    bool is_data = type_kind(type) == TYPE_DATA;
    for (size_t i = 0; i < type_part_count(type); i++) {
        bool is_held =
            !is_data || data_needs(type_expanded(type)->data, ABILITY_EQUAL)[i].abilities != 0;
        if (is_held && !search_in(search, type_part(type, i), data)) {
            return false;
        }
    }
    return !is_data || search_fields(search, type);
}

bool require_distinct_alternatives(const Checker *checker, const Type *type, Span span) {
    return !checker->has_unions ||
           search_in(&(Search){.checker = checker, .span = span}, type, NULL);
}
