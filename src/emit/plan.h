/* What is decided before any C is written: where each variable lives, and how each function is
 * called. The answers are kept as notes on the variables and functions. */
#ifndef FANDC_EMIT_PLAN_H
#define FANDC_EMIT_PLAN_H

#include "ir/ir.h"
#include "support/table.h"

typedef enum {
    STORAGE_LOCAL,
    STORAGE_GLOBAL, /* a top-level value that functions use, in a static C variable */
    STORAGE_STATIC, /* an object that is known in full before the program runs */
    STORAGE_NONE,   /* a function that is only called, and needs no closure */
    STORAGE_NESTED, /* a temporary whose expression is written where it is used */
} Storage;

typedef struct {
    Storage storage;
    const char *text; /* its C name, or the expression that gives it */
    bool is_infix;    /* that expression is */
} Place;

typedef enum {
    C_WORD,
    C_DOUBLE,
    C_PAIR, /* the first two of several results */

    /* Only for the twins that a debugger shows. */
    C_INT,
    C_BOOL,
    C_CHAR,
    C_STRING,
} CType;

typedef struct {
    Value *variable; /* NULL for the top level */
    Function *parent;
    Values free;     /* the variables of enclosing functions that it mentions, but global ones */
    Values captures; /* what its closure holds, or else its callers pass after the arguments */

    /* Set by plan_calls. */
    bool is_tail_caller; /* it may be part of an endless chain of tail calls */
    const void *chain;   /* the same for all the functions of such a chain */
    size_t registers;    /* the number of its C parameters, if these must be plain words */
    CType result;
    const char *name;

    bool blames_caller; /* an error in it may point at fa_call_site */
} Routine;

typedef struct {
    Functions functions; /* the top level first */
    Nodes statics;
    Values globals;
    const void *unknown_chain;  /* that of the calls through closures */
    bool catches_errors;        /* so an overflow must come at a clean point */
    bool closures_blame_caller; /* some function that escapes does */
    bool is_watched;            /* lowering kept the variables for a debugger */
    Table top_level_values;     /* of those, by name; the name itself if it has several */
} Plan;

/* Closure conversion. */
Plan plan_storage(Program *program);

/* Takes note of a variable that was kept for a debugger. */
void plan_watch(Plan *plan, const Node *watch);

/* Prototypes that let every tail call be made in constant stack. */
void plan_calls(Plan *plan);

/* Whether a function's tail call is on a cycle, and so takes no stack whatever the C compiler. */
bool is_promised(const Plan *plan, const Function *function, const Node *call);

/* Which functions need to be told where they were called. */
void plan_blame(Plan *plan);

/* Whether a node shows a variable to a debugger. */
bool is_watch(const Node *node);

/* Whether a node is a primitive that C has an operator for. */
bool is_c_operator(const Node *node);

Place *placement(Value *variable);

static inline Routine *routine_of(const Function *function) {
    return function->note;
}

static inline bool is_escaping(const Function *function) {
    return routine_of(function)->variable != NULL && escapes(routine_of(function)->variable);
}

/* What a direct call passes: the closure if there is one, the arguments, and else the captures. */
Values routine_inputs(const Function *function, Values arguments);

#endif
