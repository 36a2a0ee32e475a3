/* Source files, and places in them. */
#ifndef FANDC_SUPPORT_SOURCE_H
#define FANDC_SUPPORT_SOURCE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    SOURCE_SIZE_LIMIT = 256 * 1024 * 1024
};

typedef struct {
    const char *name; /* as messages show it */
    const char *path; /* as it was opened; NULL if it is not a file */
    const char *text; /* with no byte-order mark, UTF-16 decoded, and every line end a line feed */
    size_t length;
    const uint32_t *line_starts;
    size_t line_count;
    const struct Milestone *milestones; /* for finding a column without walking a whole line */
} Source;

/* The bytes from `start` up to `end`. Code that the compiler makes up has a NULL source. */
typedef struct {
    const Source *source;
    uint32_t start;
    uint32_t end;
} Span;

/* Both count from 1, and a column counts characters. */
typedef struct {
    size_t line;
    size_t column;
} Position;

/* Reads a file, or standard input for "-". On failure returns NULL and sets errno, to EFBIG
 * past SOURCE_SIZE_LIMIT. */
const Source *source_read(const char *path, const char *name);
const Source *source_from_bytes(const char *name, const char *bytes, size_t length);

/* Text that an editor holds for a file, which need not have been saved yet. */
typedef struct {
    const char *path; /* one for all the paths that lead to the file */
    const char *bytes;
    size_t length;
} Unsaved;

/* From now on source_read prefers what `find` gives, unless that is NULL. */
void source_prefer_unsaved(const Unsaved *(*find)(const char *path));
const Unsaved *source_find_unsaved(const char *path);

Span span_join(Span first, Span last);
Position span_position(Span span);

/* The line on which a span starts, without its line feed. */
Span span_line(Span span);

/* "file:line:column" */
const char *span_describe(Span span);

static inline bool span_equals(Span left, Span right) {
    return left.source == right.source && left.start == right.start && left.end == right.end;
}

#endif
