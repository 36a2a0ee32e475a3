/* What an entry does: it is a command that starts with `:`, or else items to run. */
#ifndef FANDC_TOOLS_REPL_COMMAND_H
#define FANDC_TOOLS_REPL_COMMAND_H

#include "check/checker.h"
#include "check/scope.h"
#include "eval/value.h"
#include "support/text.h"
#include "syntax/parse.h"
#include "tools/repl/session.h"

/* Whether the lines so far need another. */
Ending command_ending(const char *entry, size_t length);

/* These print what goes wrong, and the session goes on. */
void command_perform(Session *session, const char *entry, size_t length);
void command_load(Session *session, const char *path);

/* With its colon; NULL past the last. */
const char *command_name(size_t index);

/* describe.c: what the REPL prints of values and declarations. Each adds whole lines */

/* `value : Type`. It forces the lazy members that it shows, so it may end in a runtime error. */
void describe_result(Text *text, Value value, const Typed *expression);

/* The type of each name that was declared, less those that a later one hides. */
void describe_names(Text *text, Entries names);

/* relation.c: `:is A <: B` and `:is A * B` */

/* A question goes on for as long as its last type is unfinished. */
Ending question_ending(const Source *question);

/* Adds the answer, or else reports what is wrong with the question. */
void answer_question(Text *text, Checker *checker, const Source *question);

/* pending.c: an entry that is being read, and whether it needs another line */

/* A zeroed one is empty. */
typedef struct {
    Text text;
    size_t line_count;
    Ending ending;
} Pending;

/* Adds a line, with its line feed. True if the entry ends there, complete or in an error. */
bool pending_add(Pending *entry, Text line);

#endif
