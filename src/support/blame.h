/* Whose code a runtime error points at. One in the library takes the position of the user's call.
 */
#ifndef FANDC_SUPPORT_BLAME_H
#define FANDC_SUPPORT_BLAME_H

#include <string.h>

#include "support/source.h"

/* Only the library's files are shown by a name that is not their path. */
static inline bool span_is_in_library(Span span) {
    const Source *source = span.source;
    return source != NULL && source->path != NULL && strcmp(source->name, source->path) != 0;
}

static inline bool span_is_users(Span span) {
    return span.source != NULL && !span_is_in_library(span);
}

#endif
