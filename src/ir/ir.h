/* The erased form. lower/ makes it from core, the passes of opt/ rewrite it, and emit/ prints it.
 *
 * Types play no part in what a program does, and are kept only as facts about variables (fact.h).
 * Every intermediate result has a name. A block is a chain of nodes, each of which binds its
 * results for the rest of the chain, and the last of which says where control goes:
 *
 *     function sum(xs, total)
 *         switch xs
 *             Cons:
 *                 x = xs.0
 *                 rest = xs.1
 *                 more = int_add(total, x)
 *                 result = sum(rest, more)
 *                 return result
 *             Nil:
 *                 return total
 *
 * A call whose results are returned at once is a tail call. Each variable is bound in one place.
 * Passes change the tree in place. */
#ifndef FANDC_IR_IR_H
#define FANDC_IR_IR_H

#include "ir/fact.h"
#include "ir/shape.h"
#include "support/literal.h"
#include "support/source.h"
#include "support/table.h"
#include "typed/foreign.h"
#include "typed/primitive.h"

enum {
    MOST_PARAMETERS = 16,       /* of a function */
    MOST_UNKNOWN_ARGUMENTS = 5, /* in a call that is not direct; they fit the registers */
};

typedef struct Value Value;
typedef struct Node Node;
typedef struct Function Function;
typedef struct Program Program;

typedef VECTOR(Value *) Values;
typedef VECTOR(Node *) Nodes;
typedef VECTOR(Function *) Functions;

/* A variable or a literal. */
struct Value {
    const Symbol *name; /* NULL for a literal */
    Literal literal;
    const Symbol *constructor; /* that a literal stands for, if any */
    const Type *type;          /* in core, or NULL; it never changes */
    Contents contents;         /* what the type says, until record_contents proves more */
    const Type *lambda_type;   /* of the lambda that binds it, if that type has no free variable */
    Node *definition;          /* NULL for a parameter or a literal */
    bool may_hold_stream;      /* as the pass `streams` last found */

    /* From the census, which also clears the last two. */
    Function *owner;
    const Node *last_user;
    uint32_t uses;
    uint32_t calls;    /* the uses that are direct calls */
    bool is_top_level; /* bound at most once in a run */
    bool is_constant;  /* a literal, or built from constants alone */
    Value *replacement;
    void *note; /* for the running pass */
};

typedef enum {
    ORIGIN_ANONYMOUS,
    ORIGIN_NAMED, /* by a `let` in the program */
    ORIGIN_CONVERSION,
    ORIGIN_WRAPPER, /* made by a conversion, around one of the program's functions */
} Origin;

struct Function {
    const Symbol *name; /* for debuggers and profilers */
    Values parameters;
    Node *body;
    Span span;
    Origin origin;
    bool has_pieces;
    bool is_piece;    /* cut from a function that was too long */
    bool is_arm;      /* cut from a switch, and must keep the parameters that the other arms have */
    bool is_unfolded; /* the C compiler is asked to inline it in itself */
    bool runs_once;   /* the top level, or a piece of it */

    /* From the census, which also clears the note. */
    Function *outer; /* the function that defines it; NULL for the top level */
    Value *variable; /* that is bound to it; the same */
    size_t size;
    bool is_recursive; /* a member of a group */
    bool has_loop;
    bool is_pure; /* it always returns, and neither reads nor changes state */
    void *note;
};

/* A place to jump to, within one function. */
typedef struct {
    Values parameters;
    Node *body; /* NULL for a loop, whose body is the rest of its chain */

    /* From the census, which also clears the note. */
    uint32_t jumps;
    void *note;
} Label;

typedef struct {
    Value *key;         /* a literal; NULL in a last arm that takes all other keys */
    const Symbol *name; /* of the constructor, if it is one */
    Node *body;
    size_t size; /* from the census */
} Arm;

typedef VECTOR(Arm) Arms;

