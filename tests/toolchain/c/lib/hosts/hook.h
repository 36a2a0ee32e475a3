/* The part of the library that is written in C. */
#include <stdint.h>

void probe_set_hook(int64_t (*hook)(int64_t));
int64_t probe_run_hook(int64_t argument);
