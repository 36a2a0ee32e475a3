/* The REPL. Entries go in one at a time, and each is checked and then evaluated.
 *
 *     input.h       lines, from a pipe or a terminal; complete.c is for the Tab key
 *     pending.c     where an entry ends
 *     command.h     what an entry does; describe.c and relation.c word the answers
 *     session.h     the checker, and the names so far; modules.h has the files
 *     store.h       the values so far
 *     guard.h       surviving a runtime error or Ctrl-C */
#ifndef FANDC_TOOLS_REPL_REPL_H
#define FANDC_TOOLS_REPL_REPL_H

#include "tools/tools.h"

/* Runs until the input ends, and returns the exit status. */
int repl_run(const ToolSettings *settings, Words files);

#endif
