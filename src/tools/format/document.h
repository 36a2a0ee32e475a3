/* Words, and the gaps between them at which a line may break.
 *
 * A gap holds the comments before its word, so a layout that has a gap before each word cannot lose
 * one. A document knows its widths as soon as it is built, which keeps printing linear. */
#ifndef FANDC_TOOLS_FORMAT_DOCUMENT_H
#define FANDC_TOOLS_FORMAT_DOCUMENT_H

#include "support/text.h"
#include "tools/format/words.h"

enum {
    LINE_WIDTH = 100,
    TOO_WIDE = LINE_WIDTH + 1, /* any greater width, and that of what cannot be on one line */
    INDENT = 2,
};

typedef enum {
    GAP_NONE,
    GAP_SPACE,
    GAP_SOFT, /* nothing, or a line break */
    GAP_LINE, /* a space, or a line break */
    GAP_HARD, /* a line break */
} GapKind;

typedef enum {
    DOCUMENT_WORD,
    DOCUMENT_GAP,
    DOCUMENT_SEQUENCE,    /* parts, whose gaps break with those of the group around them */
    DOCUMENT_GROUP,       /* parts, on one line or else with all their gaps broken */
    DOCUMENT_ALIGNED,     /* a group whose later lines start under its first word */
    DOCUMENT_FILL,        /* gaps and parts in turn; a gap breaks if the part after it needs that */
    DOCUMENT_LONG_STRING, /* its pieces, and what is inserted between them */
} DocumentKind;

/* Whether a part that is too wide for the rest of a line may still start there, as in `x = {`. */
typedef enum {
    HUG_NEVER,
    HUG_IF_TALL, /* unless it would fit whole on the next line */
    HUG_ALWAYS,
} Hug;

typedef struct Document Document;

struct Document {
    DocumentKind kind;
    const Word *word; /* of a gap, the one after it */
    GapKind gap;
    VECTOR(const Document *) parts;
    size_t indent; /* of the lines that start within it */

    size_t width; /* on one line */
    size_t lead;  /* up to the first place where it can break */
    bool can_break;
    Hug hug;
    size_t opening; /* the width of what stays on the first line when it hugs */
};

Document *document_word(const Word *word);
Document *document_gap(GapKind kind, const Word *next);
Document *document_new(DocumentKind kind, size_t indent);
Document *document_from(DocumentKind kind, size_t indent, const Document *first);
void document_add(Document *whole, const Document *part);

/* Adds a part, and lets the whole hug as that part does. */
void document_add_hugging(Document *whole, const Document *part);

/* Lets a document hug, with what it has so far as its opening. */
void document_open(Document *whole, Hug hug);

/* Whether a comment or a blank line breaks the line at a gap, whatever the widths. */
bool gap_is_forced(const Document *gap);
bool gap_keeps_blank_line(const Document *gap);

/* In characters; TOO_WIDE if it has several lines. */
size_t span_width(Span span);

/* print.c: from a document to text, with lines broken where they have to be */

Text document_print(const Document *document);

#endif
