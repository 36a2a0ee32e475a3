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

static Text unify_line_ends(Text original) {
    if (memchr(text_string(&original), '\r', original.length) == NULL) {
        return original;
    }
    Text text = {0};
    const char *bytes = text_string(&original);
    const char *end = bytes + original.length;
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

static bool has_mark(Text text, const char *mark) {
    return strncmp(text_string(&text), mark, strlen(mark)) == 0;
}

static Text without_first(Text text, size_t count) {
    return (Text){text.bytes + count, text.length - count, text.capacity - count};
}

static Text decode(Text saved) {
    if (has_mark(saved, "\xEF\xBB\xBF")) {
        return without_first(saved, 3);
    }
    if (has_mark(saved, "\xFF\xFE")) {
        return decode_utf16(saved.bytes + 2, saved.length - 2, LOW_BYTE_FIRST);
    }
    if (has_mark(saved, "\xFE\xFF")) {
        return decode_utf16(saved.bytes + 2, saved.length - 2, HIGH_BYTE_FIRST);
    }
    return saved;
}

Text encoding_normalise(Text saved) {
    return unify_line_ends(decode(saved));
}
