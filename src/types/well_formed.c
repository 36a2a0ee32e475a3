/* Searching a type for an intersection whose sides overlap. */
#include "types/well_formed.h"

#include "support/table.h"
#include "types/component.h"
#include "types/inquiry.h"
#include "types/operator.h"
#include "types/substitute.h"
#include "types/union/union.h"

static const Overlap no_overlap;
static Table known_overlaps;
static Inquiry recursive_answers;

const Overlap *find_repeated_field(Types fields, size_t *first, size_t *second) {
    Table earlier = {0}; /* from a label to the intersection of its fields so far */
    for (*second = 0; fields.count > 1 && *second < fields.count; ++*second) {
        const Type *field = fields.items[*second];
        const Type *others = table_get(&earlier, field_label(field));
        const Overlap *overlap = others == NULL ? NULL : find_overlap(others, field);
        if (overlap != NULL) {
            *first = 0;
            while (fields.items[*first] != overlap->left) {
                ++*first;
            }
            return overlap;
        }
        table_put(&earlier, field_label(field),
                  others == NULL ? field : type_intersection(others, field));
    }
    return NULL;
}

const Overlap *find_overlap_in_constraint(const Type *constraint) {
    Components components = type_components(constraint);
    const Overlap *overlap = NULL;
    for (size_t i = 0; i < components.count && overlap == NULL; i++) {
        overlap = find_inner_overlap(components.items[i].type);
    }
    return overlap;
}

static const Overlap *search_parts(const Type *type) {
    if (type_kind(type) == TYPE_OPERATOR) {
        return find_inner_overlap(type_at_new_variables(type));
    }
    if (type_kind(type) == TYPE_FORALL) {
        const Overlap *overlap = find_overlap_in_constraint(type_constraint(type));
        return overlap != NULL ? overlap
                               : find_inner_overlap(type_open(type, type_variable_for(type)->type));
    }
    const Overlap *overlap = NULL;
    for (size_t i = 0; i < type_part_count(type) && overlap == NULL; i++) {
        bool is_need = type_kind(type) == TYPE_TRAIT && i == 0;
        overlap = is_need ? find_overlap_in_constraint(type_part(type, i))
                          : find_inner_overlap(type_part(type, i));
    }
    return overlap;
}

static const Overlap *search_top(const Type *type) {
    if (type_kind(type) == TYPE_INTERSECTION) {
        return find_overlap(type_part(type, 0), type_part(type, 1));
    }
    size_t first = 0;
    size_t second = 0;
    Types fields = components_types(type_components_of_kind(type, TYPE_RECORD));
    return find_repeated_field(fields, &first, &second);
}

static const Overlap *search(const Type *type) {
    const Overlap *overlap = search_parts(type);
    return overlap != NULL ? overlap : search_top(type);
}

/* The type to search is the `left` of `whole`, which gets what is found as its `inner`. */
static bool decide(Question question, void *whole) {
    (void)question;
    Overlap *outer = whole;
    outer->inner = search(outer->left);
    return outer->inner == NULL;
}

const Overlap *find_inner_overlap(const Type *type) {
    if (type->has_recursion) {
        Overlap whole = {.left = type};
        inquire_why(inquiry_cache(&recursive_answers), question_with_constraints(type, type_top()),
                    decide, &whole);
        return whole.inner;
    }
    const Overlap *overlap = table_get(table_cache(&known_overlaps), type_expanded(type));
    if (overlap == NULL) {
        overlap = search(type);
        table_put(&known_overlaps, type_expanded(type), overlap == NULL ? &no_overlap : overlap);
    }
    return overlap == &no_overlap ? NULL : overlap;
}

bool takes_never(const Type *forall, const Type *argument) {
    return type_bound_arity(forall) == 0 && type_alternatives(argument).count == 0 &&
           find_inner_overlap(type_open(forall, argument)) == NULL;
}
