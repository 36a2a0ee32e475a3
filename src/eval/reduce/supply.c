/* Following the wanted type down to the components that it takes. */
#include "eval/reduce/supply.h"

#include "eval/union.h"
#include "support/memory.h"
#include "support/table.h"
#include "types/inquiry.h"
#include "types/substitute.h"
#include "types/subtype.h"
#include "types/union/cases.h"
#include "types/union/union.h"

/* Marks, by position, the components of `from` that reducing it under `to` makes use of. */
static void mark_used(const Type *from, const Type *to, bool *is_used) {
    const Rule *rule = rule_for(from, to);
    switch (rule->kind) {
    case RULE_SAME:
        for (size_t i = 0; i < from->width; i++) {
            is_used[i] = true;
        }
        break;
    case RULE_AND:
        mark_used(from, type_part(to, 0), is_used);
        mark_used(from, type_part(to, 1), is_used);
        break;
    case RULE_FIELDS:
        for (size_t i = 0; i < rule->sources.count; i++) {
            mark_used(from, rule->sources.items[i].type, is_used);
        }
        break;
    default:
        for (size_t i = 0; i < rule->sources.count; i++) {
            is_used[rule->sources.items[i].position] = true;
        }
    }
}

/* Some components of a type, by their positions. */
typedef struct {
    uint32_t start;
    uint32_t end;
} Range;

static bool is_in(Range range, Component component) {
    return component.position >= range.start && component.position < range.end;
}

static bool leads_to(const Type *from, const Type *to, Range range, Table *seen);

static bool component_leads_to(const Type *from, const Type *to, Range range, Table *seen) {
    TypeKind kind = type_kind(to);
    Components suppliers = subtype_sources(from, to);
    if (kind != TYPE_RECORD && type_family(kind) != TYPE_FAMILY_ARROW) {
        return is_in(range, suppliers.items[0]);
    }
    const Type *variable = kind == TYPE_FORALL ? type_variable_for(to)->type : NULL;
    Range inner = {0};
    for (size_t i = 0; i < suppliers.count && suppliers.items[i].position < range.end; i++) {
        inner.end += component_result(suppliers.items[i].type, variable)->width;
        inner.start = is_in(range, suppliers.items[i]) ? inner.start : inner.end;
    }
    return inner.start < inner.end && leads_to(components_opened(suppliers, variable),
                                               component_result(to, variable), inner, seen);
}

/* An alternative may have more components than the union did, which moves those after it. */
static bool some_case_leads_to(const Type *from, const Type *to, Range range, Table *seen) {
    Component split = first_union(from);
    Types alternatives = type_alternatives(split.type);
    for (size_t i = 0; i < alternatives.count; i++) {
        uint32_t growth = alternatives.items[i]->width - 1;
        Range moved = {range.start + (range.start > split.position ? growth : 0),
                       range.end + (range.end > split.position ? growth : 0)};
        if (leads_to(type_refined(from, split.position, alternatives.items[i]), to, moved, seen)) {
            return true;
        }
    }
    return alternatives.count == 0 && is_in(range, split);
}

/* For recursive types and unions, where no one rule can be chosen: whether some path through
 * `to` ends in one of these components of `from`. */
static bool leads_to(const Type *from, const Type *to, Range range, Table *seen) {
    Question question = question_about(from, to);
    const Type *place = type_function(type_function(type_bound(range.start), type_bound(range.end)),
                                      question.first);
    if (table_get_pair(seen, place, question.second) != NULL) {
        return false;
    }
    table_put_pair(seen, place, question.second, place);
    if (type_same(from, to) || to->is_top_like) {
        return type_same(from, to);
    }
    if (type_is_empty(from)) {
        return is_in(range, type_components_of_kind(from, TYPE_NEVER).items[0]);
    }
    if (type_has_cases(from)) {
        return some_case_leads_to(from, to, range, seen);
    }
    if (type_kind(to) == TYPE_UNION) {
        return leads_to(from, alternative_for(from, to), range, seen);
    }
    for (size_t i = 0; to->width > 1 && i < type_part_count(to); i++) {
        if (leads_to(from, type_side(to, i), range, seen)) {
            return true;
        }
    }
    return to->width == 1 && component_leads_to(from, to, range, seen);
}

Components needed_suppliers(const Rule *rule, const Type *variable) {
    Components candidates = rule->suppliers;
    if (candidates.count == 1 && !rule->wanted->has_union) {
        return candidates;
    }
    bool follows_paths = rule->supplied->has_recursion || rule->wanted->has_recursion ||
                         rule->supplied->has_union || rule->wanted->has_union;
    bool *is_used = NEW_ARRAY(bool, rule->supplied->width);
    if (!follows_paths) {
        mark_used(rule->supplied, rule->wanted, is_used);
    }
    Components needed = {0};
    Range range = {0};
    for (size_t i = 0; i < candidates.count; i++) {
        range = (Range){range.end,
                        range.end + component_result(candidates.items[i].type, variable)->width};
        bool is_needed =
            follows_paths && leads_to(rule->supplied, rule->wanted, range, &(Table){0});
        for (uint32_t position = range.start; position < range.end; position++) {
            is_needed |= is_used[position];
        }
        if (is_needed) {
            VECTOR_PUSH(&needed, candidates.items[i]);
        }
    }
    return needed;
}
