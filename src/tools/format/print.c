/* One pass, from the outside in: whatever fits on the rest of its line stays there. */
#include "tools/format/document.h"

#include "tools/format/page.h"

/* Past this, nesting is not shown: there would be no room left, and the text would grow as the
 * square of its depth. */
enum {
    DEEPEST_INDENTATION = 60
};

typedef struct {
    Page page;
    size_t hugging_until; /* the line after the last on which something began to hug */
} Printer;

/* Where a document is printed. */
typedef struct {
    size_t indentation;
    size_t trail;  /* the width of what has to follow on its last line */
    size_t margin; /* of the long string that it is in */
    bool is_flat;
} Place;

typedef enum {
    POSITION_BESIDE,
    POSITION_HUGGING,
    POSITION_BELOW,
} FillPosition;

static void print(Printer *printer, const Document *document, Place place);

static size_t limited(size_t indentation) {
    return indentation < DEEPEST_INDENTATION ? indentation : DEEPEST_INDENTATION;
}

static bool fits(const Printer *printer, size_t width) {
    return printer->page.column + width <= LINE_WIDTH;
}

/* Gaps */

static bool clings_to_last_word(const Word *word) {
    return token_is_closer(word->kind) || word->kind == TOKEN_COMMA ||
           word->kind == TOKEN_SEMICOLON || word->kind == TOKEN_STRING_MIDDLE;
}

static void print_unbroken_gap(Page *page, const Document *gap) {
    bool has_space = gap->gap == GAP_SPACE || gap->gap == GAP_LINE;
    bool clings = !has_space && clings_to_last_word(gap->word);
    if (has_space) {
        page_add_space(page);
    }
    for (size_t i = 0; i < gap->word->beside.count; i++) {
        if (clings) {
            page_add_space(page);
        }
        page_add(page, gap->word->beside.items[i].span);
        if (!clings) {
            page_add_space(page);
        }
    }
}

/* Where only a comment breaks the line, the rest is indented as a continuation. */
static void print_broken_gap(Page *page, const Document *gap, size_t indentation) {
    const Word *word = gap->word;
    size_t deeper = limited(indentation + INDENT);
    bool closes = token_is_closer(word->kind) && word->kind != TOKEN_END;
    bool continues = gap->gap < GAP_SOFT && !closes;
    for (size_t i = 0; i < word->above.count; i++) {
        page_add_comment(page, word->above.items[i], closes || continues ? deeper : indentation);
    }
    page_start_line(page, gap_keeps_blank_line(gap) ? DISTANCE_BLANK_LINE : DISTANCE_NEXT_LINE,
                    continues ? deeper : indentation);
    for (size_t i = 0; i < word->beside.count; i++) {
        page_add(page, word->beside.items[i].span);
        page_add_space(page);
    }
}

static void print_gap(Page *page, const Document *gap, Place place) {
    if (gap_is_forced(gap) || (gap->can_break && !place.is_flat)) {
        print_broken_gap(page, gap, place.indentation);
    } else {
        print_unbroken_gap(page, gap);
    }
}

/* Sequences and groups */

static size_t trail_after(const Document *whole, size_t index, size_t trail_of_whole) {
    size_t trail = 0;
    for (size_t i = index + 1; i < whole->parts.count && trail < TOO_WIDE; i++) {
        trail += whole->parts.items[i]->lead;
        if (whole->parts.items[i]->can_break) {
            return trail;
        }
    }
    return trail + trail_of_whole;
}

static void print_parts(Printer *printer, const Document *whole, Place place) {
    Place inner = place;
    inner.indentation = limited(place.indentation + whole->indent);
    for (size_t i = 0; i < whole->parts.count; i++) {
        inner.trail = place.is_flat ? 0 : trail_after(whole, i, place.trail);
        print(printer, whole->parts.items[i], inner);
    }
}

static void print_group(Printer *printer, const Document *group, Place place) {
    place.is_flat = place.is_flat || fits(printer, group->width + place.trail);
    if (group->kind == DOCUMENT_ALIGNED) {
        place.indentation = limited(printer->page.column);
    }
    print_parts(printer, group, place);
}

static void print_long_string(Printer *printer, const Document *string, Place place) {
    bool starts_line = printer->page.column == printer->page.indentation;
    place.margin = place.indentation + (starts_line ? 0 : INDENT);
    print_parts(printer, string, place);
}

/* Fills */

/* `below` is the place that the part would have on a new line. */
static FillPosition choose_position(const Printer *printer, const Document *gap,
                                    const Document *part, Place below) {
    if (gap_is_forced(gap)) {
        return POSITION_BELOW;
    }
    bool follows_broken_heading = printer->page.indentation > below.indentation;
    if (!gap->can_break ||
        (!follows_broken_heading && fits(printer, gap->width + part->width + below.trail))) {
        return POSITION_BESIDE;
    }
    bool fits_below = below.indentation + gap->width - 1 + part->width + below.trail <= LINE_WIDTH;
    bool is_within_opening = printer->page.line < printer->hugging_until;
    bool would_hug =
        part->hug == HUG_ALWAYS || (part->hug == HUG_IF_TALL && (!fits_below || is_within_opening));
    if (would_hug && fits(printer, gap->width + part->opening)) {
        return POSITION_HUGGING;
    }
    return POSITION_BELOW;
}

static void print_fill(Printer *printer, const Document *fill, Place place) {
    Page *page = &printer->page;
    Place beside = place;
    Place below = place;
    below.indentation = limited(place.indentation + fill->indent);
    bool follows_tall_part = false;
    for (size_t i = 0; i < fill->parts.count; i += 2) {
        const Document *gap = fill->parts.items[i];
        const Document *part = fill->parts.items[i + 1];
        beside.trail = below.trail = trail_after(fill, i + 1, place.trail);
        FillPosition position = follows_tall_part && gap->can_break
                                    ? POSITION_BELOW
                                    : choose_position(printer, gap, part, below);
        if (position == POSITION_BELOW) {
            print_broken_gap(page, gap, below.indentation);
            beside = below;
        } else {
            print_unbroken_gap(page, gap);
        }
        size_t line = page->line;
        if (position == POSITION_HUGGING) {
            printer->hugging_until = line + 1;
        }
        print(printer, part, beside);
        follows_tall_part = page->line > line;
    }
}

static void print(Printer *printer, const Document *document, Place place) {
    switch (document->kind) {
    case DOCUMENT_WORD:
        if (document->word->long_string != NULL) {
            page_add_long_string(&printer->page, document->word, place.margin);
        } else {
            page_add(&printer->page, document->word->span);
        }
        break;
    case DOCUMENT_GAP:
        print_gap(&printer->page, document, place);
        break;
    case DOCUMENT_SEQUENCE:
        print_parts(printer, document, place);
        break;
    case DOCUMENT_GROUP:
    case DOCUMENT_ALIGNED:
        print_group(printer, document, place);
        break;
    case DOCUMENT_FILL:
        (place.is_flat ? print_parts : print_fill)(printer, document, place);
        break;
    case DOCUMENT_LONG_STRING:
        print_long_string(printer, document, place);
        break;
    }
}

Text document_print(const Document *document) {
    Printer printer = {0};
    print(&printer, document, (Place){0});
    return page_finish(&printer.page);
}
