/* The way to a place deep in a type. */
#include "check/explain/explain.h"
#include "support/memory.h"
#include "types/print.h"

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
