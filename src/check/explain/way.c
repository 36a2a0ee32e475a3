/* The way to a place deep in a type. */
#include "check/explain/explain.h"
#include "support/memory.h"
#include "types/print/print.h"
#include "types/substitute.h"

enum {
    STEPS_AT_EACH_END = 8
};

const Way *way_into(const Way *before, const char *step, const Type *whole) {
    bool is_named = whole->has_recursion && whole != type_expanded(whole);
    Way *way = NEW(Way);
    *way = (Way){is_named ? format_string("%s of %s", step, type_show(whole)) : step, before};
    return way;
}

const char *way_show(const Way *way) {
    VECTOR(const char *) steps = {0};
    for (; way != NULL; way = way->before) {
        VECTOR_PUSH(&steps, way->step);
    }
    Text text = {0};
    for (size_t i = 0; i < steps.count; i++) {
        size_t later = steps.count - 1 - i;
        if (i < STEPS_AT_EACH_END || later < STEPS_AT_EACH_END) {
            text_format(&text, "%s, ", steps.items[later]);
        } else if (i == STEPS_AT_EACH_END) {
            text_add(&text, "further in, ");
        }
    }
    return text_string(&text);
}

const char *step_to_part(const Type *whole, size_t index) {
    if (type_kind(whole) == TYPE_RECORD) {
        return format_string("in the field `%s`", field_label(whole)->text);
    }
    if (type_kind(whole) == TYPE_FUNCTION) {
        return index == 0 ? "in the argument" : "in the result";
    }
    if (type_kind(whole) == TYPE_TRAIT) {
        return index == 0 ? "in its `self`" : "in what it provides";
    }
    if (type_kind(whole) == TYPE_FORALL) {
        return format_string("for any %s", type_bound_name(whole)->text);
    }
    if (type_kind(whole) == TYPE_TUPLE) {
        return format_string("in part %zu of the tuple", index + 1);
    }
    if (type_kind(whole) != TYPE_DATA) {
        return "in the contents";
    }
    const DataType *data = type_expanded(whole)->data;
    return data->is_list
               ? "in the elements"
               : format_string("in the %s of %s", data->parameters.items[index]->name->text,
                               data->name->text);
}
