/* Keeping the text of each document in step with the editor's. */
#include "tools/lsp/documents.h"

#include <stdlib.h>
#include <string.h>

#include "tools/lsp/message.h"
#include "tools/lsp/position.h"
#include "tools/lsp/uri.h"

static Document *first;

Document *documents(void) {
    return first;
}

Document *document_with_path(const char *path) {
    char *canonical = canonical_path(path);
    Document *document = first;
    while (document != NULL && (document->path == NULL || strcmp(document->path, canonical) != 0)) {
        document = document->next;
    }
    free(canonical);
    return document;
}

static Document *with_very_uri(const char *uri) {
    Document *document = first;
    while (document != NULL && strcmp(document->uri, uri) != 0) {
        document = document->next;
    }
    return document;
}

Document *document_with_uri(const char *uri) {
    Document *document = with_very_uri(uri);
    char *path = document == NULL ? uri_to_path(uri) : NULL;
    if (path != NULL) {
        document = document_with_path(path);
    }
    free(path);
    return document;
}

static void take_from_list(const Document *document) {
    Document **link = &first;
    while (*link != document) {
        link = &(*link)->next;
    }
    *link = document->next;
}

static void put_first(Document *document) {
    document->next = first;
    first = document;
}

static void mark_importers_stale(const Document *changed) {
    for (Document *document = first; document != NULL; document = document->next) {
        document->is_stale |= document == changed || document->imports == NULL ||
                              json_object_get(document->imports, changed->path) != NULL;
    }
}

void documents_mark_stale(void) {
    for (Document *document = first; document != NULL; document = document->next) {
        document->is_stale = true;
    }
}

Document *documents_open(const char *uri, const char *text, size_t length) {
    Document *document = with_very_uri(uri);
    if (document != NULL) {
        documents_close(document);
    }
    char *path = uri_to_path(uri);
    document = allocated(calloc(1, sizeof *document));
    document->uri = allocated(strdup(uri));
    document->path = path == NULL ? NULL : canonical_path(path);
    free(path);
    buffer_add(&document->text, text, length);
    put_first(document);
    mark_importers_stale(document);
    return document;
}

static void apply_change(Buffer *text, const json_t *change) {
    const json_t *range = member(change, "range");
    const json_t *replacement = member(change, "text");
    bool is_whole = range == NULL || json_is_null(range);
    if (!json_is_string(replacement) || (!is_whole && !is_range(range))) {
        return;
    }
    size_t start = 0;
    size_t end = text->length;
    if (!is_whole) {
        start = position_offset(member(range, "start"), text->bytes, text->length);
        end = position_offset(member(range, "end"), text->bytes, text->length);
    }
    buffer_replace(text, start < end ? start : end, start < end ? end : start,
                   json_string_value(replacement), json_string_length(replacement));
}

void documents_change(Document *document, const json_t *changes) {
    for (size_t i = 0; i < json_array_size(changes); i++) {
        apply_change(&document->text, json_array_get(changes, i));
    }
    take_from_list(document);
    put_first(document);
    mark_importers_stale(document);
}

void documents_close(Document *document) {
    take_from_list(document);
    mark_importers_stale(document);
    free(document->uri);
    free(document->path);
    buffer_free(&document->text);
    json_decref(document->imports);
    free(document);
}
