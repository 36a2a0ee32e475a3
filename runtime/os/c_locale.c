/* The "C" locale as an object, which leaves the process's own locale alone. */
#include "os/c_locale.h"

#include "fandc/failure.h"

#include <string.h>

locale_t fa_c_locale(void) {
    static locale_t locale;
    if (locale == (locale_t)0) {
        locale = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    }
    if (locale == (locale_t)0) {
        fa_out_of_memory();
    }
    return locale;
}

const char *fa_describe_error(int error) {
    return strerror_l(error, fa_c_locale());
}
