/* Text for a terminal: in colour if it wants that, and with nothing in it that it would obey. */
#ifndef FANDC_SUPPORT_DISPLAY_H
#define FANDC_SUPPORT_DISPLAY_H

#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>

#include "support/encoding.h"
#include "support/text.h"

typedef enum {
    STYLE_PLAIN,
    STYLE_BOLD,
    STYLE_ERROR,
    STYLE_WARNING,
    STYLE_ASIDE, /* line numbers, labels and notes */
} Style;

typedef struct {
    Text text;
    size_t column; /* the cells used so far on the last line */
    bool has_colour;
} Display;

/* An empty display that suits the stream. */
Display display_for(FILE *stream);

/* A control character or a stray byte is spelt out, and a tab becomes spaces. */
void display_character(Display *display, Character character);
void display_text(Display *display, Style style, const char *string);

/* Adds spaces up to a column. */
void display_pad(Display *display, size_t column);
void display_end_line(Display *display);

#endif
