/* Counting columns in the unit that was agreed. */
#include "tools/lsp/position.h"

#include "support/encoding.h"
#include "tools/lsp/client.h"
#include "tools/lsp/message.h"

enum {
    LAST_SINGLE_UNIT = 0xFFFF
};

static bool is_count(const json_t *value) {
    return json_is_integer(value) && json_integer_value(value) >= 0;
}

bool is_position(const json_t *position) {
    return is_count(member(position, "line")) && is_count(member(position, "character"));
}

bool is_range(const json_t *range) {
    return is_position(member(range, "start")) && is_position(member(range, "end"));
}

static size_t character_width(Character character) {
    if (client()->unit == UNIT_UTF8) {
        return character.length;
    }
    return client()->unit == UNIT_UTF16 && character.code > LAST_SINGLE_UNIT ? 2 : 1;
}

size_t column_width(const char *bytes, size_t length) {
    size_t width = 0;
    for (size_t offset = 0; offset < length;) {
        Character character = character_decode(bytes + offset, length - offset);
        width += character_width(character);
        offset += character.length;
    }
    return width;
}

static size_t line_offset(size_t line, const char *text, size_t length) {
    size_t offset = 0;
    for (; line > 0 && offset < length; offset++) {
        bool has_line_feed_next = offset + 1 < length && text[offset + 1] == '\n';
        if (text[offset] == '\n' || (text[offset] == '\r' && !has_line_feed_next)) {
            line--;
        }
    }
    return offset;
}

size_t position_offset(const json_t *position, const char *text, size_t length) {
    size_t columns = (size_t)json_integer_value(member(position, "character"));
    size_t offset = line_offset((size_t)json_integer_value(member(position, "line")), text, length);
    while (offset < length && text[offset] != '\n' && text[offset] != '\r') {
        Character character = character_decode(text + offset, length - offset);
        if (character_width(character) > columns) {
            break;
        }
        columns -= character_width(character);
        offset += character.length;
    }
    return offset;
}
