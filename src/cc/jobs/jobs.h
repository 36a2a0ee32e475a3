/* Running commands side by side: as many as there are processors, or as make allows. */
#ifndef FANDC_CC_JOBS_JOBS_H
#define FANDC_CC_JOBS_JOBS_H

#include "cc/jobs/process.h"

typedef struct {
    Words command;
    const char *log; /* a file in the scratch folder, for its messages */
    bool has_run;
    Outcome outcome;
} Job;

typedef VECTOR(Job *) Jobs;

/* Runs each as process_run would, starting them in order. After one fails, no more are started. */
void jobs_run(Jobs jobs, const char *scratch);

#endif
