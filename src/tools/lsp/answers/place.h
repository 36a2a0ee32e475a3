/* In a worker: between the protocol's documents and ranges, and the compiler's sources and spans.
 */
#ifndef FANDC_TOOLS_LSP_ANSWERS_PLACE_H
#define FANDC_TOOLS_LSP_ANSWERS_PLACE_H

#include "support/source.h"
#include "support/symbol.h"
#include "tools/lsp/worker.h"

/* The editor's text if it has the document open, and else the file's. NULL if there is neither. */
const Source *source_with_uri(const char *uri);

/* Each ends the worker if the query does not have what is asked for. */
const Source *queried_source(const Query *query);
uint32_t queried_offset(const Query *query, const Source *source);
Span queried_range(const Query *query, const Source *source);

const char *source_uri(const Source *source);

/* The same each time that one file is read: its canonical path, or its URI if it has none. */
const Symbol *source_identity(const Source *source);

json_t *position_json(const Source *source, uint32_t offset);
json_t *range_json(Span span);
json_t *location_json(Span span);

typedef struct {
    Span span;
    const char *text; /* to stand there, with line feeds for line ends */
} Edit;

typedef VECTOR(Edit) Edits;

/* Both give the text the line ends that its document has. */
json_t *edit_json(Edit edit);
json_t *workspace_edit_json(Edits edits);

/* To the worker's own copy of the documents. The edits are in order of file and offset. */
void apply_edits(Edits edits);

static inline bool span_covers(Span span, const Source *source, uint32_t offset) {
    return span.source == source && span.start <= offset && offset < span.end;
}

const char *span_text(Span span);

/* At most `length` bytes of it, less any part of a character, and then "..." if that is not all. */
const char *shortened(const char *text, size_t length);

#endif
