/* Functions, type abstractions and traits as values, and calling them. */
#ifndef FANDC_EVAL_CALL_H
#define FANDC_EVAL_CALL_H

#include <signal.h>

#include "eval/node.h"
#include "eval/reduce/rule.h"

typedef enum {
    CALLABLE_CLOSURE,   /* function; holds the variables that it captured */
    CALLABLE_PARTIAL,   /* closure; holds its first arguments */
    CALLABLE_ANNOTATED, /* rule; holds the value that was reduced under `rule->to` */
} CallableKind;

typedef struct Callable {
    CallableKind kind;
    uint32_t arity; /* how many arguments it takes before it does anything */
    union {
        const Function *function;
        const struct Callable *closure;
        const Rule *rule;
    };
    Value held[];
} Callable;

/* The caller fills in what it holds. */
Callable *callable_closure(const Function *function, size_t captured_count);

/* What TReduce-Arrow makes of a value. */
Value callable_annotated(Value value, const Rule *rule);

static inline size_t callable_arity(Value callable) {
    return callable == TOP ? 1 : ((const Callable *)fa_to_pointer(callable))->arity;
}

/* A signal's handler may set this. The next call, or step through a value, then fails, past all but
 * the outermost fa_try. */
extern volatile sig_atomic_t call_is_interrupted;
_Noreturn void call_interrupt(void);

static inline void call_stop_if_interrupted(void) {
    if (call_is_interrupted) {
        call_interrupt();
    }
}

/* `count` is from 1 to the arity. */
Value call(Value callable, const Value *arguments, size_t count);

/* Has the `call` under way make this one in its place. The result means nothing, and must be
 * returned to it straight away. */
Value call_in_tail_position(Value callable, const Value *arguments, size_t count);

/* Calls components of a merge from left to right, and merges the results. Each receives the
 * argument reduced under its own parameter. */
Value call_each(TypedValue merge, Components callees, TypedValue argument);

#endif
