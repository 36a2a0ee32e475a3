/* Numbers and characters as a program's source would spell them.
 *
 * Nothing here allocates, so the compiler can use it too. Each function returns the size of the
 * text that it wrote, and writes no zero after it. */
#ifndef FANDC_PRIMITIVES_FORMAT_H
#define FANDC_PRIMITIVES_FORMAT_H

#include <stddef.h>
#include <stdint.h>

enum {
    FA_FORMAT_SIZE = 32,
};

size_t fa_format_int(char text[FA_FORMAT_SIZE], int64_t number);

/* The shortest decimal that reads back exactly: 3.0, 0.1, 1e21, 1.5e-7; or Infinity or NaN. */
size_t fa_format_double(char text[FA_FORMAT_SIZE], double number);

/* A character as it stands between two of that quote. */
size_t fa_format_escape(char text[FA_FORMAT_SIZE], uint32_t code, char quote);

#endif
