/* Encoding and decoding characters. */
#include "primitives/utf8.h"

#include "fandc/primitives.h"

/* A first byte starts with as many ones as the character has bytes. Each later byte starts with the
 * bits 10, and carries six bits of the code. */
enum {
    CONTINUATION_TAG = 0x80,
    CONTINUATION_BITS = 6,
    CONTINUATION_MASK = 0x3F,
};

static bool is_continuation(char byte) {
    return ((unsigned char)byte & ~CONTINUATION_MASK) == CONTINUATION_TAG;
}

/* The size that a first byte announces, or 1 for any other byte. */
static size_t announced_size(char byte) {
    unsigned char first = (unsigned char)byte;
    if (first < 0xC0 || first >= 0xF8) {
        return 1;
    }
    if (first < 0xE0) {
        return 2;
    }
    return first < 0xF0 ? 3 : 4;
}

size_t fa_utf8_encode(char bytes[FA_UTF8_LONGEST], uint32_t code) {
    static const uint32_t first_tags[FA_UTF8_LONGEST + 1] = {0, 0, 0xC0, 0xE0, 0xF0};
    size_t size = fa_char_size(code);
    for (size_t i = size - 1; i > 0; i--) {
        bytes[i] = (char)(CONTINUATION_TAG | (code & CONTINUATION_MASK));
        code >>= CONTINUATION_BITS;
    }
    bytes[0] = (char)((first_tags[size] | code) & UINT8_MAX);
    return size;
}

uint32_t fa_utf8_decode(const char *bytes, size_t size) {
    uint32_t first = (unsigned char)bytes[0];
    if (first < FA_ASCII_END) {
        return first;
    }
    uint32_t stray = FA_STRAY_BYTES + first;
    size_t wanted = announced_size(bytes[0]);
    if (wanted == 1 || wanted > size) {
        return stray;
    }
    uint32_t code = first & (0x7FU >> wanted);
    for (size_t i = 1; i < wanted; i++) {
        if (!is_continuation(bytes[i])) {
            return stray;
        }
        code = (code << CONTINUATION_BITS) | ((unsigned char)bytes[i] & CONTINUATION_MASK);
    }
    /* Only the shortest encoding of a scalar is UTF-8. */
    return fa_is_scalar(code) && fa_char_size(code) == wanted ? code : stray;
}

size_t fa_utf8_whole_prefix(const char *bytes, size_t size) {
    for (size_t tail = 1; tail < FA_UTF8_LONGEST && tail <= size; tail++) {
        char byte = bytes[size - tail];
        if (!is_continuation(byte)) {
            return announced_size(byte) > tail ? size - tail : size;
        }
    }
    return size;
}
