/* Questions of scope, for moving a function's body to the top level. */
#ifndef FANDC_OPT_CLOSURES_SCOPES_H
#define FANDC_OPT_CLOSURES_SCOPES_H

#include "ir/ir.h"
#include "support/table.h"

/* The nodes that can see a definition. Nodes are numbered in the order of walk_nodes. */
typedef struct {
    size_t first;
    size_t last;
    Node **place;   /* for a new definition that is to see this one */
    bool is_beside; /* the node at that place is this function or its group, and can be joined */
} Scope;

typedef struct {
    Table numbers; /* of the calls and functions */
    Table scopes;  /* of the global variables */
    Scope whole;
    size_t count;
} Scopes;

Scopes find_scopes(Program *program);

/* The numbers of a call, or of a function's node and all that is inside it. */
Scope extent_of(const Scopes *scopes, const Node *node);

static inline bool scope_contains(Scope scope, size_t number) {
    return scope.first <= number && number <= scope.last;
}

/* Of two scopes that overlap: whether the first starts at a later definition. */
static inline bool is_later(Scope scope, Scope other) {
    return scope.first > other.first || (scope.first == other.first && scope.is_beside);
}

/* The variables from outside that a function mentions, but for its own. */
Values free_variables(const Node *function);

/* A function that is only called may have lost its right to be a value. */
bool can_be_captured(const Value *variable);

#endif
