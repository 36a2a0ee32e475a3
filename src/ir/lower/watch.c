/* Keeping the user's variables for a debugger.
 *
 * A node `watch` follows each binding, and uses the variable. No pass removes it. */
#include "ir/lower/lowering.h"
#include "support/blame.h"
#include "support/memory.h"

enum {
    MOST_SEARCHED = 256
};

struct Watch {
    const TermVariable *variable;
    const Watch *outer;
};

void watch_variable(Lowering *lowering, const TermVariable *variable) {
    if (!lowering->is_for_debugger || variable->is_temporary ||
        !span_is_users(lowering->builder.span)) {
        return;
    }
    Value *value = table_get(lowering->meanings, variable);
    if (function_of(value) != NULL) {
        return; /* it would no longer be only called */
    }
    if (value->name != variable->name) { /* closures are to capture it by this name */
        Value *named = lower_binder(lowering, variable);
        build_copies(&lowering->builder, values_of(named), values_of(value));
        value = named;
    }
    build_support(&lowering->builder, variable_of_type(variable->name, variable->type), "watch",
                  values_of(value));
    Watch watch = {variable, lowering->watches};
    lowering->watches = memory_copy(&watch, sizeof watch);
}

static const TermVariable *find_watched(const Watch *watch, const Symbol *name) {
    for (size_t i = 0; watch != NULL && i < MOST_SEARCHED; i++, watch = watch->outer) {
        if (watch->variable->name == name) {
            return watch->variable;
        }
    }
    return NULL;
}

/* Only a value of a base type is sure to keep no stream alive. */
void end_watches(Lowering *lowering, const Watch *outer) {
    for (const Watch *watch = lowering->watches; watch != outer; watch = watch->outer) {
        const TermVariable *hidden = find_watched(outer, watch->variable->name);
        if (hidden != NULL && type_kind(hidden->type) == TYPE_BASE) {
            watch_variable(lowering, hidden);
        }
    }
    lowering->watches = outer;
}
