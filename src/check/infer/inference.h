/* One call whose type arguments are being inferred. */
#ifndef FANDC_CHECK_INFER_INFERENCE_H
#define FANDC_CHECK_INFER_INFERENCE_H

#include "check/forms/call.h"

typedef struct {
    Argument argument;
    const Type *parameter;
    size_t unknowns_before; /* how many type arguments precede it */
    const Typed *typed;     /* at its own type; NULL while it waits */
    const Type *hint;       /* that it was last tried with, or NULL */
    bool is_quiet;          /* nothing was reported for `typed` */
    const Typed *drafted;   /* or NULL */
    const Type *draft_hint;
} Operand;

typedef struct {
    Checker *checker;
    const Typed *function;
    Span span;
    Unknowns unknowns;
    VECTOR(Operand) operands;
    const Type *result;
    Hint hint; /* for the result */
    bool prefers_bounds;
    size_t mistaken_drafts;  /* how many there had been before this call */
    const Unknown *given_up; /* settled with errors in it, since a draft had a mistake; or NULL */
} Inference;

static inline const Type *parameter_so_far(const Inference *inference, const Operand *operand) {
    return store_apply(&inference->checker->store, operand->parameter);
}

static inline bool is_waiting(const Inference *inference, const Operand *operand) {
    return operand->typed == NULL && !is_given(parameter_so_far(inference, operand));
}

/* solve.c. The first returns whether it settled anything. */
bool learn_from_hint(Inference *inference, bool is_weak);
void learn_from_arguments(Inference *inference);

/* failure.c */
void report_cannot_infer(const Inference *inference, const Unknown *unknown);

/* The same, unless the expected type or an argument is more to blame. */
void report_unsolved(const Inference *inference, const Unknown *unknown);

#endif
