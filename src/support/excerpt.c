/* Choosing which source text to show, and lining marks up under it. */
#include "support/excerpt.h"

#include <string.h>

/* All in bytes. Of a longer line, only a window around the mark is shown. */
enum {
    LONGEST_WHOLE_LINE = 160,
    WINDOW_BEFORE = 40,
    WINDOW_AFTER = 70,
    LONGEST_CHARACTER = 4,
};

typedef struct {
    Label label;
    Style style; /* STYLE_ASIDE for all but the main span */
} Mark;

typedef VECTOR(Mark) Marks;

typedef struct {
    Display *display;
    size_t margin;                        /* the column of the bar after the line numbers */
    Span window;                          /* the text last shown */
    size_t cells[LONGEST_WHOLE_LINE + 1]; /* the column in which each of its bytes appears */
} Excerpt;

/* Keeps each file's marks together and in the order of the text. */
static void insert_mark(Marks *marks, Mark mark) {
    Span span = mark.label.span;
    if (span.source == NULL) {
        return;
    }
    size_t place = marks->count;
    for (size_t i = 0; i < marks->count; i++) {
        Span other = marks->items[i].label.span;
        if (other.source == span.source && other.start > span.start) {
            place = i;
            break;
        }
        if (other.source == span.source) {
            place = i + 1;
        }
    }
    VECTOR_PUSH(marks, mark);
    memmove(&marks->items[place + 1], &marks->items[place],
            (marks->count - 1 - place) * sizeof mark);
    marks->items[place] = mark;
}

/* A label on the main span itself becomes the caption of the main mark. */
static Marks collect_marks(Span main, Style style, Labels labels) {
    size_t own = 0;
    while (own < labels.count && !span_equals(labels.items[own].span, main)) {
        own++;
    }
    Marks marks = {0};
    Label main_label = own < labels.count ? labels.items[own] : (Label){.span = main};
    insert_mark(&marks, (Mark){main_label, style});
    for (size_t i = 0; i < labels.count; i++) {
        if (i != own) {
            insert_mark(&marks, (Mark){labels.items[i], STYLE_ASIDE});
        }
    }
    return marks;
}

static uint32_t start_of_character(const Source *source, uint32_t offset) {
    for (int i = 1; i < LONGEST_CHARACTER && offset > 0; i++) {
        bool is_continuation = ((unsigned char)source->text[offset] & 0xC0U) == 0x80;
        if (is_continuation) {
            offset--;
        }
    }
    return offset;
}

static Span window_around(Span span) {
    Span line = span_line(span);
    Span window = line;
    if (line.end - line.start <= LONGEST_WHOLE_LINE) {
        return window;
    }
    if (span.start - line.start > WINDOW_BEFORE + LONGEST_CHARACTER) {
        window.start = start_of_character(span.source, span.start - WINDOW_BEFORE);
    }
    if (line.end - span.start > WINDOW_AFTER) {
        window.end = start_of_character(span.source, span.start + WINDOW_AFTER);
    }
    return window;
}

static void show_margin(Excerpt *excerpt, const char *number) {
    display_pad(excerpt->display, excerpt->margin - 1 - strlen(number));
    display_text(excerpt->display, STYLE_ASIDE, format_string("%s |", number));
    display_text(excerpt->display, STYLE_PLAIN, " ");
    excerpt->display->column = 0; /* so that tab stops count from the start of the source line */
}

static void show_window(Excerpt *excerpt, Span window) {
    Display *display = excerpt->display;
    Span line = span_line(window);
    show_margin(excerpt, format_string("%zu", span_position(window).line));
    if (window.start > line.start) {
        display_text(display, STYLE_ASIDE, "...");
    }
    for (uint32_t offset = window.start; offset < window.end;) {
        Character character = character_decode(window.source->text + offset, window.end - offset);
        for (uint32_t i = 0; i < character.length; i++) {
            excerpt->cells[offset++ - window.start] = display->column;
        }
        display_character(display, character);
    }
    excerpt->cells[window.end - window.start] = display->column;
    if (window.end < line.end) {
        display_text(display, STYLE_ASIDE, "...");
    }
    display_end_line(display);
    excerpt->window = window;
}

/* A span that goes on past the window is marked as far as that goes. */
static void show_underline(Excerpt *excerpt, Mark mark) {
    Span span = mark.label.span;
    Span window = excerpt->window;
    size_t first = excerpt->cells[span.start - window.start];
    size_t last = excerpt->cells[(span.end < window.end ? span.end : window.end) - window.start];
    Text underline = {0};
    do {
        text_add_byte(&underline, mark.style == STYLE_ASIDE ? '-' : '^');
    } while (first + underline.length < last);
    if (mark.label.caption != NULL) {
        text_format(&underline, " %s", mark.label.caption);
    }
    show_margin(excerpt, "");
    display_pad(excerpt->display, first);
    display_text(excerpt->display, mark.style, text_string(&underline));
    display_end_line(excerpt->display);
}

static bool is_in_view(const Excerpt *excerpt, Span span) {
    Span window = excerpt->window;
    return span.source == window.source && span.start >= window.start &&
           (span.start < window.end ||
            (span.start == window.end && span_line(span).end == window.end));
}

static void show_file_name(Excerpt *excerpt, Span span) {
    display_pad(excerpt->display, excerpt->margin - 1);
    display_text(excerpt->display, STYLE_ASIDE, "--> ");
    display_text(excerpt->display, STYLE_PLAIN, span_describe(span));
    display_end_line(excerpt->display);
}

static size_t margin_for(Marks marks) {
    size_t last_line = 1;
    for (size_t i = 0; i < marks.count; i++) {
        size_t line = span_position(marks.items[i].label.span).line;
        last_line = line > last_line ? line : last_line;
    }
    return strlen(format_string("  %zu ", last_line));
}

void excerpt_show(Display *display, Span main, Style style, Labels labels) {
    Marks marks = collect_marks(main, style, labels);
    Excerpt excerpt = {.display = display, .margin = margin_for(marks)};
    const Source *file = main.source;
    for (size_t i = 0; i < marks.count; i++) {
        Span span = marks.items[i].label.span;
        if (span.source != file) {
            show_file_name(&excerpt, span);
            file = span.source;
        }
        if (!is_in_view(&excerpt, span)) {
            show_window(&excerpt, window_around(span));
        }
        show_underline(&excerpt, marks.items[i]);
    }
}
