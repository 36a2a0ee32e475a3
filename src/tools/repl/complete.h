/* The words that could finish the one before the cursor. */
#ifndef FANDC_TOOLS_REPL_COMPLETE_H
#define FANDC_TOOLS_REPL_COMPLETE_H

#include "check/scope.h"

typedef struct {
    size_t typed_length;        /* of the part that is there */
    VECTOR(const char *) words; /* sorted, each once */
} Completions;

/* `line` is the text before the cursor. */
Completions complete_word(const Scope *scope, const char *line);

#endif
