/* Elaboration: from the typed tree to core. */
#ifndef FANDC_CHECK_ELABORATE_H
#define FANDC_CHECK_ELABORATE_H

#include "check/typed.h"
#include "core/term.h"

const CoreProgram *elaborate_program(const TypedProgram *program);

#endif
