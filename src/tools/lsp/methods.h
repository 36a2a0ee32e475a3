/* The methods that the server knows, but for those that start and end it. */
#ifndef FANDC_TOOLS_LSP_METHODS_H
#define FANDC_TOOLS_LSP_METHODS_H

#include "tools/lsp/documents.h"
#include "tools/lsp/worker.h"

/* The result of `initialize`. */
json_t *describe_server(const char *position_encoding);

/* NULL if there is no such request. */
Answerer *answerer_for(const char *method);

/* The outcome of `workspace/executeCommand`, which needs no worker. */
json_t *execute_command(const json_t *params);

/* Acts on a notification. One that is unknown or malformed is ignored. */
void take_notice(const char *method, const json_t *params);

/* Whether a notification makes a check that is under way pointless. */
bool changes_text(const char *method);

/* Publishes the outcome of answer_check, and takes over the reference to it. */
void publish_check(Document *document, json_t *outcome);

#endif
