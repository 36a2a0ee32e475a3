/* Running the C compiler. Units of C go in, and an executable, a library or an object comes out.
 *
 * command.h builds its command lines, and objects.h compiles the units: jobs/ runs several at once,
 * and cache/ keeps what they make. rule.c asks which headers some C includes, and probe/ whether a
 * program's externs fit them. */
#ifndef FANDC_CC_CC_H
#define FANDC_CC_CC_H

#include "cc/cache/cache.h"
#include "cc/settings.h"
#include "emit/units/units.h"
#include "typed/foreign.h"

/* Gives up on failure. `boundary` is that of the program in `units`. If there is only linking, it
 * is NULL and they are none. */
Product compile_c(const CcSettings *settings, Units units, const Boundary *boundary);

/* Whether the C compiler's flags let a program be compiled as several units. */
bool can_compile_apart(const CcSettings *settings);

#endif
