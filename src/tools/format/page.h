/* The text that is being printed: words, comments and indentation. */
#ifndef FANDC_TOOLS_FORMAT_PAGE_H
#define FANDC_TOOLS_FORMAT_PAGE_H

#include "support/text.h"
#include "tools/format/words.h"

/* A comment that follows code on its line. */
typedef struct {
    size_t offset;
    size_t line;
    size_t indentation;
    size_t column;
    size_t width;
} Remark;

/* A zeroed page is empty. */
typedef struct {
    Text text;
    size_t line;
    size_t column;
    size_t indentation; /* of the current line */
    VECTOR(Remark) remarks;
} Page;

void page_add(Page *page, Span span);
void page_add_space(Page *page);

/* Does nothing at the top of the page. */
void page_start_line(Page *page, Distance distance, size_t indentation);

/* Adds a comment, on this line or on a new one as it was written. */
void page_add_comment(Page *page, Comment comment, size_t indentation);

/* Adds a piece of a long string, with `margin` spaces in place of the margin that it had. */
void page_add_long_string(Page *page, const Word *piece, size_t margin);

/* The text, with the remarks on neighbouring lines under one another. */
Text page_finish(const Page *page);

#endif
