/* Byte-order marks, UTF-16 and line ends. */
#include "support/encoding.h"

#include <limits.h>
#include <string.h>

#include "fandc/primitives.h"
#include "primitives/utf8.h"

enum {
    HIGH_SURROGATES = 0xD800,
    LOW_SURROGATES = 0xDC00,
    SURROGATE_COUNT = 0x400, /* of each kind */
    FIRST_PAIRED = 0x10000,
};

static const char *const marks[] = {
    [SAVED_UTF8] = "",
    [SAVED_UTF8_WITH_MARK] = "\xEF\xBB\xBF",
    [SAVED_UTF16_LOW_BYTE_FIRST] = "\xFF\xFE",
    [SAVED_UTF16_HIGH_BYTE_FIRST] = "\xFE\xFF",
};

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

/* Reading */

bool is_utf16(SavedEncoding encoding) {
    return encoding >= SAVED_UTF16_LOW_BYTE_FIRST;
}

SavedEncoding encoding_of(Text saved) {
    SavedEncoding encoding = SAVED_UTF16_HIGH_BYTE_FIRST;
    while (strncmp(text_string(&saved), marks[encoding], strlen(marks[encoding])) != 0) {
        encoding--;
    }
    return encoding;
}

static uint32_t unit_at(const char *bytes, SavedEncoding encoding) {
    uint32_t first = (unsigned char)bytes[0];
    if (!is_utf16(encoding)) {
        return first;
    }
    uint32_t second = (unsigned char)bytes[1];
    return encoding == SAVED_UTF16_LOW_BYTE_FIRST ? second << CHAR_BIT | first
                                                  : first << CHAR_BIT | second;
}

static bool is_among(uint32_t unit, uint32_t surrogates) {
    return unit >= surrogates && unit < surrogates + SURROGATE_COUNT;
}

static Text decode_utf16(const char *bytes, size_t length, SavedEncoding encoding) {
    Text text = {0};
    for (size_t i = 0; i + 2 <= length; i += 2) {
        uint32_t code = unit_at(bytes + i, encoding);
        uint32_t next = i + 4 <= length ? unit_at(bytes + i + 2, encoding) : 0;
        if (is_among(code, HIGH_SURROGATES) && is_among(next, LOW_SURROGATES)) {
            code =
                FIRST_PAIRED + (code - HIGH_SURROGATES) * SURROGATE_COUNT + (next - LOW_SURROGATES);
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
    for (size_t i = 0; i < original.length; i++) {
        if (original.bytes[i] != '\r') {
            text_add_byte(&text, original.bytes[i]);
        } else if (i + 1 == original.length || original.bytes[i + 1] != '\n') {
            text_add_byte(&text, '\n');
        }
    }
    return text;
}

Text encoding_normalise(Text saved) {
    SavedEncoding encoding = encoding_of(saved);
    size_t mark = strlen(marks[encoding]);
    if (mark > 0) {
        saved = (Text){saved.bytes + mark, saved.length - mark, saved.capacity - mark};
    }
    return unify_line_ends(is_utf16(encoding) ? decode_utf16(saved.bytes, saved.length, encoding)
                                              : saved);
}

/* Writing */

static const char *commonest_line_end(Text saved, SavedEncoding encoding) {
    size_t size = is_utf16(encoding) ? 2 : 1;
    size_t returns = 0;
    size_t feeds = 0;
    size_t pairs = 0;
    uint32_t last = 0;
    for (size_t i = 0; i + size <= saved.length; i += size) {
        uint32_t unit = unit_at(saved.bytes + i, encoding);
        returns += unit == '\r';
        feeds += unit == '\n';
        pairs += unit == '\n' && last == '\r';
        last = unit;
    }
    if (pairs > feeds - pairs && pairs >= returns - pairs) {
        return "\r\n";
    }
    return returns > feeds ? "\r" : "\n";
}

static void add_unit(Text *saved, uint32_t unit, SavedEncoding encoding) {
    bool is_low_first = encoding == SAVED_UTF16_LOW_BYTE_FIRST;
    text_add_byte(saved, (char)(is_low_first ? unit : unit >> CHAR_BIT));
    text_add_byte(saved, (char)(is_low_first ? unit >> CHAR_BIT : unit));
}

static void add_encoded(Text *saved, const char *bytes, size_t length, SavedEncoding encoding) {
    if (!is_utf16(encoding)) {
        text_add_bytes(saved, bytes, length);
        return;
    }
    for (size_t i = 0; i < length;) {
        Character next = character_decode(bytes + i, length - i);
        if (next.code < FIRST_PAIRED) {
            add_unit(saved, next.code, encoding);
        } else {
            uint32_t excess = next.code - FIRST_PAIRED;
            add_unit(saved, HIGH_SURROGATES + excess / SURROGATE_COUNT, encoding);
            add_unit(saved, LOW_SURROGATES + excess % SURROGATE_COUNT, encoding);
        }
        i += next.length;
    }
}

void encoding_imitate(Text *saved, Text text, Text original) {
    SavedEncoding encoding = encoding_of(original);
    const char *line_end = commonest_line_end(original, encoding);
    text_add(saved, marks[encoding]);
    for (size_t start = 0; start < text.length;) {
        const char *line = text.bytes + start;
        size_t length = (size_t)((const char *)memchr(line, '\n', text.length - start) - line);
        add_encoded(saved, line, length, encoding);
        add_encoded(saved, line_end, strlen(line_end), encoding);
        start += length + 1;
    }
}
