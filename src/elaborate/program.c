/* Elaborating a whole program: its items, after the helpers that they turn out to need. */
#include "elaborate/elaborate.h"

#include "elaborate/convert/view.h"
#include "elaborate/expression.h"
#include "support/memory.h"

static Elaborator elaborator_for(const TypedProgram *program, const Elaborator *earlier) {
    Elaborator elaborator = {.program = program->run};
    for (size_t i = 0; i < program->lazy_labels.count; i++) {
        const Symbol *label = program->lazy_labels.items[i];
        table_put(&elaborator.lazy_labels, label, label);
    }
    views_prepare(&elaborator, earlier);
    return elaborator;
}

/* Only elaboration finds out whether cells need views, and then it starts again. */
const CoreProgram *elaborate_program(const TypedProgram *program) {
    Elaborator elaborator = {0};
    const Term *items = NULL;
    do {
        elaborator = elaborator_for(program, &elaborator);
        items = elaborate(&elaborator, program->run);
    } while (views_are_lacking(&elaborator));
    CoreProgram *core = NEW(CoreProgram);
    core->main = program->run->span.source;
    core->data = elaborator.data;
    core->body = block_finish(&elaborator.helpers, items);
    return core;
}
