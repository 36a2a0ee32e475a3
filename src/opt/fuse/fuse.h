/* List fusion: a pipeline of functions from std/list becomes one loop, with no list between its
 * stages. fuse.c says when that is sound. Here is what the parts of the pass share. */
#ifndef FANDC_OPT_FUSE_FUSE_H
#define FANDC_OPT_FUSE_FUSE_H

#include "ir/build.h"

void fuse_lists(Program *program); /* fuse.c: the pass */

/* stage.c: what the library's functions do. Each takes elements from a source, puts them through a
 * step, and makes its result of those that come out. */

typedef enum {
    SOURCE_LIST,  /* the last argument */
    SOURCE_RANGE, /* from the first argument to below the second */
    SOURCE_COUNT, /* from 0 to below the first argument */
} SourceKind;

/* What comes out for an element, by the callback's answer. */
typedef enum {
    STEP_NONE,   /* the element; there is no callback */
    STEP_MAP,    /* the answer */
    STEP_KEEP,   /* the element, if it is True */
    STEP_DROP,   /* the element, if it is False */
    STEP_PICK,   /* what it holds, if it is a Some */
    STEP_SPREAD, /* each of its elements */
} Step;

typedef enum {
    END_LIST,
    END_REVERSED,
    END_FOLD, /* by the callback, from the second argument */
    END_SUM,
    END_COUNT,
    END_UNIT,

    /* These stop at the first element. */
    END_FIRST,
    END_ANY,
    END_NONE,
} Ending;

typedef struct {
    const char *name;
    size_t arity; /* without type arguments */
    SourceKind source;
    Step step;
    Ending ending;
} Operation;

/* A call of one of those functions. */
typedef struct {
    const Operation *operation; /* NULL if the node is no such call */
    Node *call;
    Values arguments;
    Value *callback; /* or NULL */
} Stage;

/* From the last to the first: each takes the list that the next one makes. */
typedef VECTOR(Stage) Stages;

Stage stage_of(Node *node);

/* behaviour.c: what running some code may do, besides giving a result */

enum {
    MAY_READ = 1,  /* mutable state */
    MAY_WRITE = 2, /* state, or the world outside */
    MAY_STOP = 4,  /* with an error, or never return */
};

typedef unsigned Behaviour; /* a set of those */

/* Without the blocks inside the node. These two keep notes on functions. */
Behaviour behaviour_of_node(Node *node);
Behaviour behaviour_of_stage(Stage stage);

/* Whether no program can tell in which order two pieces of code ran. */
bool behaviours_commute(Behaviour first, Behaviour second);

/* weave.c */

/* Defines a function before the last stage, which is at `place`, that does the work of all the
 * stages, and makes that stage a call of it. There must be two stages or more. */
void weave(Node **place, Stages stages);

#endif
