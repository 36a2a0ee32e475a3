/* Making values, and finding their parts. */
#include "eval/value.h"

#include <string.h>

#include "support/memory.h"
#include "support/table.h"

/* In the arena, like the trees that refer to it. */
static Value string_constant(const Symbol *text) {
    fa_string *string = memory_allocate(sizeof(fa_string) + text->length + 1);
    string->length = text->length;
    memcpy(string->bytes, text->text, text->length);
    return fa_from_pointer(string);
}

Value value_of_literal(Literal literal) {
    switch (literal.base) {
    case BASE_INT:
        return fa_from_int(literal.integer);
    case BASE_DOUBLE:
        return fa_from_double(literal.real);
    case BASE_CHAR:
        return literal.character;
    case BASE_STRING:
        return string_constant(literal.string);
    case BASE_BOOL:
        return literal.boolean;
    default:
        return FA_UNIT;
    }
}

Value value_merge(Value left, Value right) {
    Merge *merge = value_allocate(sizeof(Merge));
    *merge = (Merge){left, right};
    return fa_from_pointer(merge);
}

Record *record_new(const Type *type) {
    Record *record = value_allocate(sizeof(Record) + type_part_count(type) * sizeof(Member));
    record->type = type_expanded(type)->plain;
    return record;
}

Data *data_new(const Constructor *constructor) {
    Data *data = value_allocate(sizeof(Data) + constructor->fields.count * sizeof(Value));
    data->constructor = constructor;
    return data;
}

/* Goes down through merges to what holds a position, and makes the position relative to that. */
static TypedValue descend(TypedValue whole, uint32_t *position) {
    while (type_kind(whole.type) == TYPE_INTERSECTION) {
        uint32_t left_width = type_part(whole.type, 0)->width;
        bool is_right = *position >= left_width;
        if (is_right) {
            *position -= left_width;
        }
        whole = value_part(whole, is_right);
    }
    return whole;
}

TypedValue value_component(TypedValue whole, uint32_t position) {
    return descend(whole, &position);
}

/* Where each field of `seen` is in a record of type `made`. The orders can differ, since a
 * Ref[{a : A, b : B}] is a Ref[{b : B, a : A}] too. Fields of one label keep theirs. */
static const uint32_t *member_order(const Type *made, const Type *seen) {
    static Table known;
    uint32_t *order = table_get_pair(table_cache(&known), made, seen);
    if (order != NULL) {
        return order;
    }
    order = NEW_ARRAY(uint32_t, seen->count);
    for (size_t i = 0; i < seen->count; i++) {
        Components there = type_fields(made, seen->labels[i]);
        Components here = type_fields(seen, seen->labels[i]);
        for (size_t k = 0; k < here.count; k++) {
            order[here.items[k].position] = there.items[k].position;
        }
    }
    table_put_pair(&known, made, seen, order);
    return order;
}

Member value_member(TypedValue whole, uint32_t position) {
    TypedValue holder = descend(whole, &position);
    if (holder.value == TOP) {
        return (Member){.value = TOP};
    }
    const Record *record = fa_to_pointer(holder.value);
    const Type *seen = type_expanded(holder.type)->plain;
    if (record->type != seen) {
        position = member_order(record->type, seen)[position];
    }
    return record->members[position];
}

const Type *const *data_field_types(const Constructor *constructor, const Type *instance) {
    static Table known;
    const Type **types = table_get_pair(table_cache(&known), constructor, instance);
    if (types != NULL || constructor->fields.count == 0) {
        return types;
    }
    types = NEW_ARRAY(const Type *, constructor->fields.count);
    for (size_t i = 0; i < constructor->fields.count; i++) {
        types[i] = constructor_field(constructor, i, instance);
    }
    table_put_pair(&known, constructor, instance, types);
    return types;
}
