/* The C compiler works in a scratch folder and never sees the real output, which it therefore
 * cannot damage. */
#ifndef FANDC_CC_WORKSPACE_H
#define FANDC_CC_WORKSPACE_H

#include "cc/jobs/process.h"
#include "cc/settings.h"
#include "typed/foreign.h"

typedef struct {
    const char *folder;
    const char *c_file; /* NULL unless the C goes to the same command that links */
    const char *product;
    Text *messages; /* all that has been passed on to the user */
} Workspace;

/* Opens the scratch folder, which the caller closes. `c_code` may be NULL. */
Workspace workspace_open(const Text *c_code);

void workspace_pass_on(const Workspace *workspace, const char *messages);

/* Passes on what a command said, and gives up if it failed. If it linked a program, `boundary` is
 * that program's, and otherwise NULL. */
void check_outcome(const char *compiler, Outcome outcome, const Workspace *workspace,
                   const Boundary *boundary);

/* Runs a command, and checks its outcome. */
void workspace_run(const CcSettings *settings, const Words *command, const Workspace *workspace,
                   const Boundary *boundary);

/* What the command wrote to the workspace's `product`. */
Text workspace_product(const Words *command, const Workspace *workspace);

#endif
