/* The executables of --run, which are kept so that an unchanged script starts at once.
 *
 * The key is made once the script and its imports are loaded, so it has the files that they lead to
 * now. */
#ifndef FANDC_DRIVER_CACHE_SCRIPT_H
#define FANDC_DRIVER_CACHE_SCRIPT_H

#include "driver/cache/cache.h"
#include "driver/options.h"

typedef struct {
    Cache *cache;
    Text key;
    bool is_found;
    CacheEntry entry; /* as found, or else as the build has filled it in so far */
} Script;

/* NULL unless the goal is to run a program that could be loaded, and there is a cache. */
Script *script_look_up(const Options *options, const LoadedProgram *program);

/* The rest do nothing with a NULL script. */

/* Before the program is checked: runs the executable if it was found, and checking it said nothing.
 */
void script_launch_if_quiet(const Options *options, const Script *script);

void script_note_warnings(Script *script, size_t count);
void script_launch_if_found(const Options *options, const Script *script);

#endif
