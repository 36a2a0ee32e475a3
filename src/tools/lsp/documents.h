/* The documents that the editor has open. */
#ifndef FANDC_TOOLS_LSP_DOCUMENTS_H
#define FANDC_TOOLS_LSP_DOCUMENTS_H

#include <jansson.h>

#include "tools/lsp/buffer.h"

typedef struct Document {
    char *uri;
    char *path; /* canonical; NULL if it is no file */
    Buffer text;
    json_int_t version;
    bool is_stale;   /* its diagnostics may be out of date */
    json_t *imports; /* an object whose keys are the canonical paths; NULL if they are not known */
    struct Document *next;
} Document;

/* The first of a list, which is the one last opened or changed. */
Document *documents(void);

/* Both give NULL if it is not open. Any URI or path that leads to its file finds it. */
Document *document_with_uri(const char *uri);
Document *document_with_path(const char *path);

/* Each marks as stale whatever it may affect. */
Document *documents_open(const char *uri, const char *text, size_t length);
void documents_change(Document *document, const json_t *changes);
void documents_close(Document *document);
void documents_mark_stale(void);

#endif
