/* The C compiler's command line, and what to say when it fails. */
#ifndef FANDC_CC_COMMAND_H
#define FANDC_CC_COMMAND_H

#include "cc/jobs/jobs.h"
#include "cc/settings.h"

/* As far as it is the same for every call. `scratch` is the folder that it works in. */
Words compiler_command(const CcSettings *settings, const char *scratch);

/* The user's files and libraries, and the runtime. `has_threads` if C's threads call into it. */
void add_link_flags(Words *command, const CcSettings *settings, bool has_threads);

void add_output(Words *command, const char *path);

/* Prints it, under -v. */
void show_command(const CcSettings *settings, const Words *command);

/* Passes on what a job said, and gives up unless it succeeded. */
void check_outcome(const Job *job);

/* rule.c: asking the C compiler which headers some C includes */

typedef struct {
    Job job;
    Words files; /* the C file itself, and then its headers; none if the job failed */
} Rule;

/* The command has -M, -MM or -MD already, and `scratch` is the open scratch folder. */
Rule ask_for_rule(Words command, const char *c_file, const char *scratch);

#endif
