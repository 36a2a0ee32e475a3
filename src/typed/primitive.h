/* The operations that the runtime provides, as listed in runtime/primitives.def. */
#ifndef FANDC_TYPED_PRIMITIVE_H
#define FANDC_TYPED_PRIMITIVE_H

#include <stdbool.h>
#include <stddef.h>

typedef enum {
#define FA_PRIMITIVE(NAME, ...) PRIMITIVE_##NAME,
#include "primitives.def"
#undef FA_PRIMITIVE
    PRIMITIVE_COUNT
} Primitive;

typedef enum {
    EFFECT_PURE,      /* its result follows from its arguments */
    EFFECT_ALLOCATES, /* makes new mutable state */
    EFFECT_READS,     /* looks at mutable state */
    EFFECT_WRITES,    /* changes state, or deals with the world outside */
} PrimitiveEffect;

typedef enum {
    FAILS_NEVER,
    FAILS_SOMETIMES,
    FAILS_ALWAYS,
} PrimitiveFailure;

typedef struct {
    const char *name;       /* the C function is fa_<name> */
    const char *parameters; /* a letter for each */
    size_t arity;
    char result;
    PrimitiveEffect effect;
    PrimitiveFailure failure;
} PrimitiveInfo;

const PrimitiveInfo *primitive_info(Primitive primitive);

/* PRIMITIVE_COUNT if there is none of that name. */
Primitive primitive_named(const char *name);

#endif
