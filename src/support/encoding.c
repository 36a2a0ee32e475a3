/* Byte-order marks, UTF-16 and line ends. */
#include "support/encoding.h"

#include <string.h>

#include "fandc/primitives.h"
#include "primitives/utf8.h"

enum {
    HIGH_SURROGATES = 0xD800,
    LOW_SURROGATES = 0xDC00,
    SURROGATE_COUNT = 0x400, /* of each kind */
};

typedef enum {
    LOW_BYTE_FIRST,
    HIGH_BYTE_FIRST,
} ByteOrder;

static const char never_utf8 = '\xFF';

Character character_decode(const char *bytes, size_t available) {
    uint32_t code = fa_utf8_decode(bytes, available);
    if (!fa_is_scalar(code)) {
        return (Character){.code = (unsigned char)bytes[0], .length = 1, .is_valid = false};
    }
    return (Character){.code = code, .length = (uint32_t)fa_char_size(code), .is_valid = true};
}

void character_write(Text *text, uint32_t code) {
    char bytes[FA_UTF8_LONGEST];
    text_add_bytes(text, bytes, fa_utf8_encode(bytes, code));
}

static bool is_among(uint32_t unit, uint32_t surrogates) {
    return unit >= surrogates && unit < surrogates + SURROGATE_COUNT;
}

static uint32_t unit_at(const char *bytes, ByteOrder order) {
    uint32_t first = (unsigned char)bytes[0];
    uint32_t second = (unsigned char)bytes[1];
    return order == LOW_BYTE_FIRST ? second << 8U | first : first << 8U | second;
}

static Text decode_utf16(const char *bytes, size_t length, ByteOrder order) {
    Text text = {0};
    for (size_t i = 0; i + 2 <= length; i += 2) {
        uint32_t code = unit_at(bytes + i, order);
        uint32_t next = i + 4 <= length ? unit_at(bytes + i + 2, order) : 0;
        if (is_among(code, HIGH_SURROGATES) && is_among(next, LOW_SURROGATES)) {
            code = 0x10000 + (code - HIGH_SURROGATES) * SURROGATE_COUNT + (next - LOW_SURROGATES);
            i += 2;
        }
        if (fa_is_scalar(code)) {
            character_write(&text, code);
        } else {
            text_add_byte(&text, never_utf8);
        }
    }
    if (length % 2 != 0) {
        text_add_byte(&text, never_utf8);
    }
    return text;
}

static Text unify_line_ends(const char *bytes, size_t length) {
    Text text = {0};
    const char *end = bytes + length;
    for (;;) {
        const char *carriage_return = memchr(bytes, '\r', (size_t)(end - bytes));
        if (carriage_return == NULL) {
            text_add_bytes(&text, bytes, (size_t)(end - bytes));
            return text;
        }
        text_add_bytes(&text, bytes, (size_t)(carriage_return - bytes));
        bytes = carriage_return + 1;
        if (bytes == end || *bytes != '\n') {
            text_add_byte(&text, '\n');
        }
    }
}

static bool has_mark(const char *bytes, size_t length, const char *mark) {
    return length >= strlen(mark) && memcmp(bytes, mark, strlen(mark)) == 0;
}

Text encoding_normalise(const char *bytes, size_t length) {
    if (length == 0) {
        return (Text){0};
    }
    if (has_mark(bytes, length, "\xEF\xBB\xBF")) {
        return unify_line_ends(bytes + 3, length - 3);
    }
    bool is_low_first = has_mark(bytes, length, "\xFF\xFE");
    if (is_low_first || has_mark(bytes, length, "\xFE\xFF")) {
        Text decoded =
            decode_utf16(bytes + 2, length - 2, is_low_first ? LOW_BYTE_FIRST : HIGH_BYTE_FIRST);
        return unify_line_ends(text_string(&decoded), decoded.length);
    }
    return unify_line_ends(bytes, length);
}
