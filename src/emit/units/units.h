/* A large program as several files of C. The erased form goes in, and units come out that can be
 * compiled apart, and whose text does not change with an edit elsewhere in the program.
 *
 * part.h has the steps, and doc/builds.md the reasons. */
#ifndef FANDC_EMIT_UNITS_UNITS_H
#define FANDC_EMIT_UNITS_UNITS_H

#include "emit/emit.h"
#include "support/vector.h"

typedef struct {
    const char *name; /* for its files, without a suffix */
    Text code;
} Unit;

/* Only the first includes the headers that the program imports. */
typedef VECTOR(Unit) Units;

/* Whether the C compiler would take long enough over it for a split to pay. */
bool is_worth_splitting(const Program *program);

/* Like emit_program. */
Units emit_units(Program *program, EmitOptions options);

#endif
