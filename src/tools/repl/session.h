/* What the entries so far have declared.
 *
 * An entry is first checked, which gives a draft, and then perhaps run. Its names stay only if it
 * is then accepted. */
#ifndef FANDC_TOOLS_REPL_SESSION_H
#define FANDC_TOOLS_REPL_SESSION_H

#include "check/checker.h"
#include "tools/repl/modules.h"
#include "tools/repl/store.h"
#include "tools/tools.h"

typedef struct {
    const ToolSettings *settings;
    Checker idle; /* as it is between entries; its scope has their names */
    Checker checker;
    KnownModules modules;
    Store store;
    size_t entry_count;
    bool has_quit;
    size_t statements_kept; /* of those that `checker` has made: all, or none */
} Session;

typedef struct {
    Statements statements;
    const Typed *result;
    bool has_result;  /* it ends with an expression, where otherwise the result is () */
    Entries names;    /* imported ones too */
    Modules imported; /* those that are new */
    size_t statements_run;
} Draft;

/* NULL after printing what is wrong with the prelude. */
Session *session_start(const ToolSettings *settings);

/* A checker for one entry, in a scope of its own inside the session's. */
Checker *session_checker(Session *session);

/* False after printing errors. A file sees none of the session's names. */
bool session_check(Session *session, const Source *source, Draft *draft);

/* Runs the statements. False after printing why they cannot be; it may end in a runtime error. */
bool session_run(Session *session, Draft *draft);

/* Keeps the modules that have run to their end, even if the entry then failed. */
void session_keep_modules(Session *session, const Draft *draft);
void session_accept(Session *session, const Draft *draft);

#endif
