/* The decision tree of a `case`: which places to test, in what order, to find the arm. */
#ifndef FANDC_ELABORATE_DECISION_H
#define FANDC_ELABORATE_DECISION_H

#include "elaborate/place.h"
#include "typed/pattern.h"

typedef struct Decision Decision;
typedef struct Capture Capture;

/* A list of the variables of a pattern, with what each is bound to. */
struct Capture {
    const Variable *variable;
    Place *place;
    const Type *type; /* of the value there, a subtype of the variable's */
    const Capture *next;
};

/* Where the alternatives of an or-pattern meet again. */
typedef struct {
    Variables variables;
    JoinPoint point; /* a parameter for each */
} Meeting;

/* One outcome of a test: the value is the literal, or has the constructor or tag, of `pattern`.
 * Reading a field has just one outcome, whose one field is the value read. */
typedef struct {
    const TypedPattern *pattern;
    CaseBranch branch; /* for a constructor or a tag, without a body */
    Places fields;     /* the roots for that branch's variables */
    const Decision *next;
} Outcome;

typedef VECTOR(Outcome) Outcomes;

typedef enum {
    DECISION_ARM,       /* arm */
    DECISION_TEST,      /* test */
    DECISION_READ,      /* read: the fields of a label, which are lazy or have to be merged */
    DECISION_MEET,      /* meet: an alternative has matched */
    DECISION_ATTEMPT,   /* attempt: `first`, and `second` if that goes to `point` */
    DECISION_BACKTRACK, /* point; it is NULL where no value can get */
} DecisionKind;

struct Decision {
    DecisionKind kind;
    union {
        const JoinPoint *point;
        struct {
            size_t index;
            const Capture *captures;
            const Decision *otherwise; /* if it has a guard, and that fails */
        } arm;
        struct {
            Place *place;
            Outcomes outcomes;
            const Decision *otherwise; /* NULL if there can be no other outcome */
        } test;
        struct {
            Places fields;
            Outcome outcome;
        } read;
        struct {
            const Meeting *meeting;
            const Capture *captures;
        } meet;
        struct {
            const JoinPoint *point;
            const Decision *first;
            const Decision *second;
        } attempt;
    };
};

typedef struct {
    const Decision *root;
    const size_t *arm_uses; /* for each arm, how many leaves lead to it */
} DecisionTree;

/* The size of the tree is linear in that of the patterns. */
DecisionTree decide(Elaborator *elaborator, Place *subject, const Type *type, TypedArms arms);

#endif
