/* UTF-8, extended to any bytes as fandc/primitives.h describes. Nothing here allocates. */
#ifndef FANDC_PRIMITIVES_UTF8_H
#define FANDC_PRIMITIVES_UTF8_H

#include <stddef.h>
#include <stdint.h>

enum {
    FA_UTF8_LONGEST = 4,
};

/* Returns how many bytes it wrote. */
size_t fa_utf8_encode(char bytes[FA_UTF8_LONGEST], uint32_t code);

/* The first character of one or more bytes; fa_char_size tells how many it took. */
uint32_t fa_utf8_decode(const char *bytes, size_t size);

/* The size without any character that is cut short at the end. */
size_t fa_utf8_whole_prefix(const char *bytes, size_t size);

#endif
