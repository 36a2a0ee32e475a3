/* Colours, and the width that each character takes on a terminal. */
#include "support/display.h"

#include <locale.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <wchar.h>

enum {
    TAB_WIDTH = 4,
    UNPRINTABLE = -1, /* as wcwidth says it */
};

static const char *const style_codes[] = {
    [STYLE_PLAIN] = "\033[0m",      [STYLE_BOLD] = "\033[1m",     [STYLE_ERROR] = "\033[1;31m",
    [STYLE_WARNING] = "\033[1;35m", [STYLE_ASIDE] = "\033[1;36m",
};

Display display_for(FILE *stream) {
    const char *no_colour = getenv("NO_COLOR");
    const char *terminal = getenv("TERM");
    bool is_refused = no_colour != NULL && no_colour[0] != '\0';
    bool is_dumb = terminal != NULL && strcmp(terminal, "dumb") == 0;
    return (Display){.has_colour = isatty(fileno(stream)) && !is_refused && !is_dumb};
}

static bool is_control(uint32_t code) {
    return code < ' ' || (code >= 0x7F && code < 0xA0);
}

/* These cannot be seen, and some would reorder the text around them. */
static bool is_invisible(uint32_t code) {
    return code == 0xAD || code == 0x61C || code == 0x200B || code == 0x200E || code == 0x200F ||
           (code >= 0x2028 && code <= 0x202E) || (code >= 0x2060 && code <= 0x206F) ||
           code == 0xFEFF;
}

/* Source text is UTF-8 whatever the user's locale is, so this asks a locale of its own. */
static int width_beyond_ascii(uint32_t code) {
    static locale_t utf8;
    if (utf8 == (locale_t)0) {
        utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0);
    }
    if (utf8 == (locale_t)0) {
        return 1;
    }
    locale_t previous = uselocale(utf8);
    int width = wcwidth((wchar_t)code);
    uselocale(previous);
    return width;
}

static int width_of(Character character) {
    if (!character.is_valid || is_control(character.code) || is_invisible(character.code)) {
        return UNPRINTABLE;
    }
    return character.length == 1 ? 1 : width_beyond_ascii(character.code);
}

void display_character(Display *display, Character character) {
    if (character.code == '\t') {
        display_pad(display, (display->column / TAB_WIDTH + 1) * TAB_WIDTH);
        return;
    }
    int width = width_of(character);
    if (width != UNPRINTABLE) {
        character_write(&display->text, character.code);
        display->column += (size_t)width;
        return;
    }
    size_t before = display->text.length;
    text_format(&display->text, character.is_valid ? "<U+%04X>" : "<%02X>", character.code);
    display->column += display->text.length - before;
}

void display_text(Display *display, Style style, const char *string) {
    bool is_styled = display->has_colour && style != STYLE_PLAIN;
    if (is_styled) {
        text_add(&display->text, style_codes[style]);
    }
    for (const char *end = string + strlen(string); string < end;) {
        Character character = character_decode(string, (size_t)(end - string));
        display_character(display, character);
        string += character.length;
    }
    if (is_styled) {
        text_add(&display->text, style_codes[STYLE_PLAIN]);
    }
}

void display_pad(Display *display, size_t column) {
    for (; display->column < column; display->column++) {
        text_add_byte(&display->text, ' ');
    }
}

void display_end_line(Display *display) {
    text_add_byte(&display->text, '\n');
    display->column = 0;
}
