/* Core's own type checker: the theorem that elaboration preserves types, as a test. */
#ifndef FANDC_CORE_VERIFY_H
#define FANDC_CORE_VERIFY_H

#include "core/core.h"

/* NULL if the program is well typed, and otherwise what is wrong with it. */
const char *core_verify(const CoreProgram *program);

#endif
