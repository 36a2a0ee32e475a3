/* Byte-order marks, UTF-16 and line ends, on the way out. */
#include "tools/format/saved.h"

#include <limits.h>
#include <string.h>

#include "support/diagnostic.h"
#include "support/encoding.h"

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

static bool is_utf16(SavedEncoding encoding) {
    return encoding >= SAVED_UTF16_LOW_BYTE_FIRST;
}

static SavedEncoding encoding_of(Text saved) {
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

SavedForm saved_form_of(Text saved) {
    SavedEncoding encoding = encoding_of(saved);
    return (SavedForm){encoding, commonest_line_end(saved, encoding)};
}

bool can_be_saved(const Source *source, SavedForm form) {
    for (uint32_t i = 0; is_utf16(form.encoding) && i < source->length;) {
        Character next = character_decode(source->text + i, source->length - i);
        if (!next.is_valid) {
            report_error(CODE_ENCODING, (Span){source, i, i + 1},
                         "this is not valid UTF-16, so the file could not be written again");
            return false;
        }
        i += next.length;
    }
    return true;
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

/* A formatted text ends with a line feed, unless it is empty. */
void save_in_form(Text *saved, Text text, SavedForm form) {
    text_add(saved, marks[form.encoding]);
    for (size_t start = 0; start < text.length;) {
        const char *line = text.bytes + start;
        size_t length = (size_t)((const char *)memchr(line, '\n', text.length - start) - line);
        add_encoded(saved, line, length, form.encoding);
        add_encoded(saved, form.line_end, strlen(form.line_end), form.encoding);
        start += length + 1;
    }
}
