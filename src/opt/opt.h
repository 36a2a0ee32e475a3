/* The optimiser. The erased form goes in, and the same form comes out, with less to do.
 *
 * passes.h lists the passes, and opt.c gives their order. */
#ifndef FANDC_OPT_OPT_H
#define FANDC_OPT_OPT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct Program Program;

typedef struct {
    bool is_thorough;   /* -O2; without it, only the passes that the language's promises need */
    bool prints_passes; /* the program after each pass, on standard error */
    bool verifies;      /* that each pass leaves the program well formed */
    uint32_t disabled_passes; /* a bit for each, set by disable_pass; it changes the C */
} OptimiseOptions;

/* The names of the passes that a program can do without, from index 0; NULL after the last. */
const char *optional_pass_name(size_t index);

/* False if no optional pass has that name. */
bool disable_pass(OptimiseOptions *options, const char *name);

void optimise_program(Program *program, OptimiseOptions options);

#endif
