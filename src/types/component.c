/* Finding components: by a walk, or through an index once a wide type has been asked often. */
#include "types/component.h"

#include <stdlib.h>

#include "support/memory.h"
#include "support/table.h"
#include "types/substitute.h"

/* An index costs about as much as this many walks, and many wide types are asked only once. */
enum {
    WALKS_BEFORE_INDEX = 16,
    NARROW_WIDTH = 8
};

/* What a walk looks for. */
typedef struct {
    enum {
        WANT_ALL,
        WANT_KIND,
        WANT_LABEL,
    } want;
    TypeKind kind;
    const Symbol *label;
} Query;

/* The components of A come first in A & B, so one index serves both. A record that is merged field
 * by field then has one index, and not one for each step. */
typedef struct {
    const Type *widest; /* of the types that share it */
    size_t walks;
    Components all;
    Components by_kind[TYPE_KIND_COUNT];
    Table by_label;
} Index;

static Table indexes;

static bool wants(const Query *query, TypeKind kind, const Symbol *label) {
    switch (query->want) {
    case WANT_KIND:
        return kind == query->kind;
    case WANT_LABEL:
        return label == query->label;
    default:
        return true;
    }
}

static void walk(const Type *type, uint32_t position, const Query *query, Components *found) {
    const Type *shape = type_expanded(type);
    if (shape->kind == TYPE_INTERSECTION) {
        walk(shape->parts[0], position, query, found);
        walk(shape->parts[1], position + shape->parts[0]->width, query, found);
    } else if (shape->width == 1) {
        if (wants(query, shape->kind, shape->kind == TYPE_RECORD ? shape->labels[0] : NULL)) {
            VECTOR_PUSH(found, ((Component){type, position}));
        }
    } else {
        for (uint32_t i = 0; i < shape->width; i++) {
            if (wants(query, TYPE_RECORD, shape->labels[i])) {
                const Type *field = type_field(shape->labels[i], shape->parts[i]);
                VECTOR_PUSH(found, ((Component){field, position + i}));
            }
        }
    }
}

static void add_to_index(Index *index, Component component) {
    VECTOR_PUSH(&index->by_kind[type_kind(component.type)], component);
    if (type_kind(component.type) != TYPE_RECORD) {
        return;
    }
    Components *fields = table_get(&index->by_label, field_label(component.type));
    if (fields == NULL) {
        fields = NEW(Components);
        table_put(&index->by_label, field_label(component.type), fields);
    }
    VECTOR_PUSH(fields, component);
}

static void extend_index(Index *index, const Type *type, uint32_t position) {
    size_t first = index->all.count;
    walk(type, position, &(Query){.want = WANT_ALL}, &index->all);
    for (size_t i = first; i < index->all.count; i++) {
        add_to_index(index, index->all.items[i]);
    }
}

static Index *share_or_start_index(const Type *type) {
    const Type *left = type->kind == TYPE_INTERSECTION ? type_expanded(type->parts[0]) : NULL;
    Index *index = left == NULL ? NULL : table_get(&indexes, left);
    if (index == NULL || index->widest != left) {
        index = NEW(Index);
    } else if (index->walks >= WALKS_BEFORE_INDEX) {
        extend_index(index, type->parts[1], left->width);
    }
    index->widest = type;
    table_put(&indexes, type, index);
    return index;
}

/* NULL while a walk is cheaper. */
static const Index *index_for(const Type *type) {
    if (type->width <= NARROW_WIDTH) {
        return NULL;
    }
    Index *index = table_get(table_cache(&indexes), type_expanded(type));
    if (index == NULL) {
        index = share_or_start_index(type_expanded(type));
    }
    index->walks++;
    if (index->walks == WALKS_BEFORE_INDEX) {
        extend_index(index, index->widest, 0);
    }
    return index->walks >= WALKS_BEFORE_INDEX ? index : NULL;
}

static Components look_up(const Index *index, Query query) {
    if (query.want != WANT_LABEL) {
        return query.want == WANT_ALL ? index->all : index->by_kind[query.kind];
    }
    const Components *fields = table_get(&index->by_label, query.label);
    return fields == NULL ? (Components){0} : *fields;
}

static Components find(const Type *type, Query query) {
    Components found = {0};
    const Index *index = index_for(type);
    if (index == NULL) {
        walk(type, 0, &query, &found);
        return found;
    }
    found = look_up(index, query);
    while (found.count > 0 && VECTOR_LAST(&found).position >= type->width) {
        found.count--;
    }
    return found;
}

Components type_components(const Type *type) {
    return find(type, (Query){.want = WANT_ALL});
}

