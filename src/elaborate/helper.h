/* Helpers: the top-level definitions that elaboration makes up.
 *
 * Each is made once for its type and then called, so a type that is a small graph but a huge tree
 * gives little code. A helper is abstracted over the type variables that are free in its type. */
#ifndef FANDC_ELABORATE_HELPER_H
#define FANDC_ELABORATE_HELPER_H

#include "elaborate/elaborator.h"

typedef struct {
    TermVariable *variable;
    TypeVariables abstracted;
} Helper;

Helper helper_declare(const char *name, const Type *type);
TermBinding helper_binding(Helper helper, const Term *value);

/* The helper with each of `variables` replaced by its argument; the others stay as they are. */
const Term *helper_instantiate(Helper helper, TypeVariables variables, Types arguments);

/* Makes `value`, which only repacks values, a helper. The result may be used many times. */
const Term *helper_define(Elaborator *elaborator, const char *name, const Term *value);

#endif
