/* What the runtime learns from the executable and the shared libraries that are loaded. */
#ifndef FANDC_FOREIGN_LOADED_H
#define FANDC_FOREIGN_LOADED_H

#include "foreign/threads.h"

/* Those of the first copy of the runtime to have been loaded. */
const Threads *fa_first_threads(void);

/* False only if the collector is a shared library that nothing but the runtime allocates from. */
bool fa_may_host_collect(void);

/* Makes roots of the static data of the executable or library that holds this copy. */
void fa_add_own_static_roots(void);

#endif
