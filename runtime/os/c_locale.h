/* A program's numbers and messages are the same whatever locale C code has chosen. */
#ifndef FANDC_C_LOCALE_H
#define FANDC_C_LOCALE_H

#include <locale.h>

/* The "C" locale, for uselocale. */
locale_t fa_c_locale(void);

/* What a value of errno means. */
const char *fa_describe_error(int error);

#endif
