/* Making each derived function once, and handing it its dictionaries. */
#include "elaborate/derive/derive.h"

#include "core/build.h"
#include "elaborate/cycle.h"
#include "elaborate/derive/ability.h"
#include "elaborate/layout.h"
#include "support/memory.h"
#include "types/substitute.h"

/* The dictionaries for the variables in `type`. */
static Dictionaries needed_dictionaries(Dictionaries all, const Type *type) {
    TypeVariables variables = {0};
    type_collect_variables(type, &variables);
    Dictionaries needed = {0};
    for (size_t i = 0; i < variables.count; i++) {
        for (size_t j = 0; j < all.count; j++) {
            if (all.items[j].variable == variables.items[i]) {
                VECTOR_PUSH(&needed, all.items[j]);
            }
        }
    }
    return needed;
}

static const void *extend_kind(Elaborator *elaborator, const void *kind, const void *detail) {
    if (table_get_pair(&elaborator->kinds, kind, detail) == NULL) {
        table_put_pair(&elaborator->kinds, kind, detail, NEW(char));
    }
    return table_get_pair(&elaborator->kinds, kind, detail);
}

/* One type may be met with different dictionaries, and then has a function for each set. */
static const void *kind_of(Elaborator *elaborator, const Recipe *recipe, Dictionaries needed) {
    const void *kind = recipe;
    for (size_t i = 0; i < needed.count; i++) {
        if (needed.items[i].recipe != NULL) {
            kind = extend_kind(elaborator, kind, needed.items[i].variable);
            kind = extend_kind(elaborator, kind, needed.items[i].recipe);
        }
    }
    return kind;
}

static Definition *define(Elaborator *elaborator, const Recipe *recipe, const Type *type,
                          Dictionaries needed) {
    Deriver inside = {.elaborator = elaborator, .recipe = recipe};
    TermVariables parameters = {0};
    for (size_t i = 0; i < needed.count; i++) {
        Dictionary dictionary = needed.items[i];
        const Recipe *own = dictionary.recipe != NULL ? dictionary.recipe : recipe;
        VECTOR_PUSH(&parameters,
                    temporary_new(own->name, own->signature(elaborator, dictionary.type)));
        dictionary.function = term_variable(VECTOR_LAST(&parameters));
        VECTOR_PUSH(&inside.dictionaries, dictionary);
    }
    const Type *signature = recipe->signature(elaborator, type);
    for (size_t i = parameters.count; i > 0; i--) {
        signature = type_function(parameters.items[i - 1]->type, signature);
    }

    Definition *derived = definition_begin(elaborator, helper_declare(recipe->name, signature));
    table_put_pair(&elaborator->derived, kind_of(elaborator, recipe, needed), type->plain, derived);
    definition_end(elaborator, derived, term_lambdas(parameters, recipe->define(&inside, type)));
    return derived;
}

const Term *derive_instance(Elaborator *elaborator, const Recipe *recipe, const Type *generic,
                            Instance instance) {
    Dictionaries needed = needed_dictionaries(instance.dictionaries, generic);
    Definition *derived =
        table_get_pair(&elaborator->derived, kind_of(elaborator, recipe, needed), generic->plain);
    if (derived == NULL) {
        derived = define(elaborator, recipe, generic, needed);
    }
    definition_use(elaborator, derived);
    const Term *term = helper_instantiate(derived->helper, instance.variables, instance.arguments);
    for (size_t i = 0; i < needed.count; i++) {
        term = term_apply(term, needed.items[i].function);
    }
    return term;
}

bool is_derived_by_arguments(const Type *type) {
    return type->plain->kind == TYPE_DATA;
}

const Term *find_dictionary(const Deriver *deriver, const Type *type) {
    for (size_t i = 0; i < deriver->dictionaries.count; i++) {
        const Dictionary *dictionary = &deriver->dictionaries.items[i];
        if ((dictionary->recipe == NULL || dictionary->recipe == deriver->recipe) &&
            type_same(dictionary->type, type)) {
            return dictionary->function;
        }
    }
    return NULL;
}

Deriver deriver_for(const Deriver *deriver, const Recipe *recipe) {
    return (Deriver){deriver->elaborator, recipe, deriver->dictionaries};
}

const Term *derive(const Deriver *deriver, const Type *type) {
    const Term *given = find_dictionary(deriver, type);
    if (given != NULL) {
        return given;
    }
    Instance instance = {.dictionaries = deriver->dictionaries};
    return derive_instance(deriver->elaborator, deriver->recipe, type, instance);
}

const Term *derive_renamed(const Deriver *deriver, const Type *type) {
    TypeVariables kept = {0};
    for (size_t i = 0; i < deriver->dictionaries.count; i++) {
        type_collect_variables(deriver->dictionaries.items[i].type, &kept);
    }
    Renaming renaming =
        type->has_recursion ? renaming_to_standard(type->plain, kept) : (Renaming){0};
    if (renaming.from.count == 0) {
        return derive(deriver, type);
    }
    Instance instance = {renaming.to, variables_as_types(renaming.from), deriver->dictionaries};
    return derive_instance(deriver->elaborator, deriver->recipe, type_rename(type->plain, renaming),
                           instance);
}

const Term *derive_by_held_parts(const Deriver *deriver, const Type *type) {
    return is_derived_by_arguments(type) ? derive_data_by_held_parts(deriver, type)
                                         : derive(deriver, type);
}

const Term *derive_data_by_held_parts(const Deriver *deriver, const Type *type) {
    const DataType *data = type_expanded(type)->data;
    if (data_has_operators(data)) {
        return derive(deriver, type_expanded(type));
    }
    Instance instance = {.variables = data->parameters};
    const Need *needs = data_needs(data, deriver->recipe->ability);
    for (size_t i = 0; i < data->parameters.count; i++) {
        const TypeVariable *parameter = data->parameters.items[i];
        const Type *argument = type_part(type, i);
        VECTOR_PUSH(&instance.arguments, layout(deriver->elaborator, argument));
        add_argument(&instance.dictionaries, deriver, parameter, argument, needs[i]);
    }
    return derive_instance(deriver->elaborator, deriver->recipe, data_own_type(data), instance);
}
