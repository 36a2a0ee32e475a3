/* Hashing a value as its type directs. */
#include "eval/ability/hash.h"

#include "eval/ability/ability.h"
#include "eval/call.h"
#include "eval/thunk.h"
#include "eval/union.h"
#include "fandc/primitives.h"
#include "types/ability.h"

static Value hash_literal(Value seed, Value value, BaseType base) {
    switch (base) {
    case BASE_INT:
        return seed + value;
    case BASE_STRING:
        return seed + fa_string_seeded_hash(seed, value);
    case BASE_DOUBLE:
        return seed + fa_int_stir(seed + fa_double_hash(value));
    case BASE_CHAR:
        return seed + fa_int_stir(seed + value);
    case BASE_BOOL:
        return value ? seed + fa_int_stir(seed) : seed;
    default:
        return seed;
    }
}

/* What the fields of one label add to the seed, from `*next` on. */
static Value share_of_label(Value seed, TypedValue merge, Components sorted, size_t *next) {
    const Symbol *label = field_label(sorted.items[*next].type);
    seed = fa_int_stir(seed + (Value)label_number(label));
    Value state = seed;
    for (; *next < sorted.count && field_label(sorted.items[*next].type) == label; ++*next) {
        Component field = sorted.items[*next];
        Value contents = member_force(value_member(merge, field.position));
        state += value_hash(seed, (TypedValue){contents, field_type(field.type)}) - seed;
    }
    return fa_int_stir(state) - fa_int_stir(seed);
}

static Value hash_merge(Value seed, TypedValue merge) {
    Components sorted = components_in_order(merge.type);
    Value sum = seed;
    for (size_t next = 0; next < sorted.count;) {
        if (type_kind(sorted.items[next].type) == TYPE_RECORD) {
            sum += share_of_label(seed, merge, sorted, &next);
        } else {
            sum += value_hash(seed, value_component(merge, sorted.items[next++].position)) - seed;
        }
    }
    return sum;
}

/* Hashes all the parts but the last, and returns the seed for that. */
static Value hash_leading(Value seed, const Value *parts, const Type *const *types, size_t count) {
    Value state = seed;
    for (size_t i = 0; i + 1 < count; i++) {
        state = value_hash(state, (TypedValue){parts[i], types[i]});
        state = seed + fa_int_stir(state) - fa_int_stir(seed);
    }
    return state;
}

/* The last part is followed by a loop, since a list may be long. */
Value value_hash(Value seed, TypedValue value) {
    fa_probe_stack();
    for (;;) {
        call_stop_if_interrupted();
        value.type = unsealed(value.type);
        const Type *type = type_expanded(value.type);
        TypeKind kind = type->is_top_like ? TYPE_TOP : type->kind;
        if (kind == TYPE_UNION) {
            value = union_contents(value);
        } else if (kind == TYPE_TUPLE) {
            seed = hash_leading(seed, fa_to_pointer(value.value), type->parts, type->count);
            value = value_part(value, type->count - 1);
        } else if (kind == TYPE_DATA && type->data->key != NULL) {
            value = apply_member(type->data->key, value);
        } else if (kind == TYPE_DATA) {
            const Data *data = fa_to_pointer(value.value);
            const Type *const *types = data_field_types(data->constructor, type);
            size_t count = data->constructor->fields.count;
            seed = hash_leading(fa_int_stir(seed + data->constructor->index), data->fields, types,
                                count);
            value = count == 0 ? (TypedValue){TOP, type_top()}
                               : (TypedValue){data->fields[count - 1], types[count - 1]};
        } else if (type_family(kind) == TYPE_FAMILY_MERGE) {
            return hash_merge(seed, value);
        } else {
            return kind == TYPE_BASE ? hash_literal(seed, value.value, type->base) : seed;
        }
    }
}
