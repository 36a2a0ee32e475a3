/* Derived functions call each other as their types refer to each other. Tarjan's algorithm finds
 * the cycles on the way, so that only those become a `let rec`. */
#include "elaborate/derive.h"

#include "core/build.h"
#include "elaborate/helper.h"
#include "support/memory.h"
#include "types/substitute.h"

struct Derived {
    Helper helper;
    TermBinding binding;
    size_t index;    /* among the unplaced functions */
    size_t earliest; /* the least index of an unplaced function that it leads to */
    bool is_recursive;
    bool is_placed;
};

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

/* Adds `first` to the helpers, with the later functions, which are on a cycle with it. */
static void place_group(Elaborator *elaborator, const Derived *first) {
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

static Derived *define(Elaborator *elaborator, const Derivation *derivation, const Type *type,
                       Dictionaries needed) {
    Deriver inside = {.elaborator = elaborator};
    TermVariables parameters = {0};
    for (size_t i = 0; i < needed.count; i++) {
        Dictionary dictionary = needed.items[i];
        const Type *signature = derivation->signature(elaborator, dictionary.type);
        VECTOR_PUSH(&parameters, temporary_new(derivation->name, signature));
        dictionary.function = term_variable(VECTOR_LAST(&parameters));
        VECTOR_PUSH(&inside.dictionaries, dictionary);
    }
    const Type *signature = derivation->signature(elaborator, type);
    for (size_t i = parameters.count; i > 0; i--) {
        signature = type_function(parameters.items[i - 1]->type, signature);
    }

    Derived *derived = NEW(Derived);
    derived->helper = helper_declare(derivation->name, signature);
    derived->index = elaborator->unplaced.count;
    derived->earliest = derived->index;
    VECTOR_PUSH(&elaborator->unplaced, derived);
    table_put_pair(&elaborator->derived, derivation, type->plain, derived);

    Derived *caller = elaborator->deriving;
    elaborator->deriving = derived;
    const Term *value = term_lambdas(parameters, derivation->define(&inside, type));
    elaborator->deriving = caller;

    derived->binding = helper_binding(derived->helper, value);
    if (derived->earliest == derived->index) {
        place_group(elaborator, derived);
    }
    return derived;
}

const Term *derive_instance(Elaborator *elaborator, const Derivation *derivation,
                            const Type *generic, Instance instance) {
    Dictionaries needed = needed_dictionaries(instance.dictionaries, generic);
    Derived *derived = table_get_pair(&elaborator->derived, derivation, generic->plain);
    if (derived == NULL) {
        derived = define(elaborator, derivation, generic, needed);
    }
    if (!derived->is_placed) {
        derived->is_recursive = true;
        if (derived->earliest < elaborator->deriving->earliest) {
            elaborator->deriving->earliest = derived->earliest;
        }
    }
    const Term *term = helper_instantiate(derived->helper, instance.variables, instance.arguments);
    for (size_t i = 0; i < needed.count; i++) {
        term = term_apply(term, needed.items[i].function);
    }
    return term;
}

const Term *derive(const Deriver *deriver, const Derivation *derivation, const Type *type) {
    for (size_t i = 0; i < deriver->dictionaries.count; i++) {
        if (type_same(deriver->dictionaries.items[i].type, type)) {
            return deriver->dictionaries.items[i].function;
        }
    }
    Instance instance = {.dictionaries = deriver->dictionaries};
    return derive_instance(deriver->elaborator, derivation, type, instance);
}
