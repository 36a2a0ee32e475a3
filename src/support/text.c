/* Appending to text. */
#include "support/text.h"

#include <fnmatch.h>
#include <stdio.h>
#include <string.h>

#include "support/memory.h"

/* Returns the end of the text, with room after it for `extra` bytes and a zero. */
static char *reserve(Text *text, size_t extra) {
    size_t needed = text->length + extra + 1;
    if (needed > text->capacity) {
        char *bytes = memory_allocate(2 * needed);
        memcpy(bytes, text_string(text), text->length);
        text->bytes = bytes;
        text->capacity = 2 * needed;
    }
    return text->bytes + text->length;
}

void text_add_bytes(Text *text, const char *bytes, size_t length) {
    if (length > 0) {
        memcpy(reserve(text, length), bytes, length);
        text->length += length;
        text->bytes[text->length] = '\0';
    }
}

void text_add(Text *text, const char *string) {
    text_add_bytes(text, string, strlen(string));
}

void text_add_byte(Text *text, char byte) {
    text_add_bytes(text, &byte, 1);
}

void text_format_list(Text *text, const char *format, va_list arguments) {
    va_list measured;
    va_copy(measured, arguments);
    int length = vsnprintf(NULL, 0, format, measured);
    va_end(measured);
    if (length > 0) {
        (void)vsnprintf(reserve(text, (size_t)length), (size_t)length + 1, format, arguments);
        text->length += (size_t)length;
    }
}

void text_format(Text *text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    text_format_list(text, format, arguments);
    va_end(arguments);
}

const char *text_string(const Text *text) {
    return text->bytes == NULL ? "" : text->bytes;
}

const char *format_string_list(const char *format, va_list arguments) {
    Text text = {0};
    text_format_list(&text, format, arguments);
    return text_string(&text);
}

const char *format_string(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *string = format_string_list(format, arguments);
    va_end(arguments);
    return string;
}

const char *string_after(const char *string, const char *prefix) {
    return strncmp(string, prefix, strlen(prefix)) == 0 ? string + strlen(prefix) : NULL;
}

bool string_matches(const char *string, const char *patterns) {
    size_t length = strcspn(patterns, " ");
    Text first = {0};
    text_add_bytes(&first, patterns, length);
    return fnmatch(text_string(&first), string, 0) == 0 ||
           (patterns[length] == ' ' && string_matches(string, patterns + length + 1));
}
