/* Every kind of failure is made a runtime error, which fa_try then catches. */
#include "tools/repl/guard.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "eval/call.h"
#include "fandc/program.h"
#include "support/diagnostic.h"
#include "support/fatal.h"

static volatile sig_atomic_t is_running;
static volatile sig_atomic_t was_interrupted;
static int real_input = -1;
static int unreadable_input = -1;

/* An entry that waits for input makes no call at which it could be stopped, and the runtime reads
 * again after a signal. So standard input is replaced by one whose reading fails, with an error
 * that no `attempt` gets. */
static void interrupt(int signal_number) {
    (void)signal_number;
    if (is_running) {
        int error = errno;
        call_is_interrupted = true;
        was_interrupted = true;
        fa_drop_inner_handlers(); /* NOLINT(bugprone-signal-handler,cert-sig30-c): it only stores */
        dup2(unreadable_input, STDIN_FILENO);
        errno = error;
    }
}

void guard_start(void) {
    real_input = fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    if (real_input >= 0) {
        unreadable_input = open("/dev/null", O_WRONLY | O_CLOEXEC);
    }
    struct sigaction action = {.sa_handler = interrupt};
    sigaction(SIGINT, &action, NULL);
}

/* The compiler has already said why it stops. */
static bool has_compiler_stopped;

static _Noreturn void stop_entry(int status) {
    (void)status;
    has_compiler_stopped = true;
    fa_drop_inner_handlers();
    fa_runtime_error(NULL, "the compiler stopped");
}

static void report(const fa_failure *failure) {
    if (was_interrupted) {
        fputs(isatty(STDERR_FILENO) ? "\ninterrupted\n" : "interrupted\n", stderr);
    } else if (!has_compiler_stopped) {
        if (failure->position != NULL) {
            fprintf(stderr, "%s: ", failure->position);
        }
        fputs("runtime error: ", stderr);
        fwrite(failure->message, 1, failure->length, stderr);
        fputc('\n', stderr);
    }
}

bool guard_run(void (*body)(void *context), void *context) {
    fa_failure failure = {0};
    has_compiler_stopped = false;
    was_interrupted = false;
    fatal_set_handler(stop_entry);
    is_running = true;
    bool has_returned = fa_try(body, context, &failure);
    is_running = false;
    fatal_set_handler(exit);
    call_is_interrupted = false;
    if (was_interrupted) {
        dup2(real_input, STDIN_FILENO);
    }
    fa_flush_output();
    if (!has_returned) {
        diagnostics_retract((DiagnosticCount){0});
        report(&failure);
        fa_discard_failure(&failure);
    }
    return has_returned;
}

bool flush_diagnostics(void) {
    fa_flush_output();
    return diagnostics_flush(stderr);
}
