/* From units of C to object files: out of the cache, or else compiled side by side. */
#ifndef FANDC_CC_OBJECTS_H
#define FANDC_CC_OBJECTS_H

#include "cc/cache/inputs.h"
#include "cc/jobs/process.h"
#include "emit/units/units.h"

typedef struct {
    Words command;       /* the C compiler with its flags */
    const char *scratch; /* the open scratch folder */
    Cache *cache;        /* or NULL */
    bool is_verbose;
} Compilation;

typedef struct {
    Words files;     /* in the scratch folder, in the order of the units */
    Outcome outcome; /* of a command that failed, or else the messages of them all */

    /* If there is a cache */
    Tools tools;
    Inputs inputs;
} Objects;

/* Drops the cache if the compiler is of an unknown kind. */
Objects compile_units(Compilation *compilation, Units units);

#endif