typedef enum {
    NODE_COPY,      /* result = operand */
    NODE_FUNCTION,  /* result = function */
    NODE_CONSTRUCT, /* result = a new object of a shape, with the operands as its fields */
    NODE_DELAY,     /* result = a lazy cell that applies the operand to Unit at first use */
    NODE_GROUP,     /* members: a chain of the three kinds above, which see each other */
    NODE_FIELD,     /* result = a field of the operand */
    NODE_CALL,      /* results = the first operand applied to the others */
    NODE_PRIMITIVE, /* result = primitive(operands) */
    NODE_FOREIGN,   /* result = foreign(operands) */
    NODE_FORCE,     /* result = the value of a lazy cell */
    NODE_HOLE,      /* result = a lazy cell that it is an error to force until it is filled */
    NODE_FILL,      /* the first operand, a hole, gets the second as its value */
    NODE_SUPPORT,   /* result = a function of the runtime applied to the operands */
    NODE_LABEL,     /* label: the rest of the chain may jump to it */
    NODE_LOOP,      /* label: entered here with the operands, and again by each jump */

    /* These end a block. */
    NODE_SWITCH, /* choice: the arm whose key is the operand's */
    NODE_JUMP,   /* label: gets the operands as its parameters */
    NODE_RETURN, /* the operands; more than one only to direct calls */
    NODE_UNREACHABLE,
} NodeKind;

struct Node {
    NodeKind kind;
    uint32_t generation; /* how many copyings, one inside another, made it */
    uint32_t repeats;    /* what a copy at this call is charged for: see opt/simplify/repeats.h */
    Span span;
    const struct Inlining *inlining; /* see inlining.h */
    Values results;
    Values operands;
    Node *next;
    union {
        Function *function;
        const Shape *shape;
        Node *members;
        Primitive primitive;
        const Foreign *foreign;
        const char *support;
        Label *label;
        struct {
            const Shape *shape; /* NULL on a path through several products */
            size_t index;
            size_t times;  /* above 1, the same field of the result is taken again */
            bool is_early; /* the running pass added it, and it needs a proof */
        } field;
        struct {
            Tagging tagging;
            Arms arms;
        } choice;
    };
};

/* How many more nodes the simplifier may copy. */
typedef struct {
    size_t copies;
    size_t tiny_copies; /* from functions that are no larger than a call */
} Budget;

struct Program {
    Function *main;
    Functions functions; /* from the census: `main`, and each other before those inside it */
    Budget budget;
    bool awaits_blocks;      /* the pass `objects` is yet to run, and needs to see objects whole */
    Table replaced_products; /* shapes that a type no longer proves, since some became blocks */
    size_t changes;          /* that passes have made, and that may have opened the way for more */
};

/* Values */

/* With no type. */
Value *variable_new(const Symbol *name);
Value *variable_temporary(void);

/* For lowering, and the two below. */
Value *variable_of_type(const Symbol *name, const Type *type);

/* For a variable that takes only values that `model` took, or only that part of them: a
 * field of a product, or what a reference holds. */
Value *variable_like(const Value *model);
Value *variable_for_part(const Value *model, size_t index);

Value *literal_new(Literal literal);
Value *literal_int(int64_t integer);
Value *literal_bool(bool boolean);
Value *literal_unit(void);

static inline bool is_literal(const Value *value) {
    return value->name == NULL;
}

/* The run-time word of a literal that is not a string. */
uint64_t literal_word(const Value *value);

bool value_same(const Value *left, const Value *right);

/* Follows replacements to their end. */
Value *value_resolve(Value *value);

/* The node that defines a value if it is of that kind, and otherwise NULL. */
Node *defined_by(const Value *value, NodeKind kind);

/* The function that a value is known to be, or NULL. */
Function *function_of(const Value *value);

/* A wrapper that takes in a function of the program's is that function, to whoever debugs it. */
void absorb_identity(Function *outer, const Function *inner);

