/* The table of primitives. */
#include "typed/primitive.h"

#include <string.h>

static const PrimitiveInfo primitives[PRIMITIVE_COUNT] = {
#define FA_PRIMITIVE(NAME, name, arity, parameters, result, effect, failure)                       \
    {#name, parameters, arity, result, EFFECT_##effect, FAILS_##failure},
#include "primitives.def"
#undef FA_PRIMITIVE
};

const PrimitiveInfo *primitive_info(Primitive primitive) {
    return &primitives[primitive];
}

Primitive primitive_named(const char *name) {
    Primitive primitive = 0;
    while (primitive < PRIMITIVE_COUNT && strcmp(primitives[primitive].name, name) != 0) {
        primitive++;
    }
    return primitive;
}
