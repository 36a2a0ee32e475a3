/* One call whose type arguments are being inferred. */
#ifndef FANDC_CHECK_INFER_INFERENCE_H
#define FANDC_CHECK_INFER_INFERENCE_H

#include "check/forms/call.h"
#include "check/infer/solver.h"

typedef struct {
    Argument argument;
    const Type *parameter;
    size_t unknowns_before; /* how many type arguments precede it */
    const Type *last_hint;  /* that it failed with, or NULL */
    const Typed *typed;     /* at its own type, once that is known */
    bool is_quiet;          /* nothing was reported for `typed` */
    const Type *probed;     /* as much of its type as `probed_hint` showed, or NULL */
    const Type *probed_hint;
} Operand;

typedef struct {
    Checker *checker;
    const Typed *function;
    Span span;
    Solver solver;
    VECTOR(Operand) operands;
    const Type *result;
    const Type *hint; /* for the result, or NULL */
} Inference;

static inline const Type *parameter_so_far(const Inference *inference, const Operand *operand) {
    return solver_apply(&inference->solver, operand->parameter);
}

static inline bool is_waiting(const Inference *inference, const Operand *operand) {
    return operand->typed == NULL && !is_known(parameter_so_far(inference, operand));
}

/* failure.c */
void report_unsolved(const Inference *inference, const TypeVariable *unknown);

#endif
