/* Taking and passing the dictionaries of abilities. */
#include "elaborate/derive/ability.h"

#include "core/build.h"
#include "elaborate/derive/compare.h"
#include "elaborate/derive/hash.h"
#include "elaborate/derive/show.h"
#include "elaborate/derive/top_likeness.h"
#include "elaborate/layout.h"
#include "support/fatal.h"
#include "support/memory.h"
#include "types/substitute.h"

/* One dictionary: what the caller derives, and what that is to the variable. The two differ since
 * a variable has no shape (shape.h), so its `show` must write all the brackets itself. */
typedef struct {
    const Recipe *passed;
    const Recipe *bound;
} Slot;

static const Slot slots[] = {
    {&showing_whole, &showing}, {&showing_alone, &showing_alone}, {&top_likeness, &top_likeness},
    {&unit_test, &unit_test},   {&equality, &equality},           {&hashing, &hashing},
    {&ordering, &ordering},     {&preceding, &preceding},
};

enum {
    SLOT_COUNT = sizeof slots / sizeof *slots
};

static bool is_among(const Slot *slot, Abilities abilities) {
    return abilities_cover(abilities, slot->bound->ability);
}

const Type *layout_with_abilities(Elaborator *elaborator, const Type *forall, const Type *body) {
    for (size_t i = SLOT_COUNT; i > 0; i--) {
        if (is_among(&slots[i - 1], forall->abilities)) {
            body = type_function(slots[i - 1].bound->signature(elaborator, type_bound(0)), body);
        }
    }
    return type_binder(forall->name, type_bound_arity(forall), type_top(), body);
}

TermVariables bind_abilities(Elaborator *elaborator, const TypeVariable *variable) {
    TermVariables parameters = {0};
    Dictionaries given = {0};
    for (size_t i = 0; i < SLOT_COUNT; i++) {
        const Recipe *recipe = slots[i].bound;
        if (is_among(&slots[i], variable->abilities)) {
            const TermVariable *parameter =
                temporary_new(recipe->name, recipe->signature(elaborator, variable->type));
            VECTOR_PUSH(&parameters, parameter);
            VECTOR_PUSH(&given,
                        ((Dictionary){variable, variable->type, term_variable(parameter), recipe}));
        }
    }
    if (given.count > 0) {
        table_put(&elaborator->given, variable, memory_copy(&given, sizeof given));
    }
    return parameters;
}

static bool is_needed(const Recipe *dictionary, const Recipe *user, Need need) {
    return abilities_cover(need.abilities, dictionary->ability) &&
           (need.is_passed_on || dictionary == user || dictionary == user->of_parts);
}

Deriver deriver_in_scope(Elaborator *elaborator, const Recipe *recipe, const Type *type) {
    Deriver deriver = {.elaborator = elaborator, .recipe = recipe};
    if (type->newest_variable == 0) {
        return deriver;
    }
    TypeVariables variables = {0};
    type_collect_variables(type->plain, &variables);
    const Need *needs = type_needs(type, recipe->ability, variables);
    for (size_t i = 0; i < variables.count; i++) {
        const Dictionaries *given = table_get(&elaborator->given, variables.items[i]);
        for (size_t j = 0; given != NULL && j < given->count; j++) {
            const Recipe *other = given->items[j].recipe;
            /* Even a variable that is not shown may make the type around it top-like. */
            if (is_needed(other, recipe, needs[i]) ||
                (other == &top_likeness && recipe->ability == ABILITY_SHOW)) {
                VECTOR_PUSH(&deriver.dictionaries, given->items[j]);
            }
        }
    }
    return deriver;
}

/* `within` is NULL in the program's own code. */
static const Term *apply_in(Elaborator *elaborator, const Deriver *within, const Term *function,
                            const Type *argument, Abilities abilities) {
    function = term_type_apply(function, layout(elaborator, argument));
    for (size_t i = 0; i < SLOT_COUNT; i++) {
        const Recipe *recipe = slots[i].passed;
        if (is_among(&slots[i], abilities)) {
            Deriver deriver = within == NULL ? deriver_in_scope(elaborator, recipe, argument)
                                             : deriver_for(within, recipe);
            function = term_apply(function, derive_by_top_likeness(&deriver, argument));
        }
    }
    return function;
}

const Term *apply_to_type(Elaborator *elaborator, const Term *function, const Type *argument,
                          Abilities abilities) {
    return apply_in(elaborator, NULL, function, argument, abilities);
}

const Term *apply_to_type_within(const Deriver *deriver, const Term *function, const Type *argument,
                                 Abilities abilities) {
    return apply_in(deriver->elaborator, deriver, function, argument, abilities);
}

/* In a function that shows, the parameter has the shape of its argument, and is top-like if that
 * is. In any other it is like a variable of the program's. */
void add_argument(Dictionaries *dictionaries, const Deriver *deriver, const TypeVariable *parameter,
                  const Type *argument, Need need) {
    bool has_shape = deriver->recipe == &showing;
    for (size_t i = 0; i < SLOT_COUNT; i++) {
        const Recipe *recipe = slots[i].bound;
        bool is_known =
            has_shape && (recipe == &top_likeness || (recipe == &showing && argument->is_top_like));
        if (is_needed(recipe, deriver->recipe, need) && !is_known) {
            Deriver other = deriver_for(deriver, has_shape ? recipe : slots[i].passed);
            const Term *function = has_shape ? recipe->function(&other, argument)
                                             : derive_by_top_likeness(&other, argument);
            VECTOR_PUSH(dictionaries, ((Dictionary){parameter, parameter->type, function, recipe}));
        }
    }
}

const Term *call_member(const Deriver *deriver, const DataMember *member, const Type *type,
                        const Term *value) {
    const TermVariable *variable = table_get(&deriver->elaborator->members, member);
    if (variable == NULL) {
        fatal_fault("%s is used before its `implements`", member->data->name->text);
    }
    deriver->elaborator->has_used_member = true;
    const Term *function = term_variable(variable);
    for (size_t i = 0; i < type_part_count(type); i++) {
        function = apply_to_type_within(deriver, function, type_part(type, i), member->asks[i]);
    }
    return term_apply(function, value);
}

const Type *key_type(const Type *type) {
    const DataType *data = type_expanded(type)->data;
    return type_substitute(data->key->result, data->parameters, type_parts(type));
}
