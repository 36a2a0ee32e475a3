/* The erased form's own checker, which --verify runs after each pass. */
#ifndef FANDC_IR_VERIFY_H
#define FANDC_IR_VERIFY_H

#include "ir/ir.h"

/* NULL if the program is well formed, and otherwise what is wrong with it. */
const char *verify_program(Program *program);

#endif
