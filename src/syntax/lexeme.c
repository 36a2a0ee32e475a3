/* Reading numbers, characters and strings, whose shape the lexer has already checked. */
#include "syntax/lexeme.h"

#include <ctype.h>
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "fandc/primitives.h"
#include "support/diagnostic.h"
#include "support/encoding.h"
#include "syntax/explain/stray.h"

enum {
    LONGEST_UNICODE_ESCAPE = 8 /* digits */
};

static const char *text_at(Span span) {
    return span.source->text + span.start;
}

static const Symbol *symbol_at(Span span) {
    return symbol_intern(text_at(span), span.end - span.start);
}

TokenKind lexeme_name(Token *token, TokenKind kind) {
    token->value.name = (Name){symbol_at(token->span), token->span};
    return kind;
}

/* Numbers */

static unsigned digit_value(char digit) {
    return (unsigned)(digit <= '9' ? digit - '0' : tolower(digit) - 'a' + 10);
}

/* False if the number needs more than 64 bits. */
static bool read_digits(const char *digits, const char *end, unsigned base, uint64_t *number) {
    *number = 0;
    for (; digits < end; digits++) {
        if (*digits == '_') {
            continue;
        }
        if (*number > (UINT64_MAX - digit_value(*digits)) / base) {
            return false;
        }
        *number = *number * base + digit_value(*digits);
    }
    return true;
}

void report_large_integer(Span span) {
    Diagnostic *error = report_error(CODE_SYNTAX, span, "this integer is too large for an Int");
    diagnostic_note(error, "an Int has 64 bits, and goes from %" PRId64 " to %" PRId64, INT64_MIN,
                    INT64_MAX);
}

/* A hexadecimal literal is a pattern of bits, and may set the sign bit. */
TokenKind lexeme_integer(Token *token) {
    const char *text = text_at(token->span);
    const char *end = text + (token->span.end - token->span.start);
    bool is_hexadecimal = end - text > 2 && (text[1] == 'x' || text[1] == 'X');
    uint64_t number = 0;
    bool fits = is_hexadecimal
                    ? read_digits(text + 2, end, 16, &number)
                    : read_digits(text, end, 10, &number) && number <= (uint64_t)INT64_MIN;
    token->value.literal = (Literal){.base = BASE_INT, .integer = (int64_t)number};
    if (!fits) {
        report_large_integer(token->span);
    }
    return fits && !is_hexadecimal && number > INT64_MAX ? TOKEN_SMALLEST_INT : TOKEN_INT;
}

TokenKind lexeme_double(Token *token) {
    Text digits = {0};
    for (Span rest = token->span; rest.start < rest.end; rest.start++) {
        if (*text_at(rest) != '_') {
            text_add_byte(&digits, *text_at(rest));
        }
    }
    double real = strtod(text_string(&digits), NULL);
    if (isinf(real)) {
        Diagnostic *error =
            report_error(CODE_SYNTAX, token->span, "this number is too large for a Double");
        diagnostic_note(error, "the largest Double is about 1.8e308");
    }
    token->value.literal = (Literal){.base = BASE_DOUBLE, .real = real};
    return TOKEN_DOUBLE;
}

/* Text between quotes. Each take_ function reads one character from the front of `rest`, or
 * reports why it cannot and returns false. */

static Span take_bytes(Span *rest, size_t count) {
    Span taken = {rest->source, rest->start, rest->start + (uint32_t)count};
    rest->start = taken.end;
    return taken;
}