/* Whether the census found a use other than a direct call. */
static inline bool escapes(const Value *value) {
    return value->uses > value->calls;
}

/* Whether functions can use a variable without capturing it, since it is kept for the whole run. */
static inline bool is_global(const Value *value) {
    return value->is_top_level && !value->may_hold_stream;
}

Values values_of(Value *value);
Values values_pair(Value *first, Value *second);
Values values_slice(Values values, size_t start, size_t end);
Values values_copy(Values values);
Values values_like(Values models);
void values_append(Values *values, Values more);
bool values_same(Values left, Values right);

/* Their count, if it is none of them. */
size_t values_index(Values values, const Value *value);

/* Nodes */

Node *node_new(NodeKind kind, Span span, Values operands);
void node_add_result(Node *node, Value *result);
void node_set_results(Node *node, Values results);

static inline Value *node_result(const Node *node) {
    return node->results.items[0];
}

static inline Value *node_operand(const Node *node, size_t index) {
    return node->operands.items[index];
}

static inline bool ends_block(const Node *node) {
    return node->kind >= NODE_SWITCH;
}

/* A rough measure of the code for a node, without the blocks inside it. */
static inline size_t node_size(const Node *node) {
    return node->kind == NODE_LABEL || node->kind == NODE_COPY ? 0 : 1 + node->operands.count / 4;
}

static inline Values call_arguments(const Node *call) {
    return values_slice(call->operands, 1, call->operands.count);
}

/* Turns a node with one result into a copy of a value. */
void make_copy(Node *node, Value *value);

/* Turns a node into one that does nothing, for when the link that leads to it is not at hand. */
void make_vacant(Node *node);

/* Turns a node that makes a cell into one that makes it with its value. */
void make_ready_cell(Node *node, Value *value);

/* Makes every mention in a block of one of `from` a mention of its fellow in `to`. */
void substitute(Node *block, Values from, Values to);

/* A group's members, and any other node alone. */
Nodes members_of(Node *node);

/* The variables that a node binds for what follows it or, for a label, for its body. */
Values bound_by(const Node *node);

/* The parameters of the function, label or loop that a node defines, and the block that they are
 * for. NULL for any other node. */
Values *parameters_of(const Node *node);
Node **body_of(Node *node);

/* The parameters that get a node's last operands: those of a direct call's function, or of the
 * label or loop that it enters. NULL for any other node. */
const Values *receivers_of(const Node *node);

/* What such a node passes to one of them. */
Value *argument_at(const Node *node, size_t index);

/* The blocks directly inside a node, apart from `next`. */
size_t node_block_count(const Node *node);
Node **node_block(Node *node, size_t index);

/* How many of those are branches of the same function. */
size_t branch_count(const Node *node);

/* Visits every node, each before those inside it and after it. */
void walk_nodes(Node *block, void (*visit)(Node *node, void *context), void *context);

/* The same for a function's body. `owner` is the innermost function around the node. */
void walk_function(Function *function, void (*visit)(Node *node, Function *owner, void *context),
                   void *context);

/* The nodes of a block and of its branches, without those of the functions that it defines. */
Nodes own_nodes(Node *block);

/* The function that a call reaches with exactly its parameters, or NULL. */
Function *direct_callee(const Node *node);

/* Whether a node makes a closure, a product, data or a cell, and whether that may change later. */
bool is_object(const Node *node);
bool is_mutable_object(const Node *node);

bool is_tail_call(const Node *node);
bool is_primitive(const Node *node, Primitive primitive);
bool is_support(const Node *node, const char *name);

/* Whether a node is an array access that arrays.c has still to choose by its last operand. */
bool has_type_operand(const Node *node);

/* Whether a node must run even if its results are not used. */
bool has_effect(const Node *node);

/* Whether a node gives the same results whenever it runs, and does nothing else. */
bool is_movable(const Node *node);

#endif
