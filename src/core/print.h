/* Core as text, for --emit-core. */
#ifndef FANDC_CORE_PRINT_H
#define FANDC_CORE_PRINT_H

#include "core/core.h"
#include "support/text.h"

void core_print(Text *text, const CoreProgram *program);

#endif
