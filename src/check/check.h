/* The checker: from a loaded program to its typed tree. */
#ifndef FANDC_CHECK_CHECK_H
#define FANDC_CHECK_CHECK_H

#include "check/typed.h"
#include "syntax/load.h"

typedef enum {
    CALCULUS_DISJOINT,
    CALCULUS_UNRESTRICTED, /* `&` in a type need not be disjoint */
    CALCULUS_BIASED,       /* nor need anything else, though that gets a warning */
} Calculus;

/* Returns NULL after reporting errors. */
const TypedProgram *check_program(const LoadedProgram *program, Calculus calculus);

#endif
