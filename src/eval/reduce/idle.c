/* A reduction between two orders of the same fields does something only where it makes a top-like
 * component anew, which forgets the effects of a function there. */
#include "eval/reduce/idle.h"

#include "support/table.h"
#include "types/component.h"
#include "types/substitute.h"
#include "types/subtype.h"
#include "types/union/union.h"
#include "types/variance.h"
#include "types/well_formed.h"

static bool forgets(const Type *from, const Type *to, Table *seen);

static bool is_new_pair(Table *seen, const Type *first, const Type *second) {
    bool is_new = table_get_pair(seen, first, second) == NULL;
    table_put_pair(seen, first, second, first);
    return is_new;
}

static const Type *inner_part(const Type *type, size_t index) {
    bool is_body = type_kind(type) == TYPE_FORALL && index == 1;
    return is_body && type->has_recursion ? type_open_blurred(type) : type_part(type, index);
}

static bool forgets_in_record(const Type *from, const Type *to, Table *seen) {
    for (size_t i = 0; i < type_part_count(to); i++) {
        const Symbol *label = type_expanded(to)->labels[i];
        if (forgets(components_result(type_fields(from, label)),
                    components_result(type_fields(to, label)), seen)) {
            return true;
        }
    }
    return false;
}

static bool forgets_in_union(const Type *from, const Type *to, Table *seen) {
    for (size_t i = 0; i < type_part_count(to); i++) {
        const Type *part = type_part(from, union_part_tagged(from, union_tag(to, i)));
        if (forgets(part, type_part(to, i), seen)) {
            return true;
        }
    }
    return false;
}

static bool has_forgettable_component(const Type *type) {
    Components components = type_components(type);
    for (size_t i = 0; i < components.count; i++) {
        const Type *component = components.items[i].type;
        if (component->is_top_like && type_kind(component) != TYPE_TOP) {
            return true;
        }
    }
    return false;
}

/* The two differ only in the order of fields and of alternatives. */
static bool forgets(const Type *from, const Type *to, Table *seen) {
    if (type_same(from, to) || !is_new_pair(seen, from, to)) {
        return false;
    }
    if (has_forgettable_component(to)) {
        return true;
    }
    if (type_kind(to) == TYPE_RECORD) {
        return forgets_in_record(from, to, seen);
    }
    if (type_kind(to) == TYPE_UNION) {
        return forgets_in_union(from, to, seen);
    }
    for (size_t i = 0; i < type_part_count(to); i++) {
        if (variance_of_part(to, i, VARIANCE_COVARIANT) != VARIANCE_INVARIANT &&
            forgets(inner_part(from, i), inner_part(to, i), seen)) {
            return true;
        }
    }
    return false;
}

/* Of components that overlap, a reduction takes the leftmost for each. */
bool reduction_is_idle(const Type *from, const Type *to) {
    return type_same(from, to) || (is_interchangeable(from, to) && find_inner_overlap(to) == NULL &&
                                   !forgets(from, to, &(Table){0}));
}

/* A reduction distributes over the parts from this one on. */
static size_t first_distributed_part(const Type *type) {
    switch (type_family(type_kind(type))) {
    case TYPE_FAMILY_MERGE:
    case TYPE_FAMILY_UNION:
        return 0;
    case TYPE_FAMILY_ARROW:
        return 1;
    case TYPE_FAMILY_LEAF:
    case TYPE_FAMILY_TUPLE:
    case TYPE_FAMILY_CONTAINER:
    case TYPE_FAMILY_OPERATOR:
    case TYPE_FAMILY_NAME:
        break;
    }
    return type_part_count(type);
}

static bool reaches_top_like(const Type *type, Table *seen) {
    if (type->is_top_like || !is_new_pair(seen, type, type)) {
        return type->is_top_like;
    }
    for (size_t i = first_distributed_part(type); i < type_part_count(type); i++) {
        if (reaches_top_like(inner_part(type, i), seen)) {
            return true;
        }
    }
    return false;
}

bool has_top_like_component(const Type *type) {
    return reaches_top_like(type, &(Table){0});
}
