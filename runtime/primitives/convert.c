/* Numbers and characters to strings, and back. */
#include "fandc.h"
#include "os/c_locale.h"
#include "primitives/format.h"
#include "primitives/utf8.h"

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    MOST_PLACES = DBL_MANT_DIG - DBL_MIN_EXP, /* every double is exact by then */
    LONGEST_FIXED = DBL_MAX_10_EXP + MOST_PLACES + sizeof "-0.",
};

fa_value fa_int_to_string(fa_value number) {
    char text[FA_FORMAT_SIZE];
    return fa_string_from_bytes(text, fa_format_int(text, fa_to_int(number)));
}

fa_value fa_double_to_string(fa_value number) {
    char text[FA_FORMAT_SIZE];
    return fa_string_from_bytes(text, fa_format_double(text, fa_to_double(number)));
}

fa_value fa_char_to_string(fa_value character) {
    char bytes[FA_UTF8_LONGEST];
    return fa_string_from_bytes(bytes, fa_utf8_encode(bytes, (uint32_t)character));
}

static int clamp_places(int64_t places) {
    if (places < 0) {
        return 0;
    }
    return places < MOST_PLACES ? (int)places : MOST_PLACES;
}

fa_value fa_double_to_fixed(fa_value places, fa_value number) {
    double real = fa_to_double(number);
    if (!isfinite(real)) {
        return fa_double_to_string(number);
    }
    char text[LONGEST_FIXED];
    locale_t chosen = uselocale(fa_c_locale());
    int size = snprintf(text, sizeof text, "%.*f", clamp_places(fa_to_int(places)), real);
    uselocale(chosen);
    return fa_string_from_bytes(text, (size_t)size);
}

fa_value fa_string_to_double(fa_value string) {
    locale_t chosen = uselocale(fa_c_locale());
    double number = strtod(fa_to_string(string)->bytes, NULL);
    uselocale(chosen);
    return fa_from_double(number);
}
