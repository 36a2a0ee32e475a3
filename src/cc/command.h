/* The C compiler's command line. */
#ifndef FANDC_CC_COMMAND_H
#define FANDC_CC_COMMAND_H

#include "cc/settings.h"

/* As far as it is the same for every call. `scratch` is the folder that it works in. */
Words compiler_command(const CcSettings *settings, const char *scratch);

void add_output(Words *command, const char *path);

/* The user's files and libraries, and the runtime. `has_threads` if C's threads call the program.
 */
void add_link_flags(Words *command, const CcSettings *settings, bool has_threads);

/* The word of a command that lets the C compiler change the results of Doubles; NULL if none. */
const char *inexact_flag(const Words *command);

#endif
