/* Functions that are derived from a type: showing, comparing and mapping its values.
 *
 * A data type has one such function for all its arguments. That takes a dictionary for each
 * parameter: the function of the same kind for the argument. So there are finitely many even if a
 * type refers to itself at ever larger arguments. */
#ifndef FANDC_ELABORATE_DERIVE_H
#define FANDC_ELABORATE_DERIVE_H

#include "elaborate/elaborator.h"

typedef struct {
    const TypeVariable *variable; /* a type that mentions it needs this dictionary */
    const Type *type;             /* what `function` is derived from */
    const Term *function;
} Dictionary;

typedef VECTOR(Dictionary) Dictionaries;

/* Where derived code stands: with the dictionaries of the function that it is in. */
typedef struct {
    Elaborator *elaborator;
    Dictionaries dictionaries;
} Deriver;

/* One kind of derived function. */
typedef struct {
    const char *name;
    const Type *(*signature)(Elaborator *elaborator, const Type *type);
    const Term *(*define)(const Deriver *deriver, const Type *type); /* gives a lambda */
} Derivation;

/* A data type's parameters, as its derived function has them, and what one use gives them. */
typedef struct {
    TypeVariables variables;
    Types arguments; /* in core */
    Dictionaries dictionaries;
} Instance;

/* The function for a type that is not a data type. */
const Term *derive(const Deriver *deriver, const Derivation *derivation, const Type *type);

/* The function for `generic`, a data type at the variables of `instance`, put to that use. */
const Term *derive_instance(Elaborator *elaborator, const Derivation *derivation,
                            const Type *generic, Instance instance);

#endif
