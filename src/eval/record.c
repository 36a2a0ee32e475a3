/* Reading the fields of a value, and copying it with some of them replaced or left out. */
#include "eval/record.h"

#include "eval/thunk.h"
#include "support/memory.h"
#include "support/table.h"

/* Where the new value of a field comes from. If several fields share a label, the value written
 * for it is a merge with a part for each, nested to the left. */
typedef struct {
    bool is_replaced;
    size_t written;     /* which field of the `with` */
    size_t later_count; /* of the fields of that label */
    bool is_first;
} Replacement;

/* One for each component of the subject. */
static const Replacement *replacements_for(const Typed *with) {
    static Table known;
    Replacement *replacements = table_get(table_cache(&known), with);
    if (replacements != NULL) {
        return replacements;
    }
    const Type *type = with->record.subject->type;
    replacements = NEW_ARRAY(Replacement, type->width);
    for (size_t i = 0; i < with->record.fields.count; i++) {
        Components fields = type_fields(type, with->record.fields.items[i].label);
        for (size_t k = 0; k < fields.count; k++) {
            replacements[fields.items[k].position] =
                (Replacement){true, i, fields.count - 1 - k, k == 0};
        }
    }
    table_put(&known, with, replacements);
    return replacements;
}

static Value replacement_value(const Replacement *replacement, const Value *values) {
    Value value = values[replacement->written];
    for (size_t i = 0; i < replacement->later_count && value != TOP; i++) {
        value = ((const Merge *)fa_to_pointer(value))->left;
    }
    if (replacement->is_first || value == TOP) {
        return value;
    }
    return ((const Merge *)fa_to_pointer(value))->right;
}

static Value replace(TypedValue subject, const Replacement *replacements, const Value *values) {
    if (type_kind(subject.type) == TYPE_INTERSECTION) {
        TypedValue left = value_part(subject, 0);
        return value_merge(
            replace(left, replacements, values),
            replace(value_part(subject, 1), replacements + left.type->width, values));
    }
    if (type_kind(subject.type) != TYPE_RECORD) {
        return subject.value;
    }
    Record *record = record_new(subject.type);
    for (uint32_t i = 0; i < subject.type->width; i++) {
        record->members[i] = replacements[i].is_replaced
                                 ? (Member){.value = replacement_value(&replacements[i], values)}
                                 : value_member(subject, i);
    }
    return fa_from_pointer(record);
}

Value record_with(TypedValue subject, const Typed *with, const Value *values) {
    return replace(subject, replacements_for(with), values);
}

static const Type *record_type_without(const Type *record, const Symbol *label) {
    static Table known;
    const Type *rest = table_get_pair(table_cache(&known), record, label);
    if (rest == NULL) {
        rest = type_without(record, label);
        table_put_pair(&known, record, label, rest);
    }
    return rest;
}

/* Drops the fields from `*value`. False if nothing at all is left. */
static bool drop(Value *value, const Type *type, const Symbol *label) {
    TypedValue subject = {*value, type};
    if (type_kind(type) == TYPE_INTERSECTION) {
        TypedValue left = value_part(subject, 0);
        TypedValue right = value_part(subject, 1);
        bool has_left = drop(&left.value, left.type, label);
        bool has_right = drop(&right.value, right.type, label);
        if (has_left && has_right) {
            *value = value_merge(left.value, right.value);
        } else {
            *value = has_left ? left.value : right.value;
        }
        return has_left || has_right;
    }
    if (type_kind(type) != TYPE_RECORD) {
        return true;
    }
    const Type *rest = record_type_without(type, label);
    if (type_kind(rest) == TYPE_TOP) {
        return false;
    }
    Record *record = record_new(rest);
    size_t count = 0;
    for (uint32_t i = 0; i < type->width; i++) {
        if (type_expanded(type)->labels[i] != label) {
            record->members[count++] = value_member(subject, i);
        }
    }
    *value = fa_from_pointer(record);
    return true;
}

Value record_without(TypedValue subject, const Symbol *label) {
    return drop(&subject.value, subject.type, label) ? subject.value : TOP;
}

Value record_read(TypedValue subject, Components fields) {
    Value merged = TOP;
    for (size_t i = 0; i < fields.count; i++) {
        Value value = member_force(value_member(subject, fields.items[i].position));
        merged = i == 0 ? value : value_merge(merged, value);
    }
    return merged;
}
