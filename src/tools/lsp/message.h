/* JSON-RPC messages, and the headers that frame them. */
#ifndef FANDC_TOOLS_LSP_MESSAGE_H
#define FANDC_TOOLS_LSP_MESSAGE_H

#include <jansson.h>

#include "tools/lsp/buffer.h"

typedef enum {
    ERROR_PARSE = -32700,
    ERROR_INVALID_REQUEST = -32600,
    ERROR_METHOD_NOT_FOUND = -32601,
    ERROR_INVALID_PARAMS = -32602,
    ERROR_INTERNAL = -32603,
    ERROR_NOT_INITIALIZED = -32002,
    ERROR_CANCELLED = -32800,
    ERROR_CONTENT_MODIFIED = -32801,
    ERROR_REQUEST_FAILED = -32803,
} ErrorCode;

/* Takes the next request or notification from the front of `input`; NULL if none is whole yet.
 * Whatever is malformed on the way is answered with an error and dropped. */
json_t *message_take(Buffer *input);

/* These take over the reference to their last argument. An outcome is an object with a `result` or
 * an `error`. */
void send_outcome(json_t *id, json_t *outcome);
void send_notification(const char *method, json_t *params);
void send_request(const char *method, json_t *params);

json_t *outcome_of_result(json_t *result);
json_t *outcome_of_error(ErrorCode code, const char *message);

/* The member at a path such as "textDocument.uri", or NULL. */
json_t *member(const json_t *object, const char *path);
const char *string_member(const json_t *object, const char *path);

/* A JSON string, with U+FFFD for each byte that is not UTF-8. */
json_t *json_text(const char *text);

#endif
