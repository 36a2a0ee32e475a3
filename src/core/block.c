#include "core/block.h"

#include "core/build.h"

void block_let(Block *block, const TermVariable *variable, const Term *value) {
    BlockStep step = {.binding = {variable, value}};
    VECTOR_PUSH(block, step);
}

void block_let_rec(Block *block, TermBindings bindings) {
    BlockStep step = {.recursive = bindings};
    VECTOR_PUSH(block, step);
}

static bool is_atom(const Term *term) {
    return term->kind == TERM_VARIABLE || term->kind == TERM_LITERAL;
}

const Term *block_share(Block *block, const char *name, const Term *value) {
    if (is_atom(value)) {
        return value;
    }
    const TermVariable *variable = temporary_new(name, value->type);
    block_let(block, variable, value);
    return term_variable(variable);
}

void block_run(Block *block, const Term *value) {
    while (value->kind == TERM_PROJECT) {
        value = value->project.subject;
    }
    if (!is_atom(value)) {
        block_let(block, temporary_new("_", value->type), value);
    }
}

const Term *block_finish(const Block *block, const Term *result) {
    for (size_t i = block->count; i > 0; i--) {
        const BlockStep *step = &block->items[i - 1];
        result = step->recursive.count > 0
                     ? term_let_rec(step->recursive, result)
                     : term_let(step->binding.variable, step->binding.value, result);
    }
    return result;
}
