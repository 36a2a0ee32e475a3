/* Starting the formatter, the language server or the REPL. */
#ifndef FANDC_DRIVER_TOOL_H
#define FANDC_DRIVER_TOOL_H

#include "driver/options.h"

/* Returns the exit status. */
int run_tool(const Options *options);

#endif
