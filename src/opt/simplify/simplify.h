/* The simplifier: the pass that inlines, specialises and folds. Here is what its parts share.
 *
 * It makes one walk over the program, in the order of execution. A node that it has visited
 * mentions no replaced variable, and what is known of a value is found at that value's definition.
 * Code that a rewrite brings in, such as an inlined body, is put in front of the walk and visited
 * in turn. */
#ifndef FANDC_OPT_SIMPLIFY_SIMPLIFY_H
#define FANDC_OPT_SIMPLIFY_SIMPLIFY_H

#include "ir/build.h"
#include "opt/simplify/repeats.h"
#include "support/table.h"

void simplify(Program *program); /* walk.c: the pass */

typedef struct {
    const Value *subject;
    size_t topic;
} Question;

/* Where the walk is. */
typedef struct {
    Function *function;
    size_t loop_depth;
} Location;

typedef struct {
    Program *program;
    Location location;
    size_t objects_seen;
    Table findings;
    VECTOR(Question) questions;
} Simplifier;

/* The note on an object: where it is defined. The members of a group share one. */
typedef struct {
    size_t order;  /* of two in scope, the inner has the greater */
    size_t size;   /* of a group's functions together */
    Nodes adopted; /* specialised functions that are to be defined here too */
} Site;

typedef struct {
    Values bound; /* for each parameter, its value or NULL */
    Value *function;
} Specialisation;

/* The note on a function. */
typedef struct {
    bool is_deferred; /* it is taken out of the program, to be visited at its only call */
    bool is_finished; /* visited, and so safe to copy */
    bool is_being_specialised;
    bool returns_object;
    size_t conversion_size; /* of the conversions that it calls, were they all inlined */
    bool *is_static;        /* of each parameter, once asked: it is worth specialising on */
    VECTOR(Specialisation) specialisations;
} Progress;

/* walk.c. Each rewrite is given the place of a node, and returns the place to visit next. */

void simplify_block(Simplifier *simplifier, Node **place);
void simplify_function(Simplifier *simplifier, Function *function);
Progress *progress_of(Function *function);

/* Removes a node whose result is another value, or else makes it a copy that keeps its type. */
Node **replace_node(Simplifier *simplifier, Node **place, Value *value);

/* path.c: what holds on the current path through the current function */

enum {
    TOPIC_KEY,    /* the key that a switch found */
    TOPIC_FORCED, /* the value of a cell */
    TOPIC_FIELD,  /* the value of the first field; the others follow */
};

void learn(Simplifier *simplifier, const Value *subject, size_t topic, Value *answer);
Value *recall(const Simplifier *simplifier, const Value *subject, size_t topic);

/* Forgets what was learnt since the log had that length. */
void forget(Simplifier *simplifier, size_t length);

/* fold.c */

Node **simplify_field(Simplifier *simplifier, Node **place);
Node **simplify_force(Simplifier *simplifier, Node **place);
Node **simplify_delay(Simplifier *simplifier, Node **place);
Node **simplify_primitive(Simplifier *simplifier, Node **place);

/* branch.c */

Node **simplify_switch(Simplifier *simplifier, Node **place);
Node **simplify_label(Simplifier *simplifier, Node **place);
Node **simplify_loop(Simplifier *simplifier, Node **place);
Node **simplify_jump(Simplifier *simplifier, Node **place);

/* hoist.c: before the walk, while the census is fresh */

void hoist_labels(Node **place);

/* inline.c */

Node **simplify_call(Simplifier *simplifier, Node **place);

/* A function, or a record that has functions in it. */
bool holds_functions(const Value *value);

/* False if the program has grown too much to pay for a copy of the function at this call. */
bool pay_for_copy(Simplifier *simplifier, const Node *call, const Function *function);

/* specialise.c: true if the call now goes to a specialised copy of its function */

bool specialise(Simplifier *simplifier, Node *call);

/* copy.c: a finished function with new variables, for use in place of `call` */

Function *copy_function(const Function *function, const Node *call);

#endif
