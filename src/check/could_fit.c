/* Telling an argument of the wrong shape from one that merely says too little.
 *
 * Either leaves an unknown unsolved, but only the second is a failure to infer. An unknown fits
 * anything here, and only the outer few levels are compared. */
#include "check/solver.h"
#include "types/component.h"
#include "types/subtype.h"

enum {
    LEVELS_COMPARED = 4
};

static bool could_fit_within(const Type *from, const Type *to, size_t levels);

static bool could_supply(Components alike, const Type *to, size_t levels) {
    if (alike.count != 1) {
        return alike.count > 0;
    }
    const Type *from = alike.items[0].type;
    if (!type_same_head(from, to)) {
        return false;
    }
    for (size_t i = 0; i < type_part_count(to) && type_kind(to) != TYPE_FORALL; i++) {
        bool is_input = variance_of_part(to, i, VARIANCE_COVARIANT) == VARIANCE_CONTRAVARIANT;
        const Type *given = type_part(is_input ? to : from, i);
        const Type *taken = type_part(is_input ? from : to, i);
        if (!could_fit_within(given, taken, levels - 1)) {
            return false;
        }
    }
    return true;
}

static bool could_fit_within(const Type *from, const Type *to, size_t levels) {
    if (!from->has_unknown && !to->has_unknown) {
        return is_subtype(from, to);
    }
    if (levels == 0 || from->has_error || to->has_error ||
        type_components_of_kind(from, TYPE_UNKNOWN).count > 0) {
        return true;
    }
    Components parts = type_components(to);
    for (size_t i = 0; i < parts.count; i++) {
        const Type *part = parts.items[i].type;
        if (part->is_top_like || type_kind(part) == TYPE_UNKNOWN) {
            continue;
        }
        if (!could_supply(type_components_like(from, part), part, levels)) {
            return false;
        }
    }
    return true;
}

bool could_fit(const Type *from, const Type *to) {
    return could_fit_within(from, to, LEVELS_COMPARED);
}
