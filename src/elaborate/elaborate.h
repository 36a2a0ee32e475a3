/* Elaboration, which is what this compiler is. The typed tree goes in, and core comes out, with
 * each merge made a pair and each use of subtyping a function.
 *
 * layout.c translates the types, and expression.c the terms. convert/ turns subtyping into code,
 * derive/ makes `==`, `<` and `.toString()` for each type, and match/ compiles patterns. */
#ifndef FANDC_ELABORATE_ELABORATE_H
#define FANDC_ELABORATE_ELABORATE_H

#include "core/core.h"
#include "typed/typed.h"

const CoreProgram *elaborate_program(const TypedProgram *program);

#endif
