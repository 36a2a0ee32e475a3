/* The types that the letters in runtime/primitives.def stand for. */
#ifndef FANDC_CORE_SIGNATURE_H
#define FANDC_CORE_SIGNATURE_H

#include "types/types.h"

/* `element` is the A of the letters `a`, `r` and `v`; the others do not use it. */
const Type *signature_type(char letter, const Type *element);

/* The A for which `letter` stands for `type`, or NULL if there is no one such type. */
const Type *signature_element(char letter, const Type *type);

#endif
