#include "elaborate/variable.h"

#include "core/build.h"
#include "elaborate/layout.h"
#include "support/fatal.h"

void alias_variable(Elaborator *elaborator, const Variable *variable, const TermVariable *core) {
    table_put(&elaborator->variables, variable, core);
}

const TermVariable *bind_variable(Elaborator *elaborator, const Variable *variable) {
    const Type *type = layout(elaborator, variable->type);
    const TermVariable *core = term_variable_new(variable->name, type);
    alias_variable(elaborator, variable, core);
    return core;
}

const TermVariable *bind_lazy_variable(Elaborator *elaborator, const Variable *variable) {
    const Type *type = type_lazy(layout(elaborator, variable->type));
    const TermVariable *cell = term_variable_new(variable->name, type);
    alias_variable(elaborator, variable, cell);
    table_put(&elaborator->lazy_variables, variable, variable);
    return cell;
}

const Term *elaborate_variable(const Elaborator *elaborator, const Typed *use) {
    const TermVariable *core = table_get(&elaborator->variables, use->variable);
    if (core == NULL) {
        fatal_fault("the variable %s is used outside its scope", use->variable->name->text);
    }
    bool is_lazy = table_get(&elaborator->lazy_variables, use->variable) != NULL;
    return is_lazy ? term_force(use->span, term_variable(core)) : term_variable(core);
}
