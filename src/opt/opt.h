/* The optimiser. The erased form goes in, and the same form comes out, with less to do.
 *
 * passes.h lists the passes, and opt.c gives their order. */
#ifndef FANDC_OPT_OPT_H
#define FANDC_OPT_OPT_H

#include <stdbool.h>

typedef struct Program Program;

typedef struct {
    bool is_thorough;   /* -O2; without it, only the passes that the language's promises need */
    bool prints_passes; /* the program after each pass, on standard error */
    bool verifies;      /* that each pass leaves the program well formed */
} OptimiseOptions;

void optimise_program(Program *program, OptimiseOptions options);

#endif
