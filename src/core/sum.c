#include "core/sum.h"

#include "types/inquiry.h"
#include "types/union/union.h"
#include "types/variance.h"

bool core_has_constructor(const Type *type, const Constructor *constructor) {
    if (type_kind(type) == TYPE_UNION) {
        return constructor->data->is_of_tags &&
               union_part_tagged(type, constructor->name) < type_part_count(type);
    }
    return type_kind(type) == TYPE_DATA && constructor->data == type_expanded(type)->data;
}

size_t core_constructor_count(const Type *type) {
    return type_kind(type) == TYPE_UNION ? type_part_count(type)
                                         : type_expanded(type)->data->constructors.count;
}

const Type *core_field(const Constructor *constructor, size_t index, const Type *type) {
    return type_kind(type) == TYPE_UNION
               ? type_part(type, union_part_tagged(type, constructor->name))
               : constructor_field(constructor, index, type);
}

static bool sum_widens(const Type *from, const Type *to) {
    for (size_t i = 0; i < type_part_count(from); i++) {
        size_t index = union_part_tagged(to, union_tag(from, i));
        if (index == type_part_count(to) ||
            !core_widens(type_part(from, i), type_part(to, index))) {
            return false;
        }
    }
    return true;
}

static bool part_widens(const Type *from, const Type *to, size_t index) {
    switch (variance_of_part(to, index, VARIANCE_COVARIANT)) {
    case VARIANCE_COVARIANT:
        return core_widens(type_part(from, index), type_part(to, index));
    case VARIANCE_CONTRAVARIANT:
        return core_widens(type_part(to, index), type_part(from, index));
    default:
        return type_same(type_part(from, index), type_part(to, index));
    }
}

static bool decide(Question question, void *unused) {
    (void)unused;
    const Type *from = question.first;
    const Type *to = question.second;
    if (type_kind(from) == TYPE_UNION && type_kind(to) == TYPE_UNION) {
        return sum_widens(from, to);
    }
    bool widens = type_same_head(from, to) && type_kind(to) != TYPE_FORALL;
    for (size_t i = 0; widens && i < type_part_count(to); i++) {
        widens = part_widens(from, to, i);
    }
    return widens;
}

bool core_widens(const Type *from, const Type *to) {
    static Inquiry answers;
    return type_same(from, to) ||
           inquire(inquiry_cache(&answers), question_about(from, to), decide, NULL);
}
