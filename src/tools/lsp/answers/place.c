/* A Source has line feeds and no byte-order mark, whatever its document has. That moves no line,
 * and only the mark moves a column. */
#include "tools/lsp/answers/place.h"

#include <string.h>
#include <unistd.h>

#include "support/memory.h"
#include "support/path.h"
#include "support/system/words.h"
#include "support/table.h"
#include "tools/lsp/documents.h"
#include "tools/lsp/position.h"
#include "tools/lsp/uri.h"

static const char byte_order_mark[] = "\xEF\xBB\xBF";

/* Where a source came from. */
typedef struct {
    const char *uri;
    const Symbol *identity;
    size_t mark_width; /* in columns; 0 if the editor's text has no byte-order mark */
    const char *line_end;
} Origin;

/* Takes out each `.`, and each `..` with the name before it. */
static const char *without_dots(const char *path) {
    const char *result = "/";
    Words names = words_between(path, '/');
    for (size_t i = 0; i < names.count; i++) {
        if (strcmp(names.items[i], "..") == 0) {
            result = path_folder(result);
        } else if (names.items[i][0] != '\0' && strcmp(names.items[i], ".") != 0) {
            result = path_join(result, names.items[i]);
        }
    }
    return result;
}

/* As the editor would write it: through any links that the import went through. A `..` that leaves
 * a link leads elsewhere than it seems to, and then only the real path is right. */
static const char *absolute_path(const char *path) {
    const char *here = path[0] == '/' ? NULL : get_current_dir_name();
    const char *plain = without_dots(here == NULL ? path : path_join(here, path));
    return path_is_same_file(plain, path) ? plain : canonical_path(path);
}

static const char *first_line_end(const char *text) {
    const char *end = text + strcspn(text, "\r\n");
    if (end[0] != '\r') {
        return "\n";
    }
    return end[1] == '\n' ? "\r\n" : "\r";
}

static Origin find_origin(const Source *source) {
    const char *path = source->path;
    const Document *document =
        path == NULL ? document_with_uri(source->name) : document_with_path(path);
    Origin origin = {.identity = symbol_of(path == NULL ? source->name : canonical_path(path)),
                     .line_end = "\n"};
    if (document == NULL) {
        origin.uri = path == NULL ? source->name : uri_from_path(absolute_path(path));
        return origin;
    }
    origin.uri = format_string("%s", document->uri);
    origin.line_end = first_line_end(document->text.bytes);
    if (strncmp(document->text.bytes, byte_order_mark, strlen(byte_order_mark)) == 0) {
        origin.mark_width = column_width(byte_order_mark, strlen(byte_order_mark));
    }
    return origin;
}

static const Origin *origin_of(const Source *source) {
    static Table origins;
    if (table_get(&origins, source) == NULL) {
        Origin origin = find_origin(source);
        table_put(&origins, source, memory_copy(&origin, sizeof origin));
    }
    return table_get(&origins, source);
}

const char *source_uri(const Source *source) {
    return origin_of(source)->uri;
}

const Symbol *source_identity(const Source *source) {
    return origin_of(source)->identity;
}

/* From the protocol */

const Source *source_with_uri(const char *uri) {
    const char *path = uri_to_path(uri);
    const Document *document = document_with_uri(uri);
    if (path != NULL) {
        return document == NULL && path_is_special(path) ? NULL : source_read(path, path);
    }
    return document == NULL ? NULL
                            : source_from_bytes(uri, document->text.bytes, document->text.length);
}

const Source *queried_source(const Query *query) {
    const Source *source = source_with_uri(query->uri);
    if (source == NULL) {
        answer_with(NULL);
    }
    return source;
}

static uint32_t offset_of(const json_t *position, const Source *source) {
    if (!is_position(position)) {
        refuse(ERROR_INVALID_PARAMS, "the request has no valid position");
    }
    json_int_t column = json_integer_value(member(position, "character"));
    json_int_t mark_width = (json_int_t)origin_of(source)->mark_width;
    if (json_integer_value(member(position, "line")) == 0) {
        position = json_pack("{si sI}", "line", 0, "character",
                             column > mark_width ? column - mark_width : 0);
    }
    return (uint32_t)position_offset(position, source->text, source->length);
}

uint32_t queried_offset(const Query *query, const Source *source) {
    return offset_of(member(query->params, "position"), source);
}

Span queried_range(const Query *query, const Source *source) {
    return (Span){source, offset_of(member(query->params, "range.start"), source),
                  offset_of(member(query->params, "range.end"), source)};
}

/* To the protocol */

json_t *position_json(const Source *source, uint32_t offset) {
    size_t line = span_position((Span){source, offset, offset}).line - 1;
    uint32_t start = source->line_starts[line];
    size_t column = column_width(source->text + start, offset - start) +
                    (line == 0 ? origin_of(source)->mark_width : 0);
    return json_pack("{sI sI}", "line", (json_int_t)line, "character", (json_int_t)column);
}

json_t *range_json(Span span) {
    return json_pack("{so so}", "start", position_json(span.source, span.start), "end",
                     position_json(span.source, span.end));
}

json_t *location_json(Span span) {
    return json_pack("{ss so}", "uri", source_uri(span.source), "range", range_json(span));
}

json_t *edit_json(Edit edit) {
    const char *line_end = origin_of(edit.span.source)->line_end;
    Text text = {0};
    Words lines = words_between(edit.text, '\n');
    for (size_t i = 0; i < lines.count; i++) {
        text_format(&text, "%s%s", i == 0 ? "" : line_end, lines.items[i]);
    }
    return json_pack("{so so}", "range", range_json(edit.span), "newText",
                     json_text(text_string(&text)));
}

json_t *workspace_edit_json(Edits edits) {
    json_t *changes = json_object();
    for (size_t i = 0; i < edits.count; i++) {
        const char *uri = source_uri(edits.items[i].span.source);
        if (json_object_get(changes, uri) == NULL) {
            json_object_set_new(changes, uri, json_array());
        }
        json_array_append_new(json_object_get(changes, uri), edit_json(edits.items[i]));
    }
    return json_pack("{so}", "changes", changes);
}

void apply_edits(Edits edits) {
    for (size_t next = 0; next < edits.count;) {
        const Source *source = edits.items[next].span.source;
        Text text = {0};
        uint32_t copied = 0;
        for (; next < edits.count &&
               source_identity(edits.items[next].span.source) == source_identity(source);
             next++) {
            Edit edit = edits.items[next];
            text_add_bytes(&text, source->text + copied, edit.span.start - copied);
            text_add(&text, edit.text);
            copied = edit.span.end;
        }
        text_add_bytes(&text, source->text + copied, source->length - copied);
        documents_open(source_uri(source), text_string(&text), text.length);
    }
}

const char *span_text(Span span) {
    return format_string("%.*s", (int)(span.end - span.start), span.source->text + span.start);
}

const char *shortened(const char *text, size_t length) {
    if (strlen(text) <= length) {
        return text;
    }
    while (length > 0 && ((unsigned char)text[length] & 0xC0U) == 0x80) {
        length--;
    }
    return format_string("%.*s...", (int)length, text);
}
