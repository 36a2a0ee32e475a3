/* Subtyping, rule by rule. The numbers are those of the language reference.
 *
 * This only decides whether one type is a subtype of another. The conversion that goes with each
 * rule is made in elaboration. */
#include "types/subtype.h"

#include "support/table.h"
#include "types/inquiry.h"
#include "types/substitute.h"
#include "types/variance.h"

/* The rules in force, and the answers so far under them. */
typedef struct {
    bool is_plain;
    Table answers;
    Inquiry recursive_answers;
} Rules;

static Rules all_rules;
static Rules plain_rules = {.is_plain = true};

static bool holds(Rules *rules, const Type *from, const Type *to);

static bool can_supply(Rules *rules, const Type *component, const Type *to) {
    if (component->is_top_like) {
        return false;
    }
    /* The first part is the parameter, the constraint, or what a trait needs. */
    return type_kind(to) == TYPE_RECORD || holds(rules, type_part(to, 0), type_part(component, 0));
}

static Components suppliers_of(Rules *rules, const Type *from, const Type *to) {
    Components alike = type_components_like(from, to);
    Components suppliers = {0};
    for (size_t i = 0; i < alike.count; i++) {
        if (can_supply(rules, alike.items[i].type, to)) {
            VECTOR_PUSH(&suppliers, alike.items[i]);
        }
    }
    return suppliers;
}

/* For the contents of a cell, or an argument that is not covariant. */
static bool fits_both_ways(Rules *rules, const Type *from, const Type *to) {
    return is_interchangeable(from, to) ||
           (!rules->is_plain && holds(rules, from, to) && holds(rules, to, from));
}

/* Rules 4, 9 and 10, for two types of one kind. */
static bool holds_by_parts(Rules *rules, const Type *from, const Type *to) {
    if (!type_same_head(from, to)) {
        return false;
    }
    for (size_t i = 0; i < type_part_count(to); i++) {
        bool fits = variance_of_part(to, i, VARIANCE_COVARIANT) == VARIANCE_COVARIANT
                        ? holds(rules, type_part(from, i), type_part(to, i))
                        : fits_both_ways(rules, type_part(from, i), type_part(to, i));
        if (!fits) {
            return false;
        }
    }
    return true;
}

static Component source_of(Rules *rules, const Type *from, const Type *to) {
    Components alike = type_components_of_kind(from, type_kind(to));
    for (size_t i = 0; i < alike.count; i++) {
        if (holds_by_parts(rules, alike.items[i].type, to)) {
            return alike.items[i];
        }
    }
    return (Component){0};
}

/* Rule 5, and rule 3 for a record of several fields. */
static bool has_fields(Rules *rules, const Type *from, const Type *record) {
    for (size_t i = 0; i < record->count; i++) {
        const Type *field = type_field(record->labels[i], record->parts[i]);
        if (!holds(rules, components_result(suppliers_of(rules, from, field)), record->parts[i])) {
            return false;
        }
    }
    return true;
}

static bool decide(Question question, void *rules_in_force) {
    Rules *rules = rules_in_force;
    const Type *from = question.first;
    const Type *to = question.second;
    if (!rules->is_plain && type_is_empty(from)) {
        return true;
    }
    switch (type_kind(to)) {
    case TYPE_INTERSECTION: /* rule 3 */
        return holds(rules, from, type_part(to, 0)) && holds(rules, from, type_part(to, 1));
    case TYPE_RECORD:
        return has_fields(rules, from, type_expanded(to));
    case TYPE_FUNCTION: /* rule 6 */
    case TYPE_TRAIT:    /* rule 8 */
        return holds(rules, components_result(suppliers_of(rules, from, to)), type_result(to));
    case TYPE_FORALL: { /* rule 7 */
        const Type *variable = type_variable_for(to)->type;
        return holds(rules, components_opened(suppliers_of(rules, from, to), variable),
                     type_open(to, variable));
    }
    case TYPE_TOP:
    case TYPE_NEVER:
    case TYPE_BASE:
    case TYPE_VARIABLE:
    case TYPE_BOUND:
    case TYPE_TUPLE:
    case TYPE_DATA:
    case TYPE_REF:
    case TYPE_ARRAY:
    case TYPE_LAZY:
    case TYPE_ALIAS:
    case TYPE_RECURSIVE:
    case TYPE_UNKNOWN:
    case TYPE_HOLE:
    case TYPE_ERROR:
        break;
    }
    return source_of(rules, from, to).type != NULL;
}

static bool holds(Rules *rules, const Type *from, const Type *to) {
    static const bool answers[] = {false, true};
    if (type_same(from, to) || to->is_top_like) { /* rules 1 and 2 */
        return true;
    }
    if (from->has_error || to->has_error) {
        return true;
    }
    if (from->is_top_like) {
        return false;
    }
    if (from->has_recursion || to->has_recursion) {
        return inquire(inquiry_cache(&rules->recursive_answers), question_about(from, to), decide,
                       rules);
    }
    const bool *answer = table_get_pair(table_cache(&rules->answers), from->plain, to->plain);
    if (answer == NULL) {
        answer = &answers[decide((Question){from->plain, to->plain}, rules)];
        table_put_pair(&rules->answers, from->plain, to->plain, answer);
    }
    return *answer;
}

bool is_subtype(const Type *from, const Type *to) {
    return holds(&all_rules, from, to);
}

bool is_plain_subtype(const Type *from, const Type *to) {
    return holds(&plain_rules, from, to);
}

bool is_equivalent(const Type *left, const Type *right) {
    return is_subtype(left, right) && is_subtype(right, left);
}

static Rules *rules_for_choosing(const Type *from, const Type *to) {
    bool has_choice = type_kind(to) != TYPE_RECORD && type_components_like(from, to).count > 1;
    return has_choice && is_plain_subtype(from, to) ? &plain_rules : &all_rules;
}

Components subtype_suppliers(const Type *from, const Type *to) {
    return suppliers_of(rules_for_choosing(from, to), from, to);
}

Component subtype_source(const Type *from, const Type *to) {
    return source_of(rules_for_choosing(from, to), from, to);
}
