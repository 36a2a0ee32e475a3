/* Where each variable that may hold a stream is needed for the last time, within one function. */
#ifndef FANDC_EMIT_LIFETIME_H
#define FANDC_EMIT_LIFETIME_H

#include "emit/plan.h"

typedef struct Lifetimes Lifetimes;

/* A local variable that may hold a stream. The rest of this file is about those alone. */
bool is_tracked(Value *value);

/* Whether a call or force is preceded by fa_wipe_stack at every level, since it runs only once. */
static inline bool wipes_stack(const Node *node) {
    return node_result(node)->is_top_level;
}

/* Whether a function has any. It must then not be inlined by the C compiler, which would give them
 * registers that the larger function saves anyway, and leave them there. */
bool handles_streams(const Function *function);

/* NULL if the function has none. */
const Lifetimes *find_lifetimes(const Plan *plan, const Function *function);

/* Those that may still have a value when a node is reached, but are not needed from there on. */
Values dead_before(const Lifetimes *lifetimes, const Node *node);

/* Those whose last use is a call, force, jump or return. They are not dead_before what follows. */
Values given_away_by(const Lifetimes *lifetimes, const Node *node);

/* Those that outlast the allocation of an object, and are to be in memory only on its slow path. */
Values sheltered_by(const Lifetimes *lifetimes, const Node *node);

/* Whether a variable must keep its value while some C function is called, but for that. */
bool outlasts_a_call(const Lifetimes *lifetimes, const Value *variable);

#endif
