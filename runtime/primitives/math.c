/* The functions of the C math library.
 *
 * They are not inline, since a C compiler that folds one may round otherwise than the library does,
 * and a program's output must not depend on how it was optimised. */
#include "fandc.h"

#include <math.h>

#define OF_ONE_DOUBLE(function)                                                                    \
    fa_value fa_##function(fa_value x) {                                                           \
        return fa_from_double(function(fa_to_double(x)));                                          \
    }

OF_ONE_DOUBLE(floor)
OF_ONE_DOUBLE(ceil)
OF_ONE_DOUBLE(round)
OF_ONE_DOUBLE(exp)
OF_ONE_DOUBLE(log)
OF_ONE_DOUBLE(log2)
OF_ONE_DOUBLE(log10)
OF_ONE_DOUBLE(sin)
OF_ONE_DOUBLE(cos)
OF_ONE_DOUBLE(tan)
OF_ONE_DOUBLE(asin)
OF_ONE_DOUBLE(acos)
OF_ONE_DOUBLE(atan)
OF_ONE_DOUBLE(sinh)
OF_ONE_DOUBLE(cosh)
OF_ONE_DOUBLE(tanh)
OF_ONE_DOUBLE(cbrt)

fa_value fa_pow(fa_value x, fa_value y) {
    return fa_from_double(pow(fa_to_double(x), fa_to_double(y)));
}

fa_value fa_atan2(fa_value y, fa_value x) {
    return fa_from_double(atan2(fa_to_double(y), fa_to_double(x)));
}

fa_value fa_hypot(fa_value x, fa_value y) {
    return fa_from_double(hypot(fa_to_double(x), fa_to_double(y)));
}

fa_value fa_fmod(fa_value x, fa_value y) {
    return fa_from_double(fmod(fa_to_double(x), fa_to_double(y)));
}
