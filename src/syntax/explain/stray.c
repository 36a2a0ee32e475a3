/* Naming the cause of text that is no token: often a paste from a PDF, or another language. */
#include "syntax/explain/stray.h"

#include "support/diagnostic.h"
#include "support/encoding.h"

/* A run of characters that people put in programs by mistake. */
typedef struct {
    uint32_t first;
    uint32_t last;
    const char *name;
    const char *replacement; /* or NULL, if it should just go */
} Lookalike;

static const Lookalike lookalikes[] = {
    {0x201C, 0x201F, "a curly quote", "\""},
    {0x2018, 0x201B, "a curly quote", "'"},
    {0x00AB, 0x00AB, "an angle quote", "\""},
    {0x00BB, 0x00BB, "an angle quote", "\""},
    {0x00B4, 0x00B4, "an accent", "'"},
    {0x2032, 0x2032, "a prime", "'"},
    {0x2212, 0x2212, "a Unicode minus sign", "-"},
    {0x2010, 0x2015, "a Unicode dash", "-"},
    {0x00D7, 0x00D7, "a multiplication sign", "*"},
    {0x2217, 0x2217, "a Unicode asterisk", "*"},
    {0x00F7, 0x00F7, "a division sign", "/"},
    {0x2260, 0x2260, "a not-equal sign", "!="},
    {0x2264, 0x2264, "a less-or-equal sign", "<="},
    {0x2265, 0x2265, "a greater-or-equal sign", ">="},
    {0x2227, 0x2227, "a logical-and sign", "&&"},
    {0x2228, 0x2228, "a logical-or sign", "||"},
    {0x21A6, 0x21A6, "a maps-to arrow", "->"},
    {0x27F6, 0x27F6, "a long arrow", "->"},
    {0x27F9, 0x27F9, "a long arrow", "=>"},
    {0x037E, 0x037E, "a Greek question mark", ";"},
    {0xFB00, 0xFB00, "a ligature", "ff"},
    {0xFB01, 0xFB01, "a ligature", "fi"},
    {0xFB02, 0xFB02, "a ligature", "fl"},
    {0xFB03, 0xFB03, "a ligature", "ffi"},
    {0xFB04, 0xFB04, "a ligature", "ffl"},
    {0x0000, 0x001F, "a control character", NULL},
    {0x007F, 0x009F, "a control character", NULL},
    {0x00AD, 0x00AD, "an invisible character", NULL},
    {0x200B, 0x200F, "an invisible character", NULL},
    {0x2028, 0x202E, "an invisible character", NULL},
    {0x2060, 0x206F, "an invisible character", NULL},
};

/* The full-width forms of East Asian keyboards follow the order of ASCII. */
enum {
    FULL_WIDTH_FIRST = 0xFF01,
    FULL_WIDTH_LAST = 0xFF5E,
};

static Lookalike find_lookalike(uint32_t code) {
    if (code >= FULL_WIDTH_FIRST && code <= FULL_WIDTH_LAST) {
        const char *plain = format_string("%c", (int)(code - FULL_WIDTH_FIRST + '!'));
        return (Lookalike){.name = "a full-width character", .replacement = plain};
    }
    for (size_t i = 0; i < sizeof lookalikes / sizeof *lookalikes; i++) {
        if (code >= lookalikes[i].first && code <= lookalikes[i].last) {
            return lookalikes[i];
        }
    }
    return (Lookalike){0};
}

static const char *advice_on(uint32_t code) {
    switch (code) {
    case '#':
        return "a comment starts with `--`";
    case '\'':
        return "a character is closed by a second quote, as in 'c'; a type variable is written `A`";
    case '`':
        return "a string goes in double quotes, and a function goes before its arguments";
    case '@':
        return "type arguments go in brackets, as in `f[Int]`, and `++` joins lists";
    case '$':
        return "put the argument in parentheses";
    default:
        return code < 0x80
                   ? NULL
                   : "a name is made of ASCII letters, digits, `_` and `'`, though a type's "
                     "may start with a small Greek letter";
    }
}

void report_invalid_byte(Span span) {
    unsigned char byte = (unsigned char)span.source->text[span.start];
    Diagnostic *error =
        report_error(CODE_ENCODING, span, "the byte 0x%02X is not valid UTF-8", byte);
    diagnostic_note(error, "the file may be in Latin-1 or another old encoding; save it as UTF-8");
}

TokenKind stray_character(const Token *token) {
    Span span = token->span;
    const char *text = span.source->text + span.start;
    Character character = character_decode(text, span.end - span.start);
    span.end = span.start + character.length;
    if (!character.is_valid) {
        report_invalid_byte(span);
        return TOKEN_YYerror;
    }
    Lookalike lookalike = find_lookalike(character.code);
    if (lookalike.replacement != NULL) {
        report_error(CODE_SYNTAX, span, "`%.*s` is %s (U+%04X); write `%s`", (int)character.length,
                     text, lookalike.name, character.code, lookalike.replacement);
    } else if (lookalike.name != NULL) {
        report_error(CODE_SYNTAX, span, "there is %s here (U+%04X); delete it", lookalike.name,
                     character.code);
    } else {
        Diagnostic *error = report_error(CODE_SYNTAX, span, "unexpected character `%.*s` (U+%04X)",
                                         (int)character.length, text, character.code);
        if (advice_on(character.code) != NULL) {
            diagnostic_note(error, "%s", advice_on(character.code));
        }
    }
    return TOKEN_YYerror;
}

TokenKind stray_number(const Token *token) {
    Diagnostic *error =
        report_error(CODE_SYNTAX, token->span, "this is neither a number nor a name");
    diagnostic_note(error, "numbers look like 42, 1_000, 0xFF, 1.5 and 2e10, and a name cannot "
                           "start with a digit");
    return TOKEN_YYerror;
}

TokenKind stray_open_string(const Token *token, const Opener *insertion) {
    if (insertion != NULL && span_line(insertion->span).end >= token->span.start) {
        Diagnostic *error =
            report_error(CODE_SYNTAX, insertion->span, "this `\\{` is never closed");
        diagnostic_label(error, token->span, "without a `}` before it, this starts another string");
        return TOKEN_YYerror;
    }
    Diagnostic *error = report_error(CODE_SYNTAX, token->span, "this string is never closed");
    diagnostic_note(error, "a string ends with a straight `\"` on the same line; one of several "
                           "lines starts with `\"\"\"` at the end of a line");
    return TOKEN_YYerror;
}

TokenKind stray_open_comment(Span opener) {
    Diagnostic *error = report_error(CODE_SYNTAX, opener, "this comment is never closed");
    diagnostic_note(error, "close it with `-}`; comments nest, so each `{-` inside needs one too");
    return TOKEN_YYerror;
}

TokenKind stray_open_long_string(Span opener) {
    Diagnostic *error = report_error(CODE_SYNTAX, opener, "this string is never closed");
    diagnostic_note(error, "it ends with `\"\"\"` at the start of a line, after any indentation");
    return TOKEN_YYerror;
}
