/* Lets a host choose what the library's extern does. */
#include "hook.h"

#include <stddef.h>

static int64_t (*chosen)(int64_t);

void probe_set_hook(int64_t (*hook)(int64_t)) {
    chosen = hook;
}

int64_t probe_run_hook(int64_t argument) {
    return chosen == NULL ? 0 : chosen(argument);
}
