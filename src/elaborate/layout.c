#include "elaborate/layout.h"

#include "core/build.h"
#include "elaborate/convert/view.h"
#include "elaborate/derive/ability.h"
#include "elaborate/union/union.h"
#include "support/fatal.h"
#include "support/memory.h"
#include "types/component.h"
#include "types/recursive.h"

bool is_lazy_label(const Elaborator *elaborator, const Symbol *label) {
    return table_get(&elaborator->lazy_labels, label) != NULL;
}

const Term *field_store(const Elaborator *elaborator, const Symbol *label, const Term *value) {
    return is_lazy_label(elaborator, label) ? term_ready(value) : value;
}

const Term *field_load(const Elaborator *elaborator, const Symbol *label, const Term *stored) {
    return is_lazy_label(elaborator, label) ? term_force(elaborator->span, stored) : stored;
}

const size_t *layout_slots(Elaborator *elaborator, const Type *record) {
    record = type_expanded(record)->plain;
    size_t *slots = table_get(&elaborator->slots, record);
    if (slots != NULL) {
        return slots;
    }
    Components fields = type_sorted_fields(record);
    slots = NEW_ARRAY(size_t, record->count);
    for (size_t slot = 0; slot < record->count; slot++) {
        slots[fields.items[slot].position] = slot;
    }
    table_put(&elaborator->slots, record, slots);
    return slots;
}

size_t layout_slot(Elaborator *elaborator, const Type *type, size_t index) {
    return type_kind(type) == TYPE_RECORD ? layout_slots(elaborator, type)[index] : index;
}

Path layout_path(Elaborator *elaborator, const Type *type, size_t position) {
    Path path = {0};
    while (type_kind(type) == TYPE_INTERSECTION) {
        size_t left_width = type_part(type, 0)->width;
        size_t side = 0;
        if (position >= left_width) {
            position -= left_width;
            side = 1;
        }
        path_extend(&path, side);
        type = type_part(type, side);
    }
    if (type_kind(type) == TYPE_RECORD && type_part_count(type) > 1) {
        path_extend(&path, layout_slots(elaborator, type)[position]);
    }
    return path;
}

const Term *layout_load(Elaborator *elaborator, const Type *type, const Term *value, size_t index) {
    if (type_kind(type) != TYPE_RECORD) {
        return term_project(value, index, 1);
    }
    const Term *stored = path_project(value, layout_path(elaborator, type, index));
    return field_load(elaborator, type_expanded(type)->labels[index], stored);
}

static Types layout_all(Elaborator *elaborator, Types types) {
    Types layouts = {.items = NEW_ARRAY(const Type *, types.count), .count = types.count};
    for (size_t i = 0; i < types.count; i++) {
        layouts.items[i] = layout(elaborator, types.items[i]);
    }
    return layouts;
}

static const DataType *layout_data(Elaborator *elaborator, const DataType *data) {
    DataType *core = table_get(&elaborator->core_data, data);
    if (core != NULL) {
        return core;
    }
    core = NEW(DataType);
    core->name = data->name;
    core->span = data->span;
    core->parameters = data->parameters;
    core->uses = data->uses;
    core->is_list = data->is_list;
    core->c_type = data->c_type;

    /* Its fields may lead back to it. */
    table_put(&elaborator->core_data, data, core);
    VECTOR_PUSH(&elaborator->data, core);
    for (size_t i = 0; i < data->constructors.count; i++) {
        Constructor *constructor = memory_copy(data->constructors.items[i], sizeof(Constructor));
        constructor->data = core;
        constructor->fields = layout_all(elaborator, constructor->fields);
        VECTOR_PUSH(&core->constructors, constructor);
    }
    return core;
}

const Constructor *layout_constructor(Elaborator *elaborator, const Constructor *constructor) {
    return layout_data(elaborator, constructor->data)->constructors.items[constructor->index];
}

static const RecursiveType *layout_recursive(Elaborator *elaborator,
                                             const RecursiveType *recursive) {
    RecursiveType *core = table_get(&elaborator->core_data, recursive);
    if (core == NULL) {
        core = memory_copy(recursive, sizeof *recursive);
        core->uses = NEW_ARRAY(ArgumentUse, recursive->parameters.count);
        core->own_width = 1;
        core->has_operators = false;
        core->always_tells = true; /* nothing asks that of core */
        table_put(&elaborator->core_data, recursive, core);
        core->body = layout(elaborator, recursive->body);
    }
    return core;
}

static const Type *layout_record(Elaborator *elaborator, const Type *record) {
    const size_t *slots = layout_slots(elaborator, record);
    Types parts = type_parts(record);
    for (size_t i = 0; i < record->count; i++) {
        const Type *part = layout(elaborator, record->parts[i]);
        bool is_lazy = is_lazy_label(elaborator, record->labels[i]);
        parts.items[slots[i]] = is_lazy ? type_lazy(part) : part;
    }
    return product_type(parts);
}

static const Type *lay_out(Elaborator *elaborator, const Type *type) {
    switch (type->kind) {
    case TYPE_INTERSECTION:
        return type_tuple(layout_all(elaborator, type_parts(type)));
    case TYPE_UNION:
        return sum_layout(elaborator, type);
    case TYPE_RECORD:
        return layout_record(elaborator, type);
    case TYPE_TRAIT: {
        Types parts = layout_all(elaborator, type_parts(type));
        return type_function(type_lazy(parts.items[0]), parts.items[1]);
    }
    case TYPE_FORALL:
        return layout_with_abilities(elaborator, type, layout(elaborator, type->parts[1]));
    case TYPE_DATA: {
        const DataType *data = layout_data(elaborator, type->data);
        return type_data(data, layout_all(elaborator, type_parts(type)));
    }
    case TYPE_RECURSIVE: {
        Types arguments = {(const Type **)type->parts, type->count, type->count};
        return type_recursive(layout_recursive(elaborator, type->recursive),
                              layout_all(elaborator, arguments));
    }
    case TYPE_REF:
    case TYPE_ARRAY:
        return view_layout(elaborator, type->kind, layout(elaborator, type->parts[0]));
    case TYPE_NEVER:
        return type_binder(symbol_of("X"), 0, type_top(), type_bound(0));
    case TYPE_FUNCTION:
    case TYPE_APPLICATION:
    case TYPE_OPERATOR:
    case TYPE_TUPLE:
        return type_with_parts(type, layout_all(elaborator, type_parts(type)).items);
    case TYPE_TOP:
    case TYPE_BASE:
    case TYPE_VARIABLE:
    case TYPE_BOUND:
        return type;
    case TYPE_LAZY:
    case TYPE_ALIAS:
    case TYPE_UNKNOWN:
    case TYPE_HOLE:
    case TYPE_ERROR:
        break;
    }
    fatal_fault("a type that has no layout was left in a checked program");
}

const Type *layout(Elaborator *elaborator, const Type *type) {
    const Type *core = table_get(&elaborator->layouts, type->plain);
    if (core == NULL) {
        core = lay_out(elaborator,
                       type->plain->kind == TYPE_RECURSIVE ? type->plain : type_expanded(type));
        table_put(&elaborator->layouts, type->plain, core);
    }
    return core;
}
