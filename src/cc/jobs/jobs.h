/* Running the C compiler: as many commands at once as there are processors, or as make allows.
 *
 * Each runs in the C locale, with no input, and with its temporary files in `scratch`, the open
 * scratch folder. An interrupt stops the commands, and then fandc. */
#ifndef FANDC_CC_JOBS_JOBS_H
#define FANDC_CC_JOBS_JOBS_H

#include <stdbool.h>
#include <sys/types.h>

#include "support/system/words.h"
#include "support/text.h"
#include "support/vector.h"

typedef struct {
    Words command;
    pid_t process;   /* while it runs */
    int start_error; /* an errno value, or 0 */
    int wait_status;
    bool has_succeeded;
    Text messages; /* its standard output and error */
} Job;

typedef VECTOR(Job *) Jobs;

/* Starts them in order. After one fails, no more are started. */
void jobs_run(Jobs jobs, const char *scratch);

/* Runs just one. */
Job job_run(Words command, const char *scratch);

/* patience.c: says so, and returns true, if a running job has taken far more than its due.
 * `patience` is the seconds that the smallest input is allowed. */
bool note_if_slow(const Job *job, size_t patience);

/* quota.c: how many commands may run at once */

typedef struct {
    size_t most;
    int source;          /* of the tokens of make's jobserver, or -1 if there is none */
    int sink;            /* for giving them back */
    VECTOR(char) tokens; /* one for each running command but the first */
} Quota;

Quota quota_open(void);

/* Whether one more may start beside those that are running. It never waits. */
bool quota_take(Quota *quota, size_t running);

/* Gives back the tokens that so many do not need. */
void quota_release(Quota *quota, size_t running);

void quota_close(Quota *quota);

/* The setting in an environment variable. Gives up unless it is empty, or 1 or more. */
size_t number_in_variable(const char *name, size_t usual);

#endif
