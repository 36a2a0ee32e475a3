/* Variance, by a walk that visits each shared part once. */
#include "types/variance.h"

#include "support/table.h"
#include "types/data.h"
#include "types/recursive.h"

static const Variance variances[] = {VARIANCE_UNUSED, VARIANCE_COVARIANT, VARIANCE_CONTRAVARIANT,
                                     VARIANCE_INVARIANT};

static Variance opposite(Variance variance) {
    switch (variance) {
    case VARIANCE_COVARIANT:
        return VARIANCE_CONTRAVARIANT;
    case VARIANCE_CONTRAVARIANT:
        return VARIANCE_COVARIANT;
    default:
        return variance;
    }
}

Variance variance_of_part(const Type *type, size_t index, Variance outer) {
    Variance invariant = outer == VARIANCE_UNUSED ? VARIANCE_UNUSED : VARIANCE_INVARIANT;
    const Type *shape = type_expanded(type);
    switch (type_family(shape->kind)) {
    case TYPE_FAMILY_ARROW:
        return index == 0 ? opposite(outer) : outer;
    case TYPE_FAMILY_CONTAINER:
        if (shape->kind == TYPE_DATA) {
            return shape->data->uses[index].is_covariant ? outer : invariant;
        }
        return shape->kind == TYPE_LAZY ? outer : invariant;
    case TYPE_FAMILY_OPERATOR:
        return invariant;
    case TYPE_FAMILY_LEAF:
    case TYPE_FAMILY_MERGE:
    case TYPE_FAMILY_UNION:
    case TYPE_FAMILY_TUPLE:
    case TYPE_FAMILY_NAME:
        break;
    }
    return outer;
}

static Variance through(Variance place, Variance inner) {
    Variance forward = (place & VARIANCE_COVARIANT) != 0 ? inner : VARIANCE_UNUSED;
    Variance backward = (place & VARIANCE_CONTRAVARIANT) != 0 ? opposite(inner) : VARIANCE_UNUSED;
    return forward | backward;
}

static Variance walk(const Type *type, const TypeVariable *variable, Table *known) {
    if (type->newest_variable < variable->number) {
        return VARIANCE_UNUSED;
    }
    if (type->count == 0) {
        return type == variable->type ? VARIANCE_COVARIANT : VARIANCE_UNUSED;
    }
    const Variance *answer = table_get(known, type);
    if (answer == NULL) {
        unsigned uses = VARIANCE_UNUSED;
        for (size_t i = 0; i < type->count; i++) {
            Variance inner = walk(type->parts[i], variable, known);
            uses |= type->kind == TYPE_RECURSIVE ? through(type->recursive->uses[i].variance, inner)
                                                 : variance_of_part(type, i, inner);
        }
        answer = &variances[uses];
        table_put(known, type, answer);
    }
    return *answer;
}

Variance variance_of_variable(const Type *type, const TypeVariable *variable) {
    Table known = {0};
    return walk(type->plain, variable, &known);
}

bool is_covariant_in(const Type *type, const TypeVariable *variable) {
    Variance variance = variance_of_variable(type, variable);
    return variance == VARIANCE_UNUSED || variance == VARIANCE_COVARIANT;
}
