/* Starting a worker, and getting its outcome back through a pipe. */
#include "tools/lsp/worker.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "os/descriptor.h"
#include "support/fatal.h"
#include "tools/lsp/documents.h"

enum {
    TIME_LIMIT = 60,     /* in seconds; it also ends a worker whose server was killed */
    TIME_TO_TIDY = 2000, /* in milliseconds */
};

static _Noreturn void end_with(json_t *outcome) {
    const char *text = json_dumps(outcome, JSON_COMPACT);
    bool is_sent = text != NULL && fa_write_all(STDOUT_FILENO, text, strlen(text));
    _exit(is_sent ? EXIT_SUCCESS : EXIT_FAILURE);
}

_Noreturn void answer_with(json_t *result) {
    end_with(outcome_of_result(result));
}

_Noreturn void refuse(ErrorCode code, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *message = format_string_list(format, arguments);
    va_end(arguments);
    end_with(outcome_of_error(code, message));
}

static void answer_with_nothing(void) {
    answer_with(NULL);
}

static const Unsaved *find_unsaved(const char *path) {
    static Unsaved unsaved;
    const Document *document = document_with_path(path);
    if (document == NULL) {
        return NULL;
    }
    unsaved = (Unsaved){document->path, document->text.bytes, document->text.length};
    return &unsaved;
}

/* The pipe replaces standard output, so that nothing a worker does can reach the editor's stream.
 */
static _Noreturn void work(const int ends[2], Answerer *answer, const Query *query) {
    dup2(ends[1], STDOUT_FILENO);
    close(ends[0]);
    close(ends[1]);
    signal(SIGTERM, SIG_DFL);
    signal(SIGALRM, SIG_DFL);
    alarm(TIME_LIMIT);
    fatal_set_handler(_exit);
    fatal_set_limit_handler(answer_with_nothing);
    source_prefer_unsaved(find_unsaved);
    answer_with(answer(query));
}

static int64_t milliseconds_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

int worker_age(const Worker *worker) {
    return (int)(milliseconds_now() - worker->started);
}

bool worker_start(Worker *worker, Answerer *answer, const Query *query) {
    int ends[2];
    if (pipe(ends) != 0) {
        return false;
    }
    *worker = (Worker){.process = fork(), .output = ends[0], .started = milliseconds_now()};
    if (worker->process == 0) {
        work(ends, answer, query);
    }
    close(ends[1]);
    if (worker->process < 0) {
        close(ends[0]);
    }
    return worker->process > 0;
}

/* Returns its status, as waitpid gives it. */
static int clear_away(Worker *worker) {
    int status = 0;
    while (waitpid(worker->process, &status, 0) < 0 && errno == EINTR) {
    }
    close(worker->output);
    buffer_free(&worker->received);
    return status;
}

json_t *worker_finish(Worker *worker) {
    json_t *outcome =
        json_loadb(worker->received.bytes, worker->received.length, JSON_ALLOW_NUL, NULL);
    int status = clear_away(worker);
    if (outcome != NULL) {
        return outcome;
    }
    bool is_late = WIFSIGNALED(status) && WTERMSIG(status) == SIGALRM;
    return outcome_of_error(ERROR_INTERNAL,
                            is_late ? "the checker was stopped, as it had taken a minute"
                                    : "the checker failed; this is a fault in fandc, not in your "
                                      "program, and the server's log may say more");
}

/* SIGTERM lets it stop the C compiler and remove its temporary files. Its end closes the pipe. */
void worker_kill(Worker *worker) {
    kill(worker->process, SIGTERM);
    kill(worker->process, SIGCONT);
    poll(&(struct pollfd){.fd = worker->output}, 1, TIME_TO_TIDY);
    kill(worker->process, SIGKILL);
    clear_away(worker);
}
