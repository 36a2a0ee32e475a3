/* All that the C compiler's work depends on, beside the C that it is given. */
#ifndef FANDC_CC_CACHE_TOOLCHAIN_H
#define FANDC_CC_CACHE_TOOLCHAIN_H

#include "cc/cache/cache.h"
#include "cc/settings.h"
#include "typed/foreign.h"

typedef struct Toolchain {
    Cache *cache;
    const CcSettings *settings;
    Text key;        /* how it compiles, which every key starts with */
    Inputs programs; /* the compiler, and those that it runs */
    Words library_folders;
    bool is_gcc;
} Toolchain;

/* toolchain.c */

/* NULL if there is no cache, or it does not understand the compiler, its flags or its environment.
 * Call it before anything is compiled, while no scratch folder is open. */
const Toolchain *toolchain_find(const CcSettings *settings);

/* A key that the caller goes on with. */
Text toolchain_key(const Toolchain *toolchain);

/* The files that a link reads, but for C files, and every place where it may find a library. */
void inputs_add_libraries(Inputs *inputs, const Toolchain *toolchain, const Words *link);

/* headers.c, for which `scratch` is the open scratch folder */

/* The headers of a program's C, of which `boundary` has those that it imports. */
void inputs_add_headers(Inputs *inputs, const Toolchain *toolchain, const Boundary *boundary,
                        const char *scratch);

/* The C files of the settings, and their headers. */
void inputs_add_c_files(Inputs *inputs, const Toolchain *toolchain, const char *scratch);

#endif
