/* The checker. The syntax trees of a program go in, and out comes its typed tree, or diagnostics.
 *
 * checker.h has the judgements, and expression.c hands each form to its function in forms/. infer/
 * finds what the program leaves out, and explain/ words the messages. */
#ifndef FANDC_CHECK_CHECK_H
#define FANDC_CHECK_CHECK_H

#include "syntax/load.h"
#include "typed/typed.h"

typedef enum {
    CALCULUS_DISJOINT,
    CALCULUS_UNRESTRICTED, /* `&` in a type need not be disjoint */
    CALCULUS_BIASED,       /* nor need anything else, though that gets a warning */
} Calculus;

/* Returns NULL after reporting errors. */
const TypedProgram *check_program(const LoadedProgram *program, Calculus calculus);

#endif
