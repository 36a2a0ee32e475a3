/* `hash`, which agrees with `==`. */
#ifndef FANDC_ELABORATE_DERIVE_HASH_H
#define FANDC_ELABORATE_DERIVE_HASH_H

#include "elaborate/derive/derive.h"

extern const Recipe hashing;

const Term *hash_value(Elaborator *elaborator, const Type *type, const Term *seed,
                       const Term *value);

#endif
