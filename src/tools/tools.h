/* What the language server, the formatter and the REPL take from the command line. */
#ifndef FANDC_TOOLS_TOOLS_H
#define FANDC_TOOLS_TOOLS_H

#include "cc/settings.h"
#include "check/check.h"
#include "syntax/load.h"

typedef struct {
    SearchPath search;
    Calculus calculus;
    CcSettings cc; /* for reading C headers */
} ToolSettings;

#endif
