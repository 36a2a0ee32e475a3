/* Expressions that wait until what they need is known.
 *
 * `[]` and `fun x -> x` *lack* something that only their place can give. Neighbours get their types
 * from one another, so such an expression *waits*: in `if c then [] else [1]`, the first branch
 * stops at its lack, and is taken up when the second has given a type.
 *
 * When all the neighbours wait, they are *drafted*: checked with a hole for whatever they lack. A
 * draft is thrown away, but its type and the bounds that it put on the holes may tell the rest. So
 * the typed tree is only ever built from complete types, and a fault in inference can refuse a
 * program but cannot let a wrong one through. */
#ifndef FANDC_CHECK_INFER_ATTEMPT_H
#define FANDC_CHECK_INFER_ATTEMPT_H

#include "check/checker.h"

/* Notes that the form lacks something, and that the error which says so is not to stand if it can
 * wait. Returns what stands for the missing type: a hole in a draft, and otherwise an error. */
const Type *note_lack(Checker *checker, Lack lack);

/* NULL if the expression waits for a better hint. */
const Typed *synthesize_or_wait(Checker *checker, const Expression *expression, Hint hint);

/* A tree that is of use only for its type. Nothing is reported. */
const Typed *draft(Checker *checker, const Expression *expression, Hint hint);

/* One of several things that together supply `whole`. If it waits with only `first`, which may be
 * NULL, it takes from `whole` what it lacks. */
const Typed *check_toward(Checker *checker, const Expression *expression, const Type *first,
                          Hint whole);

/* An attempt is a piece of checking whose outcome decides whether what it reported will stand.
 * Beginning one returns the attempt around it, which keeping or dropping it goes back to. */
Attempt attempt_begin(Checker *checker);

/* One that no hint from outside can reach, so that nothing in it waits for one. */
Attempt attempt_begin_apart(Checker *checker);

typedef struct {
    Lack lack;        /* the worst */
    bool has_mistake; /* an error that is not for a lack */
    bool is_quiet;    /* nothing was reported */
} Outcome;

Outcome attempt_outcome(const Checker *checker);
void attempt_keep(Checker *checker, Attempt outer);
void attempt_drop(Checker *checker, Attempt outer);

static inline bool has_failed(Outcome outcome) {
    return outcome.has_mistake || outcome.lack != LACK_NOTHING;
}

/* Why an attempt at an expression was dropped is remembered, or each level of nesting would double
 * the work. A fact is NULL until it has been remembered under its topic. */
void remember_fact(Checker *checker, const Expression *expression, const void *topic,
                   const void *fact);
const void *recall_fact(const Checker *checker, const Expression *expression, const void *topic);

/* From here the expression is not tried with a hint like this one, but waits at once. */
void remember_wait(Checker *checker, const Expression *expression, Hint hint);

/* For when the same expressions will be met with their variables at other types. */
void forget_facts(Checker *checker);

/* Enforces the limit on how many expressions that wait may lie one inside the other. */
void count_visit(Checker *checker, const Expression *expression);

#endif
