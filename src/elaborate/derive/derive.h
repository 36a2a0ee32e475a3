/* Functions that are derived from a type: showing, comparing and mapping its values.
 *
 * A data type has one such function for all its arguments. That takes a dictionary for each
 * parameter: the function of the same kind for the argument. So there are finitely many even if a
 * type refers to itself at ever larger arguments. */
#ifndef FANDC_ELABORATE_DERIVE_H
#define FANDC_ELABORATE_DERIVE_H

#include "elaborate/elaborator.h"

typedef struct Recipe Recipe;

typedef struct {
    const TypeVariable *variable; /* a type that mentions it needs this dictionary */
    const Type *type;             /* what `function` is derived from */
    const Term *function;
    const Recipe *recipe; /* NULL for that of the function which it is given to */
} Dictionary;

typedef VECTOR(Dictionary) Dictionaries;

/* Where derived code stands: with the dictionaries of the function that it is in. */
typedef struct {
    Elaborator *elaborator;
    const Recipe *recipe;
    Dictionaries dictionaries;
} Deriver;

/* One kind of derived function. */
struct Recipe {
    const char *name;
    const Type *(*signature)(Elaborator *elaborator, const Type *type);
    const Term *(*define)(const Deriver *deriver, const Type *type); /* gives a lambda */

    /* Only for those that make up an ability: see ability.h. */
    Abilities ability;
    const Term *(*function)(const Deriver *deriver, const Type *type); /* for any type */
    const Recipe *of_parts; /* the other one that it uses on the parts of a value; or NULL */
};

/* A data type's parameters, as its derived function has them, and what one use gives them. */
typedef struct {
    TypeVariables variables;
    Types arguments; /* in core */
    Dictionaries dictionaries;
} Instance;

/* A data type has one function for all its arguments. A recursive type that unfolds to one has a
 * function of its own, since the arguments may lead back to it. That must only call the data
 * type's: going into the constructors could meet it again at ever larger arguments. */
bool is_derived_by_arguments(const Type *type);

/* The dictionary for the type, or NULL. */
const Term *find_dictionary(const Deriver *deriver, const Type *type);

/* The same deriver, for another recipe. */
Deriver deriver_for(const Deriver *deriver, const Recipe *recipe);

/* The function for any other type. */
const Term *derive(const Deriver *deriver, const Type *type);

/* The same, with one function for all types that differ only in variables that have no dictionary.
 * Under `forall`, a recursive type has ever new ones. */
const Term *derive_renamed(const Deriver *deriver, const Type *type);

/* The function for any type, where a data type takes that of each argument that it holds. */
const Term *derive_by_held_parts(const Deriver *deriver, const Type *type);

/* That of the data type which `type` is or unfolds to. No dictionary could serve a parameter with
 * holes, so a data type that has one gets a function for each instance. */
const Term *derive_data_by_held_parts(const Deriver *deriver, const Type *type);

/* The function for `generic`, a data type at the variables of `instance`, put to that use. */
const Term *derive_instance(Elaborator *elaborator, const Recipe *recipe, const Type *generic,
                            Instance instance);

#endif
