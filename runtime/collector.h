/* Boehm GC, as the rest of the runtime sees it. */
#ifndef FANDC_COLLECTOR_H
#define FANDC_COLLECTOR_H

/* Calls the program with the collector set up to scan the current stack from here on down. */
void fa_run_with_collector(void (*program)(void));

#endif
