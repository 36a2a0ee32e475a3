/* An `if` for each variable that matters, around a function for each combination of answers. */
#include "elaborate/derive/top_likeness.h"

#include "core/build.h"
#include "types/substitute.h"

/* Each doubles the number of functions. Any further ones are taken not to be top-like. */
enum {
    MOST_CHOICES = 6
};

static const Type *flag_signature(Elaborator *elaborator, const Type *type) {
    (void)elaborator;
    (void)type;
    return type_base(BASE_BOOL);
}

static const Term *flag_for(const Deriver *deriver, const Type *type) {
    const Term *given = find_dictionary(deriver, type);
    if (given != NULL) {
        return given;
    }
    return term_bool(deriver->recipe == &unit_test ? type_is_base(type, BASE_UNIT)
                                                   : type->is_top_like);
}

const Recipe top_likeness = {.name = "is_top_like",
                             .signature = flag_signature,
                             .ability = ABILITY_SHOW,
                             .function = flag_for};
const Recipe unit_test = {
    .name = "is_unit", .signature = flag_signature, .ability = ABILITY_SHOW, .function = flag_for};

/* A variable's own dictionaries are right for it, and so for a list of it. */
static bool can_matter(const Deriver *deriver, const Type *type) {
    if (deriver->recipe->ability != ABILITY_SHOW || deriver->recipe == &unit_test) {
        return false;
    }
    if (deriver->recipe == &top_likeness && type_kind(type) == TYPE_DATA) {
        return false;
    }
    while (type->plain->kind == TYPE_DATA && type->plain->data->is_list) {
        type = type_part(type, 0);
    }
    return type_kind(type) != TYPE_VARIABLE && !type->is_top_like;
}

/* The flags to choose by. */
static Dictionaries choices_for(const Deriver *deriver, const Type *type) {
    Dictionaries choices = {0};
    if (deriver->dictionaries.count == 0 || !can_matter(deriver, type)) {
        return choices;
    }
    TypeVariables variables = {0};
    type_collect_variables(type->plain, &variables);
    Deriver flags = deriver_for(deriver, &top_likeness);
    for (size_t i = 0; i < variables.count && choices.count < MOST_CHOICES; i++) {
        const TypeVariable *variable = variables.items[i];
        const Term *flag = find_dictionary(&flags, variable->type);
        if (flag != NULL) {
            VECTOR_PUSH(&choices, ((Dictionary){variable, variable->type, flag, &top_likeness}));
        }
    }
    return choices;
}

bool depends_on_top_likeness(const Deriver *deriver, const Type *type) {
    return choices_for(deriver, type).count > 0;
}

static const TypeVariable *top_like_for(Elaborator *elaborator, const TypeVariable *variable) {
    if (table_get(&elaborator->top_likes, variable) == NULL) {
        table_put(&elaborator->top_likes, variable, type_variable_new_top_like(variable->name));
    }
    return table_get(&elaborator->top_likes, variable);
}

/* `renaming` takes the variables that are top-like here to ones that are known to be. */
static const Term *derive_chosen(const Deriver *deriver, const Type *type, Renaming renaming) {
    Deriver chosen = {.elaborator = deriver->elaborator, .recipe = deriver->recipe};
    for (size_t i = 0; i < deriver->dictionaries.count; i++) {
        Dictionary dictionary = deriver->dictionaries.items[i];
        dictionary.type = type_rename(dictionary.type, renaming);
        dictionary.variable = dictionary.type->variable;
        if (dictionary.recipe != &top_likeness) {
            VECTOR_PUSH(&chosen.dictionaries, dictionary);
        }
    }
    type = type_rename(type->plain, renaming);
    if (renaming.from.count == 0 || deriver->recipe == &top_likeness) {
        return deriver->recipe->function(&chosen, type);
    }
    Instance instance = {renaming.to, variables_as_types(renaming.from), chosen.dictionaries};
    return derive_instance(deriver->elaborator, deriver->recipe, type, instance);
}

static const Term *choose(const Deriver *deriver, const Type *type, Dictionaries choices,
                          Renaming renaming) {
    if (choices.count == 0) {
        return derive_chosen(deriver, type, renaming);
    }
    Dictionary flag = VECTOR_LAST(&choices);
    choices.count--;
    const TypeVariable *top_like = top_like_for(deriver->elaborator, flag.variable);
    Renaming further = {variables_joined(renaming.from, (TypeVariables){&flag.variable, 1, 1}),
                        variables_joined(renaming.to, (TypeVariables){&top_like, 1, 1})};
    const Term *if_so = choose(deriver, type, choices, further);
    return term_if(flag.function, if_so, choose(deriver, type, choices, renaming));
}

const Term *derive_by_top_likeness(const Deriver *deriver, const Type *type) {
    Dictionaries choices = choices_for(deriver, type);
    return choices.count == 0 ? deriver->recipe->function(deriver, type)
                              : choose(deriver, type, choices, (Renaming){0});
}
