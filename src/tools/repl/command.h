/* What an entry does: it is a command that starts with `:`, or else items to run. */
#ifndef FANDC_TOOLS_REPL_COMMAND_H
#define FANDC_TOOLS_REPL_COMMAND_H

#include "syntax/parse.h"
#include "tools/repl/session.h"

/* Whether the lines so far need another. */
Ending command_ending(const char *entry, size_t length);

/* These print what goes wrong, and the session goes on. */
void command_perform(Session *session, const char *entry, size_t length);
void command_load(Session *session, const char *path);

/* With its colon; NULL past the last. */
const char *command_name(size_t index);

#endif
