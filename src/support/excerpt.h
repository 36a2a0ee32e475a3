/* Lines of source, with marks under them:
 *
 *      3 | let both = 1 ,, 2;
 *        |            ^^^^^^
 *        |            - this has type Int
 */
#ifndef FANDC_SUPPORT_EXCERPT_H
#define FANDC_SUPPORT_EXCERPT_H

#include "support/display.h"
#include "support/source.h"
#include "support/vector.h"

typedef struct {
    Span span;
    const char *caption; /* or NULL */
} Label;

typedef VECTOR(Label) Labels;

/* Marks the main span in the given style, and each label. Spans with no source are left out. */
void excerpt_show(Display *display, Span main, Style style, Labels labels);

#endif
