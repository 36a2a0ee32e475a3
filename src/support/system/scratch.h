/* A temporary folder that is gone again however fandc ends, short of SIGKILL.
 *
 * While the folder exists, interrupts are held back. One that arrives takes effect when the folder
 * has been removed, so no signal handler has to clean up. There is one such folder at a time. */
#ifndef FANDC_SUPPORT_SYSTEM_SCRATCH_H
#define FANDC_SUPPORT_SYSTEM_SCRATCH_H

#include <signal.h>

#include "support/text.h"

/* Makes the folder inside `parent`. On failure returns NULL and sets errno. */
const char *scratch_open(const char *parent);

/* Makes it in TMPDIR, or else in /tmp. Gives up on failure. */
const char *scratch_open_temporary(void);

/* Writes a file in it. Gives up on failure. */
void scratch_write(const char *path, const Text *contents);

/* Removes the folder with all that it holds. Exiting does so too. */
void scratch_close(void);

/* The signals that are held back. */
sigset_t scratch_interrupts(void);

#endif