Components type_fields(const Type *type, const Symbol *label) {
    return find(type, (Query){.want = WANT_LABEL, .label = label});
}

Components type_components_of_kind(const Type *type, TypeKind kind) {
    return find(type, (Query){.want = WANT_KIND, .kind = kind});
}

bool type_is_empty(const Type *type) {
    return type_components_of_kind(type, TYPE_NEVER).count > 0;
}

Components type_components_like(const Type *type, const Type *component) {
    if (type_kind(component) == TYPE_RECORD) {
        return type_fields(type, field_label(component));
    }
    return type_components_of_kind(type, type_kind(component));
}

static int compare_fields(const void *left, const void *right) {
    const Component *first = left;
    const Component *second = right;
    int order = symbol_compare(field_label(first->type), field_label(second->type));
    if (order != 0) {
        return order;
    }
    return first->position < second->position ? -1 : 1;
}

Components type_sorted_fields(const Type *record) {
    size_t count = type_part_count(record);
    Component *fields = memory_copy(type_components(record).items, count * sizeof(Component));
    qsort(fields, count, sizeof(Component), compare_fields);
    return (Components){fields, count, count};
}

Types components_types(Components components) {
    Types types = {0};
    for (size_t i = 0; i < components.count; i++) {
        VECTOR_PUSH(&types, components.items[i].type);
    }
    return types;
}

const Type *type_of_components(Types components) {
    Symbols labels = {0};
    Types fields = {0};
    for (size_t i = 0; i < components.count; i++) {
        if (type_kind(components.items[i]) != TYPE_RECORD) {
            return type_intersect_all(components);
        }
        VECTOR_PUSH(&labels, field_label(components.items[i]));
        VECTOR_PUSH(&fields, field_type(components.items[i]));
    }
    return type_record(labels, fields);
}

const Type *type_side(const Type *type, size_t index) {
    const Type *shape = type_expanded(type);
    return shape->kind == TYPE_RECORD ? type_field(shape->labels[index], shape->parts[index])
                                      : shape->parts[index];
}

const Type *component_result(const Type *component, const Type *argument) {
    return type_kind(component) == TYPE_FORALL
               ? type_open(component, argument)
               : type_part(component, type_part_count(component) - 1);
}

Types components_results(Components components, const Type *argument) {
    Types results = {0};
    for (size_t i = 0; i < components.count; i++) {
        VECTOR_PUSH(&results, component_result(components.items[i].type, argument));
    }
    return results;
}

const Type *components_opened(Components components, const Type *argument) {
    const Type *all = type_top();
    for (size_t i = 0; i < components.count; i++) {
        const Type *next = component_result(components.items[i].type, argument);
        all = i == 0 ? next : type_intersection(all, next);
    }
    return all;
}

const Type *components_result(Components components) {
    return components_opened(components, NULL);
}

typedef struct {
    ComponentTest *is_dropped;
    const void *context;
} Filter;

/* This and the next return NULL if nothing is left. */
static const Type *drop_from_record(const Type *record, const Filter *filter) {
    Symbols labels = {0};
    Types fields = {0};
    for (size_t i = 0; i < record->count; i++) {
        if (!filter->is_dropped(type_field(record->labels[i], record->parts[i]), filter->context)) {
            VECTOR_PUSH(&labels, record->labels[i]);
            VECTOR_PUSH(&fields, record->parts[i]);
        }
    }
    return labels.count == 0 ? NULL : type_record(labels, fields);
}

static const Type *drop(const Type *type, const Filter *filter) {
    const Type *shape = type_expanded(type);
    if (shape->width == 1) {
        return filter->is_dropped(type, filter->context) ? NULL : type;
    }
    if (shape->kind == TYPE_RECORD) {
        const Type *rest = drop_from_record(shape, filter);
        return rest == shape ? type : rest;
    }
    const Type *left = drop(shape->parts[0], filter);
    const Type *right = drop(shape->parts[1], filter);
    if (left == NULL || right == NULL) {
        return left == NULL ? right : left;
    }
    bool is_whole = left == shape->parts[0] && right == shape->parts[1];
    return is_whole ? type : type_intersection(left, right);
}

const Type *type_filter(const Type *type, ComponentTest *is_dropped, const void *context) {
    const Type *rest = drop(type, &(Filter){is_dropped, context});
    return rest == NULL ? type_top() : rest;
}

static bool has_label(const Type *component, const void *label) {
    return type_kind(component) == TYPE_RECORD && field_label(component) == label;
}

const Type *type_without(const Type *type, const Symbol *label) {
    return type_filter(type, has_label, label);
}
