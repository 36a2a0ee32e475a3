/* Subtyping, rule by rule. The numbers are those of the language reference.
 *
 * This only decides whether one type is a subtype of another. The conversion that goes with each
 * rule is made in elaboration. */
#include "types/subtype.h"

#include "support/table.h"
#include "types/substitute.h"
#include "types/variance.h"

static const bool answers[] = {false, true};
static Table known_subtypes;

static bool can_supply(const Type *component, const Type *to) {
    if (component->is_top_like) {
        return false;
    }
    /* The first part is the parameter, the constraint, or what a trait needs. */
    return type_kind(to) == TYPE_RECORD || is_subtype(type_part(to, 0), type_part(component, 0));
}

Components subtype_suppliers(const Type *from, const Type *to) {
    Components alike = type_components_like(from, to);
    Components suppliers = {0};
    for (size_t i = 0; i < alike.count; i++) {
        if (can_supply(alike.items[i].type, to)) {
            VECTOR_PUSH(&suppliers, alike.items[i]);
        }
    }
    return suppliers;
}

/* Rules 4, 9 and 10, for two types of one kind. */
static bool is_subtype_by_parts(const Type *from, const Type *to) {
    if (!type_same_head(from, to)) {
        return false;
    }
    for (size_t i = 0; i < type_part_count(to); i++) {
        bool fits = variance_of_part(to, i, VARIANCE_COVARIANT) == VARIANCE_COVARIANT
                        ? is_subtype(type_part(from, i), type_part(to, i))
                        : is_interchangeable(type_part(from, i), type_part(to, i));
        if (!fits) {
            return false;
        }
    }
    return true;
}

Component subtype_source(const Type *from, const Type *to) {
    Components alike = type_components_of_kind(from, type_kind(to));
    for (size_t i = 0; i < alike.count; i++) {
        if (is_subtype_by_parts(alike.items[i].type, to)) {
            return alike.items[i];
        }
    }
    return (Component){0};
}

/* Rule 5, and rule 3 for a record of several fields. */
static bool has_fields(const Type *from, const Type *record) {
    for (size_t i = 0; i < record->count; i++) {
        const Type *field = type_field(record->labels[i], record->parts[i]);
        if (!is_subtype(components_result(subtype_suppliers(from, field)), record->parts[i])) {
            return false;
        }
    }
    return true;
}

static bool decide_subtype(const Type *from, const Type *to) {
    switch (type_kind(to)) {
    case TYPE_INTERSECTION: /* rule 3 */
        return is_subtype(from, type_part(to, 0)) && is_subtype(from, type_part(to, 1));
    case TYPE_RECORD:
        return has_fields(from, to->expanded);
    case TYPE_FUNCTION: /* rule 6 */
    case TYPE_TRAIT:    /* rule 8 */
        return is_subtype(components_result(subtype_suppliers(from, to)), type_result(to));
    case TYPE_FORALL: { /* rule 7 */
        const Type *variable = type_variable_for(to)->type;
        return is_subtype(components_opened(subtype_suppliers(from, to), variable),
                          type_open(to, variable));
    }
    default:
        return subtype_source(from, to).type != NULL;
    }
}

bool is_subtype(const Type *from, const Type *to) {
    if (type_same(from, to) || to->is_top_like) { /* rules 1 and 2 */
        return true;
    }
    if (from->has_error || to->has_error) {
        return true;
    }
    if (from->is_top_like) {
        return false;
    }
    const bool *answer = table_get_pair(table_cache(&known_subtypes), from->plain, to->plain);
    if (answer == NULL) {
        answer = &answers[decide_subtype(from->plain, to->plain)];
        table_put_pair(&known_subtypes, from->plain, to->plain, answer);
    }
    return *answer;
}

bool is_equivalent(const Type *left, const Type *right) {
    return is_subtype(left, right) && is_subtype(right, left);
}
