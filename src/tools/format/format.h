/* The formatter. A source text goes in, and comes out with other white space.
 *
 *     words.h      the tokens, and the comments between them
 *     outline.h    those words as a tree, from the parser's own reductions
 *     layout.h     the style: from the outline to a document
 *     document.h   words, and the places where a line may break
 *     print.c      choosing among those places
 *     page.h       the text, with its comments and long strings
 *     compare.c    checking that the result is the same program */
#ifndef FANDC_TOOLS_FORMAT_FORMAT_H
#define FANDC_TOOLS_FORMAT_FORMAT_H

#include <stdbool.h>

#include "support/source.h"
#include "support/text.h"

/* Adds the formatted text, in UTF-8 with line feeds. False after reporting errors. */
bool format_source(const Source *source, Text *formatted);

/* The same for the bytes of a file, whose encoding and line ends are kept. */
bool format_saved(const char *name, Text saved, Text *formatted);

#endif
