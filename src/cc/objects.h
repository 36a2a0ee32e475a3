/* From units of C to object files: out of the cache, or else compiled side by side. */
#ifndef FANDC_CC_OBJECTS_H
#define FANDC_CC_OBJECTS_H

#include "cc/cache/toolchain.h"
#include "emit/units/units.h"

typedef struct {
    const CcSettings *settings;
    const Toolchain *toolchain; /* NULL if there is no cache to use */
    const Boundary *boundary;   /* NULL if there is only linking to do */
    const char *scratch;        /* the open scratch folder */
    Text messages;              /* all that has been passed on to the user */
} Compilation;

/* Gives the files, which are in the scratch folder, in the order of the units. Gives up on failure.
 */
Words compile_units(Compilation *compilation, Units units);

#endif
