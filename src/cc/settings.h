/* What the user has asked of the C compiler, beside CC and the other variables. Zeroed settings ask
 * for nothing but an executable. */
#ifndef FANDC_CC_SETTINGS_H
#define FANDC_CC_SETTINGS_H

#include "support/system/words.h"

typedef struct {
    const char *level; /* -O2 and the like; NULL for -O2 */
    Words common;      /* for all the C: macros, folders of headers, and how code is generated */
    Words dialect;     /* for the user's C alone: its standard, and warnings */
    Words link;        /* files for the link, with -l, -L and the like, in the order given */
} CFlags;

typedef struct {
    CFlags flags;
    Words folders; /* from -I */
    Words c_files; /* the .c among the files for the link */

    bool makes_object;
    bool is_library;
    bool is_shared; /* the "executable" is a shared library */
    bool is_static;
    bool is_for_debugging;

    bool avoids_cache;
    const struct Toolchain
        *toolchain; /* set if the caller means to keep the product in its cache */
    bool hides_warnings;
    bool is_verbose;
} CcSettings;

#endif
