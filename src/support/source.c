/* Reading a source file, and turning offsets in it into lines and columns. */
#include "support/source.h"

#include <string.h>

#include "support/encoding.h"
#include "support/memory.h"
#include "support/path.h"
#include "support/system/file.h"
#include "support/text.h"
#include "support/vector.h"

enum {
    MILESTONE_SPACING = 256,
};

/* The first character at or after a multiple of MILESTONE_SPACING. A generated program may be one
 * long line with a position needed at every step, which must not take quadratic time. */
typedef struct Milestone {
    uint32_t offset;
    uint32_t characters_before;
} Milestone;

static const Unsaved *(*find_unsaved)(const char *path);

static Milestone walk_to(const Source *source, Milestone place, size_t offset) {
    while (place.offset < offset) {
        const char *next = source->text + place.offset;
        bool is_ascii = (unsigned char)*next < 0x80;
        place.offset += is_ascii ? 1 : character_decode(next, source->length - place.offset).length;
        place.characters_before++;
    }
    return place;
}

static bool is_all_ascii(const char bytes[MILESTONE_SPACING]) {
    unsigned char bits = 0;
    for (size_t i = 0; i < MILESTONE_SPACING; i++) {
        bits |= (unsigned char)bytes[i];
    }
    return bits < 0x80;
}

static void place_milestones(Source *source) {
    size_t count = source->length / MILESTONE_SPACING + 1;
    Milestone *milestones = NEW_ARRAY(Milestone, count);
    for (size_t i = 1; i < count; i++) {
        Milestone last = milestones[i - 1];
        uint32_t offset = (uint32_t)(i * MILESTONE_SPACING);
        milestones[i] = is_all_ascii(source->text + offset - MILESTONE_SPACING)
                            ? (Milestone){offset, last.characters_before + MILESTONE_SPACING}
                            : walk_to(source, last, offset);
    }
    source->milestones = milestones;
}

static size_t characters_before(const Source *source, size_t offset) {
    Milestone nearest = source->milestones[offset / MILESTONE_SPACING];
    return walk_to(source, nearest, offset).characters_before;
}

static void find_lines(Source *source) {
    VECTOR(uint32_t) starts = {0};
    VECTOR_PUSH(&starts, 0);
    const char *end = source->text + source->length;
    const char *line_feed = memchr(source->text, '\n', source->length);
    while (line_feed != NULL) {
        const char *line = line_feed + 1;
        VECTOR_PUSH(&starts, (uint32_t)(line - source->text));
        line_feed = memchr(line, '\n', (size_t)(end - line));
    }
    source->line_starts = starts.items;
    source->line_count = starts.count;
}

static const Source *new_source(const char *name, const char *path, Text saved) {
    Text text = encoding_normalise(saved);
    Source *source = NEW(Source);
    *source =
        (Source){.name = name, .path = path, .text = text_string(&text), .length = text.length};
    find_lines(source);
    place_milestones(source);
    return source;
}

const Source *source_from_bytes(const char *name, const char *bytes, size_t length) {
    Text saved = {0};
    text_add_bytes(&saved, bytes, length);
    return new_source(name, NULL, saved);
}

void source_prefer_unsaved(const Unsaved *(*find)(const char *path)) {
    find_unsaved = find;
}

const Unsaved *source_find_unsaved(const char *path) {
    return find_unsaved == NULL ? NULL : find_unsaved(path);
}

const Source *source_read(const char *path, const char *name) {
    Text contents = {0};
    const Unsaved *unsaved = source_find_unsaved(path);
    if (unsaved != NULL) {
        text_add_bytes(&contents, unsaved->bytes, unsaved->length);
    } else if (!input_read(path, &contents, SOURCE_SIZE_LIMIT)) {
        return NULL;
    }
    return new_source(name, path_is_dash(path) ? NULL : path, contents);
}

Span span_join(Span first, Span last) {
    if (first.source == NULL) {
        return last;
    }
    if (first.source != last.source) {
        return first;
    }
    return (Span){
        .source = first.source,
        .start = first.start < last.start ? first.start : last.start,
        .end = first.end > last.end ? first.end : last.end,
    };
}

static size_t line_index(Span span) {
    size_t low = 0;
    size_t high = span.source->line_count;
    while (high - low > 1) {
        size_t middle = low + (high - low) / 2;
        if (span.source->line_starts[middle] <= span.start) {
            low = middle;
        } else {
            high = middle;
        }
    }
    return low;
}

Span span_line(Span span) {
    const Source *source = span.source;
    size_t index = line_index(span);
    size_t end =
        index + 1 < source->line_count ? source->line_starts[index + 1] - 1 : source->length;
    return (Span){source, source->line_starts[index], (uint32_t)end};
}

Position span_position(Span span) {
    if (span.source == NULL) {
        return (Position){.line = 1, .column = 1};
    }
    size_t index = line_index(span);
    size_t before_line = characters_before(span.source, span.source->line_starts[index]);
    size_t before_span = characters_before(span.source, span.start);
    return (Position){.line = index + 1, .column = before_span - before_line + 1};
}

const char *span_describe(Span span) {
    if (span.source == NULL) {
        return "fandc";
    }
    Position position = span_position(span);
    return format_string("%s:%zu:%zu", span.source->name, position.line, position.column);
}
