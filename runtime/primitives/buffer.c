/* Buffers: text that grows at its end, in constant time for each byte. */
#include "primitives/primitives.h"

#include "fandc.h"
#include "primitives/format.h"
#include "primitives/utf8.h"

#include <string.h>

typedef struct {
    char *bytes;
    size_t size;
    size_t capacity;
} Buffer;

enum {
    FIRST_CAPACITY = 64,
};

static char *allocate_bytes(size_t capacity) {
    return (char *)fa_allocate_atomic(capacity / sizeof(fa_value));
}

fa_value fa_buffer_new(fa_value unit) {
    (void)unit;
    char *bytes = allocate_bytes(FIRST_CAPACITY);
    Buffer *text = (Buffer *)fa_allocate(sizeof(Buffer) / sizeof(fa_value));
    *text = (Buffer){bytes, 0, FIRST_CAPACITY};
    return fa_from_pointer(text);
}

static void grow(Buffer *text, size_t wanted) {
    size_t capacity = text->capacity;
    while (capacity < wanted) {
        capacity *= 2;
    }
    text->bytes = memcpy(allocate_bytes(capacity), text->bytes, text->size);
    text->capacity = capacity;
}

/* Where up to `size` more bytes can be written. */
static char *room_for(Buffer *text, size_t size) {
    if (size > text->capacity - text->size) {
        grow(text, text->size + size);
    }
    return text->bytes + text->size;
}

void fa_buffer_add_bytes(fa_value buffer, const char *bytes, size_t size) {
    Buffer *text = fa_to_pointer(buffer);
    memcpy(room_for(text, size), bytes, size);
    text->size += size;
}

fa_value fa_buffer_add(fa_value buffer, fa_value string) {
    fa_buffer_add_bytes(buffer, fa_to_string(string)->bytes, fa_string_size(string));
    return FA_UNIT;
}

fa_value fa_buffer_add_char(fa_value buffer, fa_value character) {
    Buffer *text = fa_to_pointer(buffer);
    char *end = room_for(text, FA_UTF8_LONGEST);
    text->size += fa_utf8_encode(end, (uint32_t)character);
    return FA_UNIT;
}

static void add_number(fa_value buffer, const char *digits, size_t size, bool is_argument) {
    bool is_bracketed = is_argument && digits[0] == '-';
    if (is_bracketed) {
        fa_buffer_add_char(buffer, '(');
    }
    fa_buffer_add_bytes(buffer, digits, size);
    if (is_bracketed) {
        fa_buffer_add_char(buffer, ')');
    }
}

fa_value fa_buffer_add_int(fa_value buffer, fa_value number, fa_value is_argument) {
    char digits[FA_FORMAT_SIZE];
    add_number(buffer, digits, fa_format_int(digits, fa_to_int(number)), is_argument);
    return FA_UNIT;
}

fa_value fa_buffer_add_double(fa_value buffer, fa_value number, fa_value is_argument) {
    char digits[FA_FORMAT_SIZE];
    add_number(buffer, digits, fa_format_double(digits, fa_to_double(number)), is_argument);
    return FA_UNIT;
}

static void add_escaped(fa_value buffer, fa_value character, char quote) {
    Buffer *text = fa_to_pointer(buffer);
    char *end = room_for(text, FA_FORMAT_SIZE);
    text->size += fa_format_escape(end, (uint32_t)character, quote);
}

fa_value fa_buffer_add_quoted_char(fa_value buffer, fa_value character) {
    fa_buffer_add_char(buffer, '\'');
    add_escaped(buffer, character, '\'');
    return fa_buffer_add_char(buffer, '\'');
}

fa_value fa_buffer_add_quoted_string(fa_value buffer, fa_value string) {
    fa_buffer_add_char(buffer, '"');
    for (size_t offset = 0; offset < fa_string_size(string);) {
        fa_value character = fa_string_decode(offset, string, NULL);
        add_escaped(buffer, character, '"');
        offset += fa_char_size(character);
    }
    return fa_buffer_add_char(buffer, '"');
}

/* Whether it has no sign in front, and no space outside its brackets and double quotes. */
static bool is_one_piece(const fa_string *text) {
    size_t depth = 0;
    bool is_quoted = false;
    for (size_t i = 0; i < text->length; i++) {
        char next = text->bytes[i];
        if (is_quoted) {
            is_quoted = next != '"';
            i += next == '\\' ? 1 : 0;
        } else if (next == '(' || next == '[' || next == '{') {
            depth++;
        } else if (depth > 0 && (next == ')' || next == ']' || next == '}')) {
            depth--;
        } else if (depth == 0 && (next == ' ' || (next == '-' && i == 0))) {
            return false;
        } else {
            is_quoted = next == '"';
        }
    }
    return true;
}

fa_value fa_buffer_add_shown(fa_value buffer, fa_value string, fa_value is_argument) {
    if (!is_argument || is_one_piece(fa_to_string(string))) {
        return fa_buffer_add(buffer, string);
    }
    fa_buffer_add_char(buffer, '(');
    fa_buffer_add(buffer, string);
    return fa_buffer_add_char(buffer, ')');
}

fa_value fa_buffer_contents(fa_value buffer) {
    const Buffer *text = fa_to_pointer(buffer);
    return fa_string_from_bytes(text->bytes, text->size);
}
