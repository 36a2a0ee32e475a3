/* A function for each line of runtime/primitives.def, and the table of them. */
#include "eval/primitive.h"

#include "fandc/operators.h"
#include "fandc/primitives.h"
#include "fandc/state.h"
#include "support/blame.h"

#define ARGUMENTS_1 first
#define ARGUMENTS_2 first, second
#define ARGUMENTS_3 first, second, third

#define POSITION_NEVER
#define POSITION_SOMETIMES , position
#define POSITION_ALWAYS , position

#define FA_PRIMITIVE(NAME, name, arity, parameters, result, effect, failure)                       \
    static Value run_##name(Value first, Value second, Value third, const char *position) {        \
        (void)second;                                                                              \
        (void)third;                                                                               \
        (void)position;                                                                            \
        return fa_##name(ARGUMENTS_##arity POSITION_##failure);                                    \
    }
#include "primitives.def"
#undef FA_PRIMITIVE

const PrimitiveFunction primitive_functions[PRIMITIVE_COUNT] = {
#define FA_PRIMITIVE(NAME, name, ...) run_##name,
#include "primitives.def"
#undef FA_PRIMITIVE
};

const char *error_position(Span span) {
    if (span_is_in_library(span)) {
        return fa_at_caller;
    }
    return span.source == NULL ? NULL : span_describe(span);
}
