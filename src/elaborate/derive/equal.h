/* `==` on values with parts. */
#ifndef FANDC_ELABORATE_EQUAL_H
#define FANDC_ELABORATE_EQUAL_H

#include "elaborate/elaborator.h"

/* Compares two values of `type` part by part, from left to right, up to the first difference. */
const Term *equal_values(Elaborator *elaborator, const Type *type, const Term *left,
                         const Term *right);

#endif