static bool take_unicode_escape(Span *rest, uint32_t *code) {
    const char *text = text_at(*rest);
    size_t count = text[2] == '{' ? strspn(text + 3, "0123456789abcdefABCDEF") : 0;
    if (count == 0 || count > LONGEST_UNICODE_ESCAPE || text[3 + count] != '}') {
        report_error(CODE_SYNTAX, take_bytes(rest, 2),
                     "`\\u` needs a hexadecimal number in braces, as in `\\u{1F600}`");
        return false;
    }
    Span escape = take_bytes(rest, strlen("\\u{}") + count);
    uint64_t number = 0;
    read_digits(text + 3, text + 3 + count, 16, &number);
    if (!fa_is_scalar(number)) {
        Diagnostic *error =
            report_error(CODE_SYNTAX, escape, "U+%" PRIX64 " is not a Unicode character", number);
        diagnostic_note(error, "characters go up to 10FFFF, without the surrogates D800 to DFFF");
        return false;
    }
    *code = (uint32_t)number;
    return true;
}

static bool take_escape(Span *rest, uint32_t *code) {
    static const char letters[] = "ntr0\\'\"";
    static const char meanings[] = "\n\t\r\0\\'\"";
    if (rest->end - rest->start == 1) {
        Diagnostic *error = report_error(CODE_SYNTAX, take_bytes(rest, 1),
                                         "a line cannot end in the middle of an escape");
        diagnostic_note(error, "write \\\\ for a backslash");
        return false;
    }
    Character letter = character_decode(text_at(*rest) + 1, rest->end - rest->start - 1);
    if (letter.code == 'u') {
        return take_unicode_escape(rest, code);
    }
    const char *found = memchr(letters, text_at(*rest)[1], sizeof letters - 1);
    Span escape = take_bytes(rest, 1 + letter.length);
    if (found == NULL) {
        Diagnostic *error =
            report_error(CODE_SYNTAX, escape, "`%s` is not an escape", symbol_at(escape)->text);
        diagnostic_note(error,
                        "the escapes are \\n \\t \\r \\0 \\\\ \\' \\\" and \\u{1F600}; write "
                        "\\\\ for a backslash");
        return false;
    }
    *code = (unsigned char)meanings[found - letters];
    return true;
}

static bool take_character(Span *rest, uint32_t *code) {
    if (*text_at(*rest) == '\\') {
        return take_escape(rest, code);
    }
    Character character = character_decode(text_at(*rest), rest->end - rest->start);
    Span span = take_bytes(rest, character.length);
    if (!character.is_valid) {
        report_invalid_byte(span);
    }
    *code = character.code;
    return character.is_valid;
}

TokenKind lexeme_character(Token *token) {
    Span rest = {token->span.source, token->span.start + 1, token->span.end - 1};
    uint32_t code = 0;
    if (rest.start == rest.end) {
        Diagnostic *error =
            report_error(CODE_SYNTAX, token->span, "there is no character between these quotes");
        diagnostic_note(error, "the empty string is \"\", and the quote character is '\\''");
        return TOKEN_YYerror;
    }
    if (take_character(&rest, &code) && rest.start < rest.end) {
        Diagnostic *error =
            report_error(CODE_SYNTAX, token->span, "single quotes hold exactly one character");
        diagnostic_note(error,
                        "a string goes in double quotes, and a type variable is written `A`");
        return TOKEN_YYerror;
    }
    token->value.literal = (Literal){.base = BASE_CHAR, .character = code};
    return TOKEN_CHAR;
}

void lexeme_read_text(Text *text, Span rest) {
    uint32_t code = 0;
    while (rest.start < rest.end && take_character(&rest, &code)) {
        character_write(text, code);
    }
}

TokenKind lexeme_string(Token *token, TokenKind kind) {
    bool is_last = kind == TOKEN_STRING || kind == TOKEN_STRING_TAIL;
    uint32_t ending = (uint32_t)strlen(is_last ? "\"" : "\\{");
    Span rest = {token->span.source, token->span.start + 1, token->span.end - ending};
    Text text = {0};
    lexeme_read_text(&text, rest);
    const Symbol *string = symbol_intern(text.bytes, text.length);
    token->value.literal = (Literal){.base = BASE_STRING, .string = string};
    return kind;
}
