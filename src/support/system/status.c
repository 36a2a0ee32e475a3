/* Ending with a message, when the call is wrong or the compiler is. */
#include "support/system/status.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

_Noreturn void give_up(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *message = format_string_list(format, arguments);
    va_end(arguments);
    fprintf(stderr, "fandc: error: %s\n", message);
    exit(STATUS_BAD_CALL);
}

_Noreturn void cannot_read(const char *path, int error) {
    give_up("cannot read '%s': %s", path, strerror(error));
}

static void report_crash(int signal_number) {
    static const char message[] = "fandc: internal error: the compiler crashed; this is a fault in "
                                  "fandc, not in your program\n";
    ssize_t written = write(STDERR_FILENO, message, sizeof message - 1);
    (void)written;
    (void)signal_number;
    _exit(STATUS_FAULT);
}

void catch_crashes(void) {
    static const int crashes[] = {SIGSEGV, SIGBUS, SIGILL, SIGFPE, SIGABRT, SIGTRAP};
    for (size_t i = 0; i < sizeof crashes / sizeof *crashes; i++) {
        struct sigaction previous;
        sigaction(crashes[i], NULL, &previous);
        /* A sanitizer's handler has more to say than ours. */
        if (previous.sa_handler == SIG_DFL) {
            struct sigaction action = {.sa_handler = report_crash, .sa_flags = SA_ONSTACK};
            sigaction(crashes[i], &action, NULL);
        }
    }
}
