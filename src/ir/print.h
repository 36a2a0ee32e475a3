/* The erased form as text, for people and for tests. */
#ifndef FANDC_IR_PRINT_H
#define FANDC_IR_PRINT_H

#include "ir/ir.h"
#include "support/text.h"

void print_program(Text *text, const Program *program);

#endif
