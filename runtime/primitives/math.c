/* The functions of the C math library.
 *
 * They are not inline, since a C compiler that folds one may round otherwise than the library does,
 * and a program's output must not depend on how it was optimised. */
#include "fandc.h"

#include <math.h>

fa_value fa_floor(fa_value x) {
    return fa_from_double(floor(fa_to_double(x)));
}

fa_value fa_ceil(fa_value x) {
    return fa_from_double(ceil(fa_to_double(x)));
}

fa_value fa_round(fa_value x) {
    return fa_from_double(round(fa_to_double(x)));
}

fa_value fa_exp(fa_value x) {
    return fa_from_double(exp(fa_to_double(x)));
}

fa_value fa_log(fa_value x) {
    return fa_from_double(log(fa_to_double(x)));
}

fa_value fa_log2(fa_value x) {
    return fa_from_double(log2(fa_to_double(x)));
}

fa_value fa_log10(fa_value x) {
    return fa_from_double(log10(fa_to_double(x)));
}

fa_value fa_sin(fa_value x) {
    return fa_from_double(sin(fa_to_double(x)));
}

fa_value fa_cos(fa_value x) {
    return fa_from_double(cos(fa_to_double(x)));
}

fa_value fa_tan(fa_value x) {
    return fa_from_double(tan(fa_to_double(x)));
}

fa_value fa_asin(fa_value x) {
    return fa_from_double(asin(fa_to_double(x)));
}

fa_value fa_acos(fa_value x) {
    return fa_from_double(acos(fa_to_double(x)));
}

fa_value fa_atan(fa_value x) {
    return fa_from_double(atan(fa_to_double(x)));
}

fa_value fa_sinh(fa_value x) {
    return fa_from_double(sinh(fa_to_double(x)));
}

fa_value fa_cosh(fa_value x) {
    return fa_from_double(cosh(fa_to_double(x)));
}

fa_value fa_tanh(fa_value x) {
    return fa_from_double(tanh(fa_to_double(x)));
}

fa_value fa_cbrt(fa_value x) {
    return fa_from_double(cbrt(fa_to_double(x)));
}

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
