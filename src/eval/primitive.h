/* The runtime's primitives, all behind one signature. */
#ifndef FANDC_EVAL_PRIMITIVE_H
#define FANDC_EVAL_PRIMITIVE_H

#include "eval/value.h"
#include "typed/primitive.h"

/* Each ignores the arguments past its arity, and the position unless it fails. */
typedef Value (*PrimitiveFunction)(Value first, Value second, Value third, const char *position);

extern const PrimitiveFunction primitive_functions[PRIMITIVE_COUNT];

/* A position as the runtime takes it: NULL for code that the compiler made up, and the
 * user's latest call for the library. */
const char *error_position(Span span);

#endif
