/* What the hosts in C share. */
#include "hook.h"

#include <probe.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define CHECK(condition) check(condition, __LINE__, #condition)

static inline void check(bool holds, int line, const char *condition) {
    if (!holds) {
        fprintf(stderr, "line %d: not so: %s\n", line, condition);
        _Exit(EXIT_FAILURE);
    }
}

static inline bool says(const char *message, const char *part) {
    return message != NULL && strstr(message, part) != NULL;
}

/* How many rounds of probe_churn make a few collections. */
static inline int64_t rounds_to_collect(void) {
    return getenv("FANDC_GC_STRESS") == NULL ? 1500 : 10;
}
