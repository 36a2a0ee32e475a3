/* The server's loop. Messages are handled in order, with one worker at a time, and the input is
 * read meanwhile, so that a cancellation or a newer text can stop that worker. */
#include "tools/lsp/lsp.h"

#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "tools/lsp/answers/answers.h"
#include "tools/lsp/client.h"
#include "tools/lsp/methods.h"

/* In milliseconds: how long a worker may hold up an edit, or the server's end. */
enum {
    PATIENCE = 5000
};

typedef enum {
    PHASE_NEW,
    PHASE_SERVING,
    PHASE_SHUT_DOWN,
} Phase;

typedef struct {
    const ToolSettings *settings;
    Phase phase;
    bool is_done;
    Buffer input;
    bool has_input_ended;
    json_t *queue; /* of the messages that are yet to be handled */

    /* While there is a worker, one of these two says what it is at. */
    Worker worker;
    json_t *answered; /* the id of a request */
    Document *checked;
} Server;

static bool is_busy(const Server *server) {
    return server->answered != NULL || server->checked != NULL;
}

static bool has_method(const json_t *message, const char *method) {
    return strcmp(string_member(message, "method"), method) == 0;
}

/* Workers */

static void deliver(Server *server, json_t *outcome) {
    if (server->checked != NULL) {
        publish_check(server->checked, outcome);
    } else {
        send_outcome(server->answered, outcome);
        json_decref(server->answered);
    }
    server->answered = NULL;
    server->checked = NULL;
}

static void start_worker(Server *server, Answerer *answer, const char *uri, const json_t *params) {
    Query query = {server->settings, uri, params};
    if (!worker_start(&server->worker, answer, &query)) {
        deliver(server, outcome_of_error(ERROR_INTERNAL, "the system would not start the checker"));
    }
}

/* Taking messages in */

static json_t *cancelled(void) {
    return outcome_of_error(ERROR_CANCELLED, "the request was cancelled");
}

static void cancel(Server *server, json_t *id) {
    if (json_equal(server->answered, id)) {
        worker_kill(&server->worker);
        deliver(server, cancelled());
        return;
    }
    for (size_t i = 0; i < json_array_size(server->queue); i++) {
        const json_t *message = json_array_get(server->queue, i);
        if (json_equal(member(message, "id"), id) &&
            answerer_for(string_member(message, "method")) != NULL) {
            send_outcome(id, cancelled());
            json_array_remove(server->queue, i);
            return;
        }
    }
}

static void admit(Server *server, json_t *message) {
    if (has_method(message, "$/cancelRequest") && member(message, "id") == NULL) {
        cancel(server, member(message, "params.id"));
        json_decref(message);
        return;
    }
    if (server->checked != NULL && changes_text(string_member(message, "method"))) {
        worker_kill(&server->worker);
        server->checked = NULL;
    }
    json_array_append_new(server->queue, message);
}

static void read_input(Server *server) {
    server->has_input_ended = !buffer_read(&server->input, STDIN_FILENO);
    for (json_t *message = message_take(&server->input); message != NULL;
         message = message_take(&server->input)) {
        admit(server, message);
    }
}

static bool is_change_queued(const Server *server) {
    for (size_t i = 0; i < json_array_size(server->queue); i++) {
        if (changes_text(string_member(json_array_get(server->queue, i), "method"))) {
            return true;
        }
    }
    return false;
}

static bool is_ending(const Server *server) {
    for (size_t i = 0; i < json_array_size(server->queue); i++) {
        const json_t *message = json_array_get(server->queue, i);
        if (has_method(message, "shutdown") || has_method(message, "exit")) {
            return true;
        }
    }
    return server->has_input_ended;
}

/* In milliseconds, or -1 if the worker holds up nothing. */
static int patience_left(const Server *server) {
    if (!is_busy(server) || !(is_change_queued(server) || is_ending(server))) {
        return -1;
    }
    int age = worker_age(&server->worker);
    return age < PATIENCE ? PATIENCE - age : 0;
}

