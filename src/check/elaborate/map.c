/* A map is derived from its own type, `from -> to`: two core types that differ only where one has
 * a parameter of a data type and the other has what that is mapped to. */
#include "check/elaborate/map.h"

#include "check/elaborate/derive.h"
#include "core/build.h"
#include "support/fatal.h"
#include "support/memory.h"
#include "types/substitute.h"

static const Type *map_signature(Elaborator *elaborator, const Type *type);
static const Term *define_map(const Deriver *deriver, const Type *type);

static const Derivation mapping = {"map", map_signature, define_map};

static const TypeVariable *mapped_parameter(Elaborator *elaborator, const TypeVariable *parameter) {
    const TypeVariable *mapped = table_get(&elaborator->mapped_parameters, parameter);
    if (mapped == NULL) {
        mapped = type_variable_new(parameter->name, type_top());
        table_put(&elaborator->mapped_parameters, parameter, mapped);
    }
    return mapped;
}

const Term *map_data(Elaborator *elaborator, const Type *from, const Type *to,
                     const Term *const *functions) {
    const DataType *data = from->data;
    Instance instance = {0};
    Types after = {0};
    for (size_t i = 0; i < data->parameters.count; i++) {
        const TypeVariable *parameter = data->parameters.items[i];
        const TypeVariable *mapped = parameter;
        VECTOR_PUSH(&instance.variables, parameter);
        VECTOR_PUSH(&instance.arguments, type_part(from, i));
        if (data->uses[i].is_covariant) {
            mapped = mapped_parameter(elaborator, parameter);
            Dictionary dictionary = {parameter, type_function(parameter->type, mapped->type),
                                     functions[i]};
            VECTOR_PUSH(&instance.variables, mapped);
            VECTOR_PUSH(&instance.arguments, type_part(to, i));
            VECTOR_PUSH(&instance.dictionaries, dictionary);
        }
        VECTOR_PUSH(&after, mapped->type);
    }
    const Type *generic = type_function(data_own_type(data), type_data(data, after));
    return derive_instance(elaborator, &mapping, generic, instance);
}

static const Term *map_function(const Deriver *deriver, const Type *from, const Type *to) {
    if (type_same(from, to)) {
        const TermVariable *value = temporary_new("value", from);
        return term_lambda(value, term_variable(value));
    }
    if (type_kind(from) != TYPE_DATA) {
        return derive(deriver, &mapping, type_function(from, to));
    }
    const Term **functions = NEW_ARRAY(const Term *, type_part_count(from));
    for (size_t i = 0; i < type_part_count(from); i++) {
        if (from->data->uses[i].is_covariant) {
            functions[i] = map_function(deriver, type_part(from, i), type_part(to, i));
        }
    }
    return map_data(deriver->elaborator, from, to, functions);
}

static const Term *map_to(const Deriver *deriver, const Term *value, const Type *to) {
    if (type_same(value->type, to)) {
        return value;
    }
    return term_apply(map_function(deriver, value->type, to), value);
}

static const Term *map_constructors(const Deriver *deriver, const Term *value, const Type *to) {
    CaseBranches branches = {0};
    for (size_t i = 0; i < to->data->constructors.count; i++) {
        const Constructor *constructor = to->data->constructors.items[i];
        CaseBranch branch = case_branch_new(constructor, value->type);
        Terms fields = {0};
        for (size_t j = 0; j < branch.fields.count; j++) {
            const Term *field = term_variable(branch.fields.items[j]);
            VECTOR_PUSH(&fields, map_to(deriver, field, constructor_field(constructor, j, to)));
        }
        branch.body = term_construct(constructor, fields, to);
        VECTOR_PUSH(&branches, branch);
    }
    return term_case(value, branches, NULL);
}

static const Term *map_product(const Deriver *deriver, const Term *value, const Type *to) {
    Terms parts = {0};
    for (size_t i = 0; i < type_part_count(to); i++) {
        VECTOR_PUSH(&parts, map_to(deriver, term_project(value, i, 1), type_part(to, i)));
    }
    return term_product(parts);
}

static const Term *map_parts(const Deriver *deriver, const Term *value, const Type *to) {
    switch (type_kind(to)) {
    case TYPE_DATA:
        return map_constructors(deriver, value, to);
    case TYPE_TUPLE:
        return map_product(deriver, value, to);
    case TYPE_FUNCTION: {
        const TermVariable *parameter = temporary_new("argument", type_parameter(to));
        const Term *argument =
            map_to(deriver, term_variable(parameter), type_parameter(value->type));
        return term_lambda(parameter,
                           map_to(deriver, term_apply(value, argument), type_result(to)));
    }
    case TYPE_FORALL: {
        const TypeVariable *variable = type_variable_for(to);
        const Term *result = term_type_apply(value, variable->type);
        return term_type_lambda(variable, map_to(deriver, result, type_open(to, variable->type)));
    }
    case TYPE_LAZY: {
        const Term *contents = term_force(deriver->elaborator->span, value);
        return term_delay(map_to(deriver, contents, type_part(to, 0)));
    }
    default:
        fatal_fault("a covariant parameter is used where it cannot be converted");
    }
}

static const Type *map_signature(Elaborator *elaborator, const Type *type) {
    (void)elaborator;
    return type;
}

static const Term *define_map(const Deriver *deriver, const Type *type) {
    const TermVariable *value = temporary_new("value", type_parameter(type));
    return term_lambda(value, map_parts(deriver, term_variable(value), type_result(type)));
}
