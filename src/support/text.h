/* Text that is built piece by piece. A zeroed Text is empty. */
#ifndef FANDC_SUPPORT_TEXT_H
#define FANDC_SUPPORT_TEXT_H

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>

#define PRINTF_LIKE(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))

typedef struct {
    char *bytes;
    size_t length;
    size_t capacity;
} Text;

void text_add(Text *text, const char *string);
void text_add_bytes(Text *text, const char *bytes, size_t length);
void text_add_byte(Text *text, char byte);
void text_format(Text *text, const char *format, ...) PRINTF_LIKE(2);
void text_format_list(Text *text, const char *format, va_list arguments);

/* The text so far, ending in a zero byte. */
const char *text_string(const Text *text);

const char *format_string(const char *format, ...) PRINTF_LIKE(1);
const char *format_string_list(const char *format, va_list arguments);

/* What follows the prefix; NULL if the string does not start so. */
const char *string_after(const char *string, const char *prefix);

/* Whether it fits one of some patterns, which are as in a shell and have spaces between them. */
bool string_matches(const char *string, const char *patterns);

#endif
