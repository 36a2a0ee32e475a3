/* A child process that works out one answer, from the documents as they were when it started. */
#ifndef FANDC_TOOLS_LSP_WORKER_H
#define FANDC_TOOLS_LSP_WORKER_H

#include <stdint.h>
#include <sys/types.h>

#include "support/text.h"
#include "tools/lsp/message.h"
#include "tools/tools.h"

typedef struct {
    const ToolSettings *settings;
    const char *uri; /* of the document that it is about */
    const json_t *params;
} Query;

/* Returns the result; NULL stands for JSON's null. */
typedef json_t *Answerer(const Query *query);

typedef struct {
    pid_t process;
    int output; /* where its outcome can be read */
    Buffer received;
    int64_t started;
} Worker;

/* False if the system refuses. */
bool worker_start(Worker *worker, Answerer *answer, const Query *query);

/* For a worker whose output has ended. Returns its outcome, which is an error if it failed. */
json_t *worker_finish(Worker *worker);

/* In milliseconds. */
int worker_age(const Worker *worker);

void worker_kill(Worker *worker);

/* In the worker: these end it at once, with a result or with a message for the user. */
_Noreturn void answer_with(json_t *result);
_Noreturn void refuse(ErrorCode code, const char *format, ...) PRINTF_LIKE(2);

#endif