static void wait_for_news(Server *server) {
    struct pollfd watched[] = {
        {.fd = is_busy(server) ? server->worker.output : -1, .events = POLLIN},
        {.fd = server->has_input_ended ? -1 : STDIN_FILENO, .events = POLLIN},
        {.fd = client()->process, .events = POLLIN},
    };
    int ready = poll(watched, sizeof watched / sizeof *watched, patience_left(server));
    if (ready == 0) {
        worker_kill(&server->worker);
        deliver(server, outcome_of_error(ERROR_CONTENT_MODIFIED,
                                         "the checker was stopped, as the editor had moved on"));
    }
    if (ready <= 0) {
        return;
    }
    if (watched[0].revents != 0 && !buffer_read(&server->worker.received, server->worker.output)) {
        deliver(server, worker_finish(&server->worker));
    }
    if (watched[1].revents != 0) {
        read_input(server);
    } else if (watched[2].revents != 0) { /* only after all that the editor had sent */
        server->is_done = true;
    }
}

/* Handling them */

/* NULL if a worker is needed. */
static json_t *answer_at_once(Server *server, const json_t *request) {
    bool initializes = has_method(request, "initialize");
    if (server->phase == PHASE_NEW && initializes) {
        server->phase = PHASE_SERVING;
        return outcome_of_result(describe_server(client_meet(member(request, "params"))));
    }
    if (server->phase == PHASE_NEW) {
        return outcome_of_error(ERROR_NOT_INITIALIZED, "the server has not been initialized");
    }
    if (server->phase == PHASE_SHUT_DOWN) {
        return outcome_of_error(ERROR_INVALID_REQUEST, "the server has been shut down");
    }
    if (initializes) {
        return outcome_of_error(ERROR_INVALID_REQUEST, "the server is already initialized");
    }
    if (has_method(request, "shutdown")) {
        server->phase = PHASE_SHUT_DOWN;
        return outcome_of_result(NULL);
    }
    if (has_method(request, "workspace/executeCommand")) {
        return execute_command(member(request, "params"));
    }
    if (answerer_for(string_member(request, "method")) == NULL) {
        return outcome_of_error(ERROR_METHOD_NOT_FOUND, "the server has no such method");
    }
    if (string_member(request, "params.textDocument.uri") == NULL) {
        return outcome_of_error(ERROR_INVALID_PARAMS, "the request names no document");
    }
    return NULL;
}

static void handle_request(Server *server, const json_t *request) {
    json_t *outcome = answer_at_once(server, request);
    if (outcome != NULL) {
        send_outcome(member(request, "id"), outcome);
        return;
    }
    const json_t *params = member(request, "params");
    server->answered = json_incref(member(request, "id"));
    start_worker(server, answerer_for(string_member(request, "method")),
                 string_member(params, "textDocument.uri"), params);
}

static void handle_next(Server *server) {
    const json_t *message = json_array_get(server->queue, 0);
    if (member(message, "id") != NULL) {
        handle_request(server, message);
    } else if (has_method(message, "exit")) {
        server->is_done = true;
    } else if (server->phase == PHASE_SERVING) {
        take_notice(string_member(message, "method"), member(message, "params"));
    }
    json_array_remove(server->queue, 0);
}

/* Choosing what to do next */

/* The document that is being typed in is checked before the next request. Those that import it
 * wait until there is none. */
static Document *next_to_check(const Server *server) {
    const json_t *next = json_array_get(server->queue, 0);
    bool is_notification = next != NULL && member(next, "id") == NULL;
    if (server->phase != PHASE_SERVING || is_notification || is_change_queued(server)) {
        return NULL;
    }
    Document *document = documents();
    while (document != NULL && !document->is_stale) {
        document = document->next;
    }
    bool is_idle = next == NULL || has_method(next, "shutdown");
    return is_idle || document == documents() ? document : NULL;
}

/* False if there is nothing to do. */
static bool take_step(Server *server) {
    server->checked = next_to_check(server);
    if (server->checked != NULL) {
        start_worker(server, answer_check, server->checked->uri, NULL);
    } else if (json_array_size(server->queue) > 0) {
        handle_next(server);
    } else {
        return false;
    }
    return true;
}

int lsp_serve(const ToolSettings *settings) {
    signal(SIGPIPE, SIG_IGN);
    signal(SIGCHLD, SIG_DFL);
    Server server = {.settings = settings, .queue = json_array()};
    while (!server.is_done) {
        if (!is_busy(&server) && take_step(&server)) {
            continue;
        }
        if (!is_busy(&server) && server.has_input_ended) {
            break;
        }
        wait_for_news(&server);
    }
    if (is_busy(&server)) {
        worker_kill(&server.worker);
        json_decref(server.answered);
    }
    buffer_free(&server.input);
    json_decref(server.queue);
    return server.phase == PHASE_SHUT_DOWN ? EXIT_SUCCESS : EXIT_FAILURE;
}
