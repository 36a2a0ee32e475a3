/* Elaborating a whole program: its items, after the helpers that they turn out to need. */
#include "elaborate/elaborate.h"

#include "elaborate/expression.h"
#include "support/memory.h"

const CoreProgram *elaborate_program(const TypedProgram *program) {
    Elaborator elaborator = {0};
    for (size_t i = 0; i < program->lazy_labels.count; i++) {
        const Symbol *label = program->lazy_labels.items[i];
        table_put(&elaborator.lazy_labels, label, label);
    }
    const Term *items = elaborate(&elaborator, program->run);
    CoreProgram *core = NEW(CoreProgram);
    core->main = program->run->span.source;
    core->data = elaborator.data;
    core->body = block_finish(&elaborator.helpers, items);
    return core;
}
