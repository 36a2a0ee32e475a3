/* The command line, as doc/command-line.md describes it. */
#ifndef FANDC_DRIVER_OPTIONS_H
#define FANDC_DRIVER_OPTIONS_H

#include "cc/settings.h"
#include "check/check.h"
#include "emit/emit.h"
#include "opt/opt.h"
#include "support/diagnostic.h"
#include "support/system/words.h"
#include "syntax/load.h"

typedef enum {
    GOAL_EXECUTABLE,
    GOAL_OBJECT,
    GOAL_RUN,
    GOAL_C,
    GOAL_HEADER,
    GOAL_CORE,
    GOAL_CHECK,
    GOAL_TYPE,
    GOAL_EVAL,
    GOAL_TRACE,
    GOAL_RULE,
    GOAL_HELP,
    GOAL_VERSION,
} Goal;

typedef enum {
    TOOL_NONE,
    TOOL_FORMAT,
    TOOL_LSP,
    TOOL_REPL
} Tool;

/* Whether the C is compiled as several units. */
typedef enum {
    SPLIT_IF_LARGE,
    SPLIT_ALWAYS,
    SPLIT_NEVER,
} Splitting;

typedef struct {
    bool is_wanted;         /* -MD, -MMD, -M or -MM */
    bool is_the_goal;       /* -M or -MM */
    bool omits_library;     /* -MMD or -MM */
    bool has_phony_targets; /* -MP */
    const char *file;       /* -MF */
    Words targets;          /* -MT and -MQ, in make's syntax */
} DependencyOptions;

typedef struct {
    Goal goal;
    Tool tool;          /* which runs instead of the compiler */
    Words sources;      /* only a tool takes more than one */
    const char *source; /* "-" for standard input; NULL if there is only linking to do */
    const char *output; /* "-" for standard output; NULL if the goal has none */
    Words arguments;    /* for the program */
    Words call;         /* the rest of the command line */

    SearchPath search;
    Calculus calculus;
    WarningPolicy warnings;
    OptimiseOptions optimise;
    EmitOptions emit;
    DependencyOptions dependencies;

    Words link_files; /* .c, .o, .a and .so */
    Splitting splitting;
    CcSettings cc;
} Options;

/* Exits after a message if the call is wrong. */
Options options_parse(int argc, char **argv);

/* help.c: what --help and --version print */

extern const char help_text[];
extern const char version_text[];

#endif
