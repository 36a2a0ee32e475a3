#include "eval/union.h"

#include "support/fatal.h"
#include "types/print/print.h"
#include "types/subtype.h"
#include "types/union/cases.h"
#include "types/union/union.h"

Value union_enclose(const Type *type, TypedValue alternative) {
    size_t index = union_part_holding(type, alternative.type);
    const Type *part = type_part(type, index);
    Value value =
        type_kind(part) == TYPE_UNION ? union_enclose(part, alternative) : alternative.value;
    Tagged *tagged = value_allocate(sizeof(Tagged));
    *tagged = (Tagged){union_tag(type, index), value};
    return fa_from_pointer(tagged);
}

TypedValue union_contents(TypedValue value) {
    while (type_kind(value.type) == TYPE_UNION) {
        value = union_open(value, 0);
    }
    return value;
}

const Symbol *union_tag_at(TypedValue whole, uint32_t position) {
    const Tagged *tagged = fa_to_pointer(value_component(whole, position).value);
    return tagged->tag;
}

TypedValue union_open(TypedValue whole, uint32_t position) {
    if (type_kind(whole.type) == TYPE_UNION) {
        const Tagged *tagged = fa_to_pointer(whole.value);
        if (tagged == NULL) {
            return (TypedValue){TOP, type_top()};
        }
        size_t index = union_part_tagged(whole.type, tagged->tag);
        return (TypedValue){tagged->value, type_part(whole.type, index)};
    }
    TypedValue left = value_part(whole, 0);
    TypedValue right = value_part(whole, 1);
    if (position < left.type->width) {
        left = union_open(left, position);
    } else {
        right = union_open(right, position - left.type->width);
    }
    return (TypedValue){value_merge(left.value, right.value),
                        type_intersection(left.type, right.type)};
}

/* 0 if it does not fit. Only a type argument, or the biased calculus, lets a case fit two. */
static int closeness(const Type *from, const Type *alternative) {
    if (!could_fit(from, alternative) || !is_subtype(from, alternative)) {
        return 0;
    }
    if (type_is_alike(from, alternative)) {
        return 3;
    }
    return is_subtype(alternative, from) ? 2 : 1;
}

const Type *alternative_for(const Type *from, const Type *to) {
    Types alternatives = type_alternatives(to);
    const Type *closest = NULL;
    int best = 0;
    for (size_t i = 0; i < alternatives.count; i++) {
        int next = closeness(from, alternatives.items[i]);
        if (next > best) {
            best = next;
            closest = alternatives.items[i];
        }
    }
    if (closest == NULL) {
        fatal_fault("a value of type %s does not reduce under %s", type_show(from), type_show(to));
    }
    return closest;
}
