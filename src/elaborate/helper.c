#include "elaborate/helper.h"

#include "core/build.h"
#include "types/substitute.h"

Helper helper_declare(const char *name, const Type *type) {
    Helper helper = {0};
    type_collect_variables(type, &helper.abstracted);
    for (size_t i = helper.abstracted.count; i > 0; i--) {
        type = polymorphic_type(helper.abstracted.items[i - 1], type);
    }
    helper.variable = temporary_new(name, type);
    return helper;
}

TermBinding helper_binding(Helper helper, const Term *value) {
    if (value->kind == TERM_LAMBDA) {
        value =
            term_named_lambda(helper.variable->name, value->lambda.parameter, value->lambda.body);
    }
    for (size_t i = helper.abstracted.count; i > 0; i--) {
        value = term_type_lambda(helper.abstracted.items[i - 1], value);
    }
    return (TermBinding){helper.variable, value};
}

const Term *helper_instantiate(Helper helper, TypeVariables variables, Types arguments) {
    const Term *term = term_variable(helper.variable);
    for (size_t i = 0; i < helper.abstracted.count; i++) {
        const Type *variable = helper.abstracted.items[i]->type;
        term = term_type_apply(term, type_substitute(variable, variables, arguments));
    }
    return term;
}

const Term *helper_define(Elaborator *elaborator, const char *name, const Term *value) {
    Helper helper = helper_declare(name, value->type);
    helper.variable->is_conversion = value->kind == TERM_LAMBDA;
    TermBinding binding = helper_binding(helper, value);
    block_let(&elaborator->helpers, binding.variable, binding.value);
    return helper_instantiate(helper, (TypeVariables){0}, (Types){0});
}
