/* Tarjan's algorithm, on the way. */
#include "elaborate/cycle.h"

#include "support/memory.h"

Definition *definition_begin(Elaborator *elaborator, Helper helper) {
    Definition *definition = NEW(Definition);
    *definition = (Definition){.helper = helper,
                               .caller = elaborator->defining,
                               .uses_before = elaborator->uses_in_cycle,
                               .index = elaborator->unplaced.count,
                               .earliest = elaborator->unplaced.count};
    VECTOR_PUSH(&elaborator->unplaced, definition);
    elaborator->defining = definition;
    return definition;
}

/* Adds `first` to the helpers, with the later ones, which are on a cycle with it. */
static void place_group(Elaborator *elaborator, const Definition *first) {
    TermBindings group = {0};
    for (size_t i = first->index; i < elaborator->unplaced.count; i++) {
        elaborator->unplaced.items[i]->is_placed = true;
        VECTOR_PUSH(&group, elaborator->unplaced.items[i]->binding);
    }
    elaborator->unplaced.count = first->index;
    if (first->is_recursive) {
        block_let_rec(&elaborator->helpers, group);
    } else {
        block_let(&elaborator->helpers, first->binding.variable, first->binding.value);
    }
}

static void return_to_caller(Elaborator *elaborator, const Definition *definition) {
    elaborator->defining = definition->caller;
    elaborator->uses_in_cycle = definition->uses_before;
}

void definition_end(Elaborator *elaborator, Definition *definition, const Term *value) {
    return_to_caller(elaborator, definition);
    definition->binding = helper_binding(definition->helper, value);
    if (definition->earliest == definition->index) {
        place_group(elaborator, definition);
    }
}

bool definition_is_on_cycle(const Definition *definition) {
    return definition->is_recursive || definition->earliest < definition->index;
}

void definition_drop(Elaborator *elaborator, Definition *definition) {
    return_to_caller(elaborator, definition);
    definition->is_placed = true;
    elaborator->unplaced.count = definition->index;
}

void definition_use(Elaborator *elaborator, Definition *definition) {
    if (definition->is_placed) {
        return;
    }
    definition->is_recursive = true;
    elaborator->uses_in_cycle++;
    if (definition->earliest < elaborator->defining->earliest) {
        elaborator->defining->earliest = definition->earliest;
    }
}
