/* From the optimised program to one file of C. */
#ifndef FANDC_EMIT_EMIT_H
#define FANDC_EMIT_EMIT_H

#include "opt/optimise.h"
#include "support/text.h"

typedef struct {
    bool has_line_directives; /* -g */
} EmitOptions;

void emit_program(Text *output, Program *program, EmitOptions options);

#endif
