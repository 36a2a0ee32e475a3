/* Asking the C compiler which headers some C includes. */
#ifndef FANDC_CC_RULE_H
#define FANDC_CC_RULE_H

#include "cc/jobs/jobs.h"

typedef struct {
    Job job;
    Words files; /* the C file itself, and then its headers; none if the job failed */
} Rule;

/* The command has -M or -MM already, and `scratch` is the open scratch folder. */
Rule ask_for_rule(Words command, const char *c_file, const char *scratch);

#endif
