/* Lines from standard input: edited at a terminal, and otherwise read with no prompt. */
#ifndef FANDC_TOOLS_REPL_INPUT_H
#define FANDC_TOOLS_REPL_INPUT_H

#include "check/scope.h"
#include "tools/repl/session.h"

typedef struct Input Input;

typedef enum {
    LINE_READ,
    LINE_CANCELLED, /* by Ctrl-C */
    LINE_NONE,
} LineOutcome;

Input *input_open(const Session *session);
void input_close(Input *input);

/* Adds the next line, with its line feed, to `text`. */
LineOutcome input_read_line(Input *input, bool is_within_entry, Text *text);

/* Adds an entry to the history, and to the file that keeps that. */
void input_remember(Input *input, Text entry);

/* complete.c: the words that could finish the one before the cursor */

typedef struct {
    size_t typed_length;        /* of the part that is there */
    VECTOR(const char *) words; /* sorted, each once */
} Completions;

/* `line` is the text before the cursor. */
Completions complete_word(const Scope *scope, const char *line);

#endif
