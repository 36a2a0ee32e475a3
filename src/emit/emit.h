/* Emission. The erased form goes in, and one file of C comes out.
 *
 * plan.h decides how each value is stored and each function called; emitter.h prints that. */
#ifndef FANDC_EMIT_EMIT_H
#define FANDC_EMIT_EMIT_H

#include <stdbool.h>

#include "support/text.h"

typedef struct Program Program;

typedef struct {
    bool has_line_directives; /* -g */
    bool is_library;          /* it has no `main`, and its top level runs at C's first call */
    const struct Boundary *boundary; /* what it has to do with C */
} EmitOptions;

void emit_program(Text *output, Program *program, EmitOptions options);

#endif
