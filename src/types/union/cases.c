/* Counting and listing cases, and finding where one goes in a union. */
#include "types/union/cases.h"

#include "support/fatal.h"
#include "support/memory.h"
#include "support/table.h"
#include "types/subtype.h"
#include "types/union/union.h"

/* A conversion has code for each case, and thirty small unions in one type have a billion. */
enum {
    MOST_CASES = 4096
};

bool type_has_cases(const Type *type) {
    if (!type->has_union || type_kind(type) == TYPE_RECORD) {
        return false;
    }
    return type->width == 1 ? type_kind(type) == TYPE_UNION
                            : type_components_of_kind(type, TYPE_UNION).count > 0;
}

Component first_union(const Type *type) {
    return type->width == 1 ? (Component){type, 0}
                            : type_components_of_kind(type, TYPE_UNION).items[0];
}

const Type *type_refined(const Type *type, uint32_t position, const Type *replacement) {
    if (type->width == 1) {
        return replacement;
    }
    const Type *left = type_part(type, 0);
    const Type *right = type_part(type, 1);
    return position < left->width
               ? type_intersection(type_refined(left, position, replacement), right)
               : type_intersection(left, type_refined(right, position - left->width, replacement));
}

/* Repeats and Never count too, since code is made for each part. */
static size_t count_cases(const Type *type) {
    static Table known;
    if (!type_has_cases(type)) {
        return 1;
    }
    size_t *count = table_get(table_cache(&known), type);
    if (count != NULL) {
        return *count;
    }
    bool is_union = type_kind(type) == TYPE_UNION;
    size_t total = is_union ? 0 : 1;
    for (size_t i = 0; i < type_part_count(type); i++) {
        size_t inner = count_cases(type_part(type, i));
        total = is_union ? total + inner : total * inner;
        if (total > MOST_CASES) {
            fatal_limit("a type here has more than %d cases", MOST_CASES);
        }
    }
    table_put(&known, type, memory_copy(&total, sizeof total));
    return total;
}

void require_few_cases(const Type *type) {
    count_cases(type);
}

static void collect_cases(const Type *type, Types *cases) {
    if (!type_has_cases(type)) {
        VECTOR_PUSH(cases, type);
        return;
    }
    Component split = first_union(type);
    Types alternatives = type_alternatives(split.type);
    for (size_t i = 0; i < alternatives.count; i++) {
        collect_cases(type_refined(type, split.position, alternatives.items[i]), cases);
    }
}

Types type_cases(const Type *type) {
    require_few_cases(type);
    Types cases = {0};
    collect_cases(type, &cases);
    return cases;
}

static bool has_label(const Type *record, const Symbol *label) {
    for (size_t i = 0; i < record->count; i++) {
        if (record->labels[i] == label) {
            return true;
        }
    }
    return false;
}

static bool has_every_label(const Type *record, const Type *wanted) {
    for (size_t i = 0; i < wanted->count; i++) {
        if (!wanted->parts[i]->is_top_like && !has_label(record, wanted->labels[i])) {
            return false;
        }
    }
    return true;
}

static bool has_one_shape(const Type *shape) {
    return shape->kind != TYPE_INTERSECTION && shape->kind != TYPE_UNION &&
           shape->kind != TYPE_NEVER && !shape->has_error && !shape->is_top_like;
}

bool could_fit(const Type *from, const Type *to) {
    const Type *found = type_expanded(from);
    const Type *wanted = type_expanded(to);
    if (!has_one_shape(found) || !has_one_shape(wanted)) {
        return true;
    }
    if (found->kind != wanted->kind) {
        return false;
    }
    return found->kind == TYPE_RECORD ? has_every_label(found, wanted)
                                      : type_same_head(found, wanted);
}

static Types those_that(bool (*relation)(const Type *, const Type *), const Type *from,
                        Types alternatives) {
    Types related = {0};
    for (size_t i = 0; i < alternatives.count; i++) {
        if (could_fit(from, alternatives.items[i]) && relation(from, alternatives.items[i])) {
            VECTOR_PUSH(&related, alternatives.items[i]);
        }
    }
    return related;
}

/* A type argument can make one alternative a subtype of another. A value of the first must stay
 * there, or a union would convert to itself in one order of its alternatives and not in another. */
static bool is_case_of(const Type *one_case, const Type *type) {
    Types cases = type_has_cases(type) ? type_cases(type) : (Types){0};
    return those_that(is_equivalent, one_case, cases).count > 0;
}

Types alternatives_fitting(const Type *from, const Type *to) {
    Types fitting = those_that(is_subtype, from, type_alternatives(to));
    if (fitting.count < 2) {
        return fitting;
    }
    Types own = those_that(type_is_alike, from, fitting);
    if (own.count == 0) {
        own = those_that(is_equivalent, from, fitting);
    }
    if (own.count == 0) {
        own = those_that(is_case_of, from, fitting);
    }
    return own.count == 0 ? fitting : own;
}

const Type *case_taken(const Type *from, const Type *to) {
    while (type_has_cases(to)) {
        Component split = first_union(to);
        to = type_refined(to, split.position, subtype_step(from, split.type).nearest);
    }
    return to;
}
