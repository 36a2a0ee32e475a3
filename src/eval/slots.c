/* Slots are handed out as from a stack. A closure copies just the variables that it uses, so that
 * it keeps nothing else alive. */
#include "eval/slots.h"

#include "support/fatal.h"
#include "support/memory.h"

Slots *slots_open(Slots *outer, const Typed *typed) {
    Slots *slots = NEW(Slots);
    *slots = (Slots){.outer = outer,
                     .closure = node_for(NODE_CLOSURE, typed),
                     .function = NEW(Function),
                     .lazy = outer == NULL ? NEW(Table) : outer->lazy,
                     .keeps_trail = outer != NULL && outer->keeps_trail};
    slots->closure->function = slots->function;
    slots_reserve(slots, CLOSURE_SLOT + 1);
    return slots;
}

const Node *slots_close(Slots *slots, size_t arity, const Node *body) {
    slots->function->arity = arity;
    slots->function->body = body;
    return slots->closure;
}

size_t slots_reserve(Slots *slots, size_t count) {
    size_t first = slots->in_use;
    slots->in_use += count;
    if (slots->in_use > slots->function->frame_size) {
        slots->function->frame_size = slots->in_use;
    }
    return first;
}

size_t slots_declare(Slots *slots, const Variable *variable) {
    Node *local = node_for(NODE_LOCAL, NULL);
    local->slot = slots_reserve(slots, 1);
    table_put(&slots->places, variable, local);
    return local->slot;
}

size_t slots_declare_lazy(Slots *slots, const Variable *variable) {
    table_put(slots->lazy, variable, variable);
    return slots_declare(slots, variable);
}

const Node *slots_place(Slots *slots, const Variable *variable) {
    if (slots == NULL) {
        fatal_fault("the variable %s is not in scope", variable->name->text);
    }
    Node *place = table_get(&slots->places, variable);
    if (place == NULL) {
        place = node_for(NODE_CAPTURED, NULL);
        place->slot = slots->closure->parts.count;
        node_add(slots->closure, slots_place(slots->outer, variable));
        table_put(&slots->places, variable, place);
    }
    return place;
}

const Node *slots_read(Slots *slots, const Typed *typed) {
    const Node *place = slots_place(slots, typed->variable);
    bool is_lazy = table_get(slots->lazy, typed->variable) != NULL;
    return is_lazy ? node_add(node_for(NODE_FORCE, typed), place) : place;
}
