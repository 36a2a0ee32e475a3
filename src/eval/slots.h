/* Where the variables of a function are kept: in its frame, or among what its closure holds. */
#ifndef FANDC_EVAL_SLOTS_H
#define FANDC_EVAL_SLOTS_H

#include "eval/node.h"
#include "support/table.h"

/* The function whose body is being resolved. */
typedef struct Slots {
    struct Slots *outer;
    Node *closure;
    Function *function;
    size_t in_use;
    Table places; /* from a Variable to the node that reads it */
    Table *lazy;  /* the Variables that hold a thunk */
    bool keeps_trail;
} Slots;

/* Begins a function, as yet with no parameters, and ends it, giving its NODE_CLOSURE. */
Slots *slots_open(Slots *outer, const Typed *typed);
const Node *slots_close(Slots *slots, size_t arity, const Node *body);

/* Each gives the first slot that it takes. */
size_t slots_reserve(Slots *slots, size_t count);
size_t slots_declare(Slots *slots, const Variable *variable);
size_t slots_declare_lazy(Slots *slots, const Variable *variable);

/* A node for what is stored for a variable. One from further out is captured on the way. */
const Node *slots_place(Slots *slots, const Variable *variable);

/* A node for a TYPED_VARIABLE, which forces it if it is lazy. */
const Node *slots_read(Slots *slots, const Typed *typed);

#endif
