/* What a worker can be asked. Each is named for its request, and lives in the file named. */
#ifndef FANDC_TOOLS_LSP_ANSWERS_ANSWERS_H
#define FANDC_TOOLS_LSP_ANSWERS_ANSWERS_H

#include <jansson.h>

#include "support/diagnostic_view.h"
#include "tools/lsp/worker.h"

/* A quick fix, for an editor that takes only commands. Its argument is the edit. */
#define FIX_COMMAND "fandc.applyFix"

/* diagnostics.c: an object with the `diagnostics`, and the `imports` if they are all known. */
json_t *answer_check(const Query *query);

json_t *answer_hover(const Query *query);            /* hover.c */
json_t *answer_completion(const Query *query);       /* completion.c */
json_t *answer_definition(const Query *query);       /* navigation.c */
json_t *answer_references(const Query *query);       /* navigation.c */
json_t *answer_highlights(const Query *query);       /* navigation.c */
json_t *answer_prepare_rename(const Query *query);   /* rename.c */
json_t *answer_rename(const Query *query);           /* rename.c */
json_t *answer_document_symbols(const Query *query); /* symbols.c */
json_t *answer_inlay_hints(const Query *query);      /* hints.c */
json_t *answer_code_actions(const Query *query);     /* fixes.c */
json_t *answer_formatting(const Query *query);       /* formatting.c */

/* diagnostics.c: the compiler's messages, as the protocol has them */

enum {
    SEVERITY_ERROR = 1,
    SEVERITY_WARNING = 2,
};

/* Its span must have a source. Notes become lines of the message, and labels related places. */
json_t *diagnostic_json(const Diagnostic *diagnostic);

#endif
