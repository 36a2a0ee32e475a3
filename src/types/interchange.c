/* Whether two types differ only in the order of fields, and so have one layout at run time. */
#include <stdlib.h>

#include "support/memory.h"
#include "support/table.h"
#include "types/subtype.h"

static Table sorted_types;

static int compare_fields(const void *left, const void *right) {
    const Component *first = left;
    const Component *second = right;
    int order = symbol_compare(field_label(first->type), field_label(second->type));
    if (order != 0) {
        return order;
    }
    return first->position < second->position ? -1 : 1;
}

static const Type *sort_record(const Type *record) {
    Component *fields =
        memory_copy(type_components(record).items, record->count * sizeof(Component));
    qsort(fields, record->count, sizeof(Component), compare_fields);
    Symbols labels = {0};
    Types types = {0};
    for (size_t i = 0; i < record->count; i++) {
        VECTOR_PUSH(&labels, field_label(fields[i].type));
        VECTOR_PUSH(&types, field_type(fields[i].type));
    }
    return type_record(labels, types);
}

/* A plain type with the fields of all its records in order of label. */
static const Type *sort_fields(const Type *type) {
    const Type *sorted = table_get(table_cache(&sorted_types), type);
    if (sorted != NULL) {
        return sorted;
    }
    Types parts = type_parts(type);
    for (size_t i = 0; i < parts.count; i++) {
        parts.items[i] = sort_fields(parts.items[i]);
    }
    sorted = type_with_parts(type, parts.items);
    if (type->kind == TYPE_RECORD) {
        sorted = sort_record(sorted);
    }
    table_put(&sorted_types, type, sorted);
    return sorted;
}

bool is_interchangeable(const Type *left, const Type *right) {
    return type_same(left, right) || left->has_error || right->has_error ||
           sort_fields(left->plain) == sort_fields(right->plain);
}
