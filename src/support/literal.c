/* Comparing and writing constants. They are written by the routines that a running program uses. */
#include "support/literal.h"

#include <inttypes.h>
#include <string.h>

#include "primitives/format.h"
#include "support/encoding.h"
#include "support/fatal.h"

static uint64_t bits_of(double real) {
    uint64_t bits = 0;
    memcpy(&bits, &real, sizeof bits);
    return bits;
}

bool literal_equal(Literal left, Literal right) {
    if (left.base != right.base) {
        return false;
    }
    switch (left.base) {
    case BASE_INT:
        return left.integer == right.integer;
    case BASE_DOUBLE:
        return bits_of(left.real) == bits_of(right.real); /* 0.0 is not the constant -0.0 */
    case BASE_CHAR:
        return left.character == right.character;
    case BASE_STRING:
        return left.string == right.string;
    case BASE_BOOL:
        return left.boolean == right.boolean;
    case BASE_UNIT:
        return true;
    case BASE_BUFFER:
        break;
    }
    fatal_fault("a buffer is not a literal");
}

static void write_escaped(Text *text, uint32_t code, char quote) {
    char escaped[FA_FORMAT_SIZE];
    text_add_bytes(text, escaped, fa_format_escape(escaped, code, quote));
}

static void write_string(Text *text, const Symbol *string) {
    text_add_byte(text, '"');
    for (size_t offset = 0; offset < string->length;) {
        Character character = character_decode(string->text + offset, string->length - offset);
        write_escaped(text, character.code, '"');
        offset += character.length;
    }
    text_add_byte(text, '"');
}

static void write_double(Text *text, double real) {
    char digits[FA_FORMAT_SIZE];
    text_add_bytes(text, digits, fa_format_double(digits, real));
}

void literal_write(Text *text, Literal literal) {
    switch (literal.base) {
    case BASE_INT:
        text_format(text, "%" PRId64, literal.integer);
        return;
    case BASE_DOUBLE:
        write_double(text, literal.real);
        return;
    case BASE_CHAR:
        text_add_byte(text, '\'');
        write_escaped(text, literal.character, '\'');
        text_add_byte(text, '\'');
        return;
    case BASE_STRING:
        write_string(text, literal.string);
        return;
    case BASE_BOOL:
        text_add(text, literal.boolean ? "True" : "False");
        return;
    case BASE_UNIT:
        text_add(text, "()");
        return;
    case BASE_BUFFER:
        break;
    }
    fatal_fault("a buffer is not a literal");
}
