/* The comment that belongs to a declaration. */
#ifndef FANDC_SYNTAX_COMMENT_H
#define FANDC_SYNTAX_COMMENT_H

#include "support/source.h"

/* Each gives the text without its markers, or NULL. */

/* The comment that ends just above a declaration. */
const char *comment_above(Span declaration);

/* For a name that heads its line: the comment just above that line, or else the one at its end. */
const char *comment_of_name(Span name);

/* The comment that a file starts with. */
const char *comment_of_file(const Source *source);

/* The comment that some text between two tokens starts with; empty if there is none. */
Span comment_at(Span gap);

#endif
