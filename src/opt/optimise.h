/* From core to the erased form that the emitter takes, by way of the passes. */
#ifndef FANDC_OPT_OPTIMISE_H
#define FANDC_OPT_OPTIMISE_H

#include "core/term.h"

typedef struct Program Program;

typedef struct {
    bool is_thorough;   /* -O2; without it, only the passes that the language's promises need */
    bool prints_passes; /* the program after each pass, on standard error */
    bool verifies;      /* that each pass leaves the program well formed */
} OptimiseOptions;

Program *optimise_program(const CoreProgram *core, OptimiseOptions options);

#endif
