/* An entry that is being read, and whether it needs another line. */
#ifndef FANDC_TOOLS_REPL_PENDING_H
#define FANDC_TOOLS_REPL_PENDING_H

#include "support/text.h"
#include "syntax/parse.h"

/* A zeroed one is empty. */
typedef struct {
    Text text;
    size_t line_count;
    Ending ending;
} Pending;

/* Adds a line, with its line feed. True if the entry ends there, complete or in an error. */
bool pending_add(Pending *entry, Text line);

#endif
