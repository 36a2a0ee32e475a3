/* From the bytes of a file, as an editor saved them, to characters, and back. */
#ifndef FANDC_SUPPORT_ENCODING_H
#define FANDC_SUPPORT_ENCODING_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "support/text.h"

/* A byte that begins no UTF-8 sequence is an invalid character of length 1, with itself as code. */
typedef struct {
    uint32_t code;
    uint32_t length;
    bool is_valid;
} Character;

/* `available` is at least 1. */
Character character_decode(const char *bytes, size_t available);
void character_write(Text *text, uint32_t code);

/* Drops a byte-order mark, decodes UTF-16 if the mark says so, and ends lines with a line feed.
 * Whatever is malformed stays malformed, for the lexer to judge. */
Text encoding_normalise(Text saved);

typedef enum {
    SAVED_UTF8,
    SAVED_UTF8_WITH_MARK,
    SAVED_UTF16_LOW_BYTE_FIRST,
    SAVED_UTF16_HIGH_BYTE_FIRST,
} SavedEncoding;

/* As its byte-order mark says. */
SavedEncoding encoding_of(Text saved);
bool is_utf16(SavedEncoding encoding);

/* The reverse of encoding_normalise, with the encoding and the commonest line end of `original`.
 * The text ends with a line feed, unless it is empty. */
void encoding_imitate(Text *saved, Text text, Text original);

#endif
