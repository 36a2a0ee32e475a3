/* The typed tree with a place for each variable.
 *
 * Substituting for a variable, as the paper does, would copy a function's body at every call. So a
 * call has a frame instead: an array that holds its closure, then its arguments, then its local
 * variables. A node says which slots an expression uses, and leaves the rest to the Typed that it
 * stands for. */
#ifndef FANDC_EVAL_NODE_H
#define FANDC_EVAL_NODE_H

#include "eval/value.h"
#include "typed/typed.h"

enum {
    CLOSURE_SLOT = 0,
    MOST_PARAMETERS = 16, /* of the nested lambdas that are made into one function */
};

/* Beside each kind: the fields that it uses, and its parts. */
typedef enum {
    NODE_CONSTANT,      /* constant */
    NODE_LOCAL,         /* slot */
    NODE_CAPTURED,      /* slot, among what the closure holds */
    NODE_FORCE,         /* a variable that holds a thunk */
    NODE_REDUCE,        /* the operand */
    NODE_CLOSURE,       /* function; the variables to capture */
    NODE_LAZY,          /* a closure, to be called at first use */
    NODE_FIX,           /* slot; the body */
    NODE_APPLY,         /* position, if it is the user's; slot, the first for arguments; the
                         * function, then the arguments */
    NODE_TAIL_APPLY,    /* likewise */
    NODE_TRAILED_APPLY, /* likewise, for a call that errors are to list */
    NODE_CALLEE,        /* callees, just one; the merge that holds it */
    NODE_OVERLOAD,      /* position, callees; the merge that holds them, the argument */
    NODE_BLOCK,         /* the statements, then the result */
    NODE_LET,           /* pattern; the value */
    NODE_LET_REC,       /* slot, the first of several; the closures */
    NODE_IF,            /* the condition, then the branches */
    NODE_CASE,          /* the subject, then the arms */
    NODE_ARM,           /* pattern; the body, then any guard */
    NODE_MERGE,         /* the two sides */
    NODE_RECORD,        /* the fields */
    NODE_PROJECT,       /* fields; the subject */
    NODE_WITH,          /* the subject, then the fields */
    NODE_WITHOUT,       /* the subject */
    NODE_COMPONENT,     /* the subject */
    NODE_TUPLE,         /* the elements */
    NODE_LIST,          /* the elements */
    NODE_CONSTRUCT,     /* the arguments */
    NODE_PRIMITIVE,     /* position, if it can fail; the arguments */
    NODE_ON_CELL,       /* the same, for one whose first argument may be a view */
    NODE_ATTEMPT,       /* the function */
    NODE_TYPE,          /* open_type; the arguments of its variables. See ability.h */
    NODE_MEMBER,        /* member; its function */
    NODE_EQUAL,         /* the two sides, their type */
    NODE_COMPARE,       /* likewise */
    NODE_HASH,          /* the seed, the value, its type */
    NODE_SHOW,          /* the operand, its type */
    NODE_IS_UNIT,       /* the type */
    NODE_CONCATENATE,   /* the pieces */
    NODE_INHERIT,       /* callees; the parent, the thunk of `self`. It gives `super` */
    NODE_NEW,           /* callees; the traits */
    NODE_FORWARD,       /* callees; the traits, a closure for their `self` */
    NODE_KIND_COUNT
} NodeKind;

typedef struct Node Node;
typedef struct NodePattern NodePattern;
typedef struct OpenType OpenType;

/* One or more nested lambdas and type lambdas, a trait's body, or a lazy member's. */
typedef struct {
    size_t arity;
    size_t frame_size;
    const Node *body;
} Function;

struct NodePattern {
    const TypedPattern *typed;
    const Type *type; /* of the value that it is matched against */
    size_t slot;      /* of its variable, if it has one */
    Value literal;
    Components fields; /* of a MATCH_FIELD */
    VECTOR(const NodePattern *) parts;
};

struct Node {
    NodeKind kind;
    const Typed *typed;
    VECTOR(const Node *) parts;
    size_t slot;
    const char *position;
    union {
        Value constant;
        const Function *function;
        const NodePattern *pattern;
        OpenType *open_type;
        const DataMember *member;
        Components callees;
        Components fields;
    };
};

Node *node_for(NodeKind kind, const Typed *typed);

/* Adds a part, and gives the node back. */
Node *node_add(Node *node, const Node *part);

#endif
