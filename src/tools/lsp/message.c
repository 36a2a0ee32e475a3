/* Reading and writing messages. */
#include "tools/lsp/message.h"

#include <ctype.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "os/descriptor.h"
#include "support/encoding.h"

enum {
    LONGEST_BODY = 1024 * 1024 * 1024,
    HEADER_SIZE = 64,
    ESCAPE_LENGTH = sizeof "\\uD800" - 1,
};

static const size_t no_length = SIZE_MAX;

json_t *member(const json_t *object, const char *path) {
    size_t length = strcspn(path, ".");
    json_t *value = json_object_getn(object, path, length);
    return path[length] == '\0' ? value : member(value, path + length + 1);
}

const char *string_member(const json_t *object, const char *path) {
    return json_string_value(member(object, path));
}

json_t *json_text(const char *text) {
    static const char replacement[] = "\xEF\xBF\xBD";
    json_t *string = json_string(text);
    if (string != NULL) {
        return string;
    }
    Buffer valid = {0};
    for (const char *end = text + strlen(text); text < end;) {
        Character character = character_decode(text, (size_t)(end - text));
        buffer_add(&valid, character.is_valid ? text : replacement,
                   character.is_valid ? character.length : strlen(replacement));
        text += character.length;
    }
    string = json_string(valid.bytes);
    buffer_free(&valid);
    return string;
}

/* Writing */

/* A client that has gone is noticed by the end of its input. */
static void send_message(json_t *message) {
    json_object_set_new(message, "jsonrpc", json_string("2.0"));
    char *body = allocated(json_dumps(message, JSON_COMPACT));
    char header[HEADER_SIZE];
    snprintf(header, sizeof header, "Content-Length: %zu\r\n\r\n", strlen(body));
    if (fa_write_all(STDOUT_FILENO, header, strlen(header))) {
        fa_write_all(STDOUT_FILENO, body, strlen(body));
    }
    free(body);
    json_decref(message);
}

void send_outcome(json_t *id, json_t *outcome) {
    json_object_set(outcome, "id", id == NULL ? json_null() : id);
    send_message(outcome);
}

void send_notification(const char *method, json_t *params) {
    send_message(json_pack("{ss so}", "method", method, "params", params));
}

void send_request(const char *method, json_t *params) {
    static json_int_t count;
    send_message(json_pack("{sI ss so}", "id", ++count, "method", method, "params", params));
}

json_t *outcome_of_result(json_t *result) {
    return json_pack("{so?}", "result", result);
}

json_t *outcome_of_error(ErrorCode code, const char *message) {
    return json_pack("{s{si so}}", "error", "code", code, "message", json_text(message));
}

/* Reading */

/* With the empty line that ends it; 0 if that has not come yet. */
static size_t header_length(const Buffer *input) {
    for (size_t i = 0; i < input->length; i++) {
        const char *here = input->bytes + i;
        if (here[0] == '\n' && here[1] == '\n') {
            return i + 2;
        }
        if (here[0] == '\n' && here[1] == '\r' && here[2] == '\n') {
            return i + 3;
        }
    }
    return 0;
}

/* The field need not start its line: the rest of a body that was longer than it said may be there.
 */
static size_t body_length(const char *header, size_t length) {
    static const char name[] = "Content-Length:";
    for (size_t i = 0; i < length; i++) {
        if (strncasecmp(header + i, name, strlen(name)) == 0) {
            const char *digits = header + i + strlen(name);
            digits += strspn(digits, " \t");
            unsigned long long value = strtoull(digits, NULL, 10);
            return isdigit((unsigned char)*digits) && value <= LONGEST_BODY ? value : no_length;
        }
    }
    return no_length;
}

/* Whether an escape such as \uD83D is here, with one of `digits` after its D. */
static bool is_surrogate(const char *text, const char *end, const char *digits) {
    return end - text >= ESCAPE_LENGTH && text[0] == '\\' && text[1] == 'u' &&
           (text[2] == 'd' || text[2] == 'D') && text[3] != '\0' && strchr(digits, text[3]) != NULL;
}

/* An editor's text may hold half a surrogate pair. Jansson would refuse the message, and the
 * document would be out of step from then on. U+FFFD is just as wide. */
static void replace_lone_surrogates(char *text, const char *end) {
    static const char high[] = "89abAB";
    static const char low[] = "cdefCDEF";
    while (end - text >= ESCAPE_LENGTH) {
        if (is_surrogate(text, end, high) && is_surrogate(text + ESCAPE_LENGTH, end, low)) {
            text += 2 * (size_t)ESCAPE_LENGTH;
            continue;
        }
        if (is_surrogate(text, end, high) || is_surrogate(text, end, low)) {
            memcpy(text, "\\uFFFD", ESCAPE_LENGTH);
        }
        text += *text == '\\' ? 2 : 1;
    }
}

/* False for a response too: the server has no use for any. */
static bool is_call(const json_t *message) {
    json_t *id = member(message, "id");
    bool has_valid_id = json_is_number(id) || json_is_string(id);
    if (string_member(message, "method") != NULL && (id == NULL || has_valid_id)) {
        return true;
    }
    if (member(message, "result") == NULL && member(message, "error") == NULL) {
        send_outcome(has_valid_id ? id : NULL,
                     outcome_of_error(ERROR_INVALID_REQUEST, "this is not a JSON-RPC message"));
    }
    return false;
}

static json_t *read_body(char *body, size_t length) {
    replace_lone_surrogates(body, body + length);
    json_error_t error;
    json_t *message = json_loadb(body, length, JSON_ALLOW_NUL | JSON_DECODE_ANY, &error);
    if (message == NULL) {
        send_outcome(NULL, outcome_of_error(ERROR_PARSE, error.text));
    } else if (!is_call(message)) {
        json_decref(message);
        return NULL;
    }
    return message;
}

json_t *message_take(Buffer *input) {
    json_t *message = NULL;
    while (message == NULL) {
        size_t header = header_length(input);
        size_t body = body_length(input->bytes, header);
        if (header == 0 || (body != no_length && input->length < header + body)) {
            return NULL;
        }
        if (body == no_length) {
            send_outcome(NULL, outcome_of_error(ERROR_PARSE, "a header has no Content-Length"));
            body = 0;
        } else {
            message = read_body(input->bytes + header, body);
        }
        buffer_replace(input, 0, header + body, "", 0);
    }
    return message;
}
