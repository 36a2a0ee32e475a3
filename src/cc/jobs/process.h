/* Starting other programs. */
#ifndef FANDC_CC_JOBS_PROCESS_H
#define FANDC_CC_JOBS_PROCESS_H

#include <sys/types.h>

#include "support/system/words.h"
#include "support/text.h"

typedef struct {
    int start_error; /* an errno value, or 0 if the command ran */
    int wait_status;
    Text messages; /* its standard output and error */
} Outcome;

/* Runs a command in the C locale, with no input and with its temporary files in `scratch`, the open
 * scratch folder. An interrupt stops the command, and then fandc. */
Outcome process_run(const Words *command, const char *scratch);

/* Only starts it, with the descriptor `messages` for its output. Returns an errno value, or 0. */
int process_start(pid_t *child, const Words *command, const char *scratch, int messages);

#endif
