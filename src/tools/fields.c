#include "tools/fields.h"

#include "check/union/union.h"
#include "support/table.h"
#include "types/union/union.h"

const Type *type_selected(const Type *owner, const Symbol *label) {
    Types cases = field_depends_on_case(owner, label) ? type_cases(owner)
                                                      : (Types){.items = &owner, .count = 1};
    Types types = {0};
    for (size_t i = 0; i < cases.count; i++) {
        Components fields = type_fields(cases.items[i], label);
        if (fields.count == 0) {
            return NULL;
        }
        VECTOR_PUSH(&types, components_result(fields));
    }
    return types.count == 1 ? types.items[0] : type_join(types);
}

Symbols labels_in(const Type *owner) {
    Components fields = type_components_of_kind(type_unions_as_intersections(owner), TYPE_RECORD);
    Table seen = {0};
    Symbols labels = {0};
    for (size_t i = 0; i < fields.count; i++) {
        const Symbol *label = field_label(fields.items[i].type);
        if (table_get(&seen, label) == NULL) {
            table_put(&seen, label, label);
            VECTOR_PUSH(&labels, label);
        }
    }
    return labels;
}
