/* The two types must have one structure. Going round a cycle changes nothing, so the question holds
 * when it comes up again. */
#include "elaborate/union/widen.h"

#include "types/disjoint.h"
#include "types/subtype.h"
#include "types/union/cases.h"
#include "types/union/union.h"
#include "types/variance.h"

static bool keeps(Elaborator *elaborator, const Type *from, const Type *to);

static bool keeps_tag(Elaborator *elaborator, const Type *from, size_t index, const Type *to) {
    const Type *part = type_part(from, index);
    size_t namesake = union_part_tagged(to, union_tag(from, index));
    if (namesake == type_part_count(to)) {
        return false;
    }
    const Type *target = type_part(to, namesake);
    if (type_same(part, target)) {
        return true;
    }
    return !type_has_cases(part) && !type_is_empty(part) &&
           type_is_alike(alternatives_fitting(part, to).items[0], target) &&
           keeps(elaborator, part, target);
}

/* Converting a merge makes a top-like component anew, even if its type does not change. */
static bool keeps_side(Elaborator *elaborator, const Type *from, const Type *to, size_t index) {
    const Type *side = type_side(to, index);
    if (side->is_top_like) {
        return false;
    }
    if (type_kind(to) == TYPE_INTERSECTION) {
        return is_disjoint(type_part(from, 0), type_part(from, 1)) &&
               keeps(elaborator, type_part(from, index), side);
    }
    Components fields = type_fields(from, field_label(side));
    return fields.count == 1 && type_fields(to, field_label(side)).count == 1 &&
           keeps(elaborator, field_type(fields.items[0].type), field_type(side));
}

static bool keeps_part(Elaborator *elaborator, const Type *from, const Type *to, size_t index) {
    switch (variance_of_part(to, index, VARIANCE_COVARIANT)) {
    case VARIANCE_COVARIANT:
        return keeps(elaborator, type_part(from, index), type_part(to, index));
    case VARIANCE_CONTRAVARIANT:
        return keeps(elaborator, type_part(to, index), type_part(from, index));
    default:
        return type_same(type_part(from, index), type_part(to, index));
    }
}

static bool decide(Question question, void *elaborator) {
    const Type *from = question.first;
    const Type *to = question.second;
    bool is_union = type_kind(from) == TYPE_UNION && type_kind(to) == TYPE_UNION;
    bool is_kept = (is_union || type_same_head(from, to)) && type_kind(to) != TYPE_FORALL &&
                   !to->is_top_like && is_subtype(from, to);
    for (size_t i = 0; is_kept && i < type_part_count(from); i++) {
        if (is_union) {
            is_kept = keeps_tag(elaborator, from, i, to);
        } else if (type_family(type_kind(to)) == TYPE_FAMILY_MERGE) {
            is_kept = keeps_side(elaborator, from, to, i);
        } else {
            is_kept = keeps_part(elaborator, from, to, i);
        }
    }
    return is_kept;
}

static bool keeps(Elaborator *elaborator, const Type *from, const Type *to) {
    return type_same(from, to) ||
           inquire(&elaborator->widenings, question_about(from, to), decide, elaborator);
}

bool only_widens(Elaborator *elaborator, const Type *from, const Type *to) {
    return from->has_union && to->has_union && keeps(elaborator, from, to);
}
