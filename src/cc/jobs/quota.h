/* How many commands may run at once. */
#ifndef FANDC_CC_JOBS_QUOTA_H
#define FANDC_CC_JOBS_QUOTA_H

#include <stdbool.h>

#include "support/vector.h"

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
