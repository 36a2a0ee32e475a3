/* Reporting an error that nothing caught. This may be running in a signal handler, or because
 * memory has run out, so it allocates nothing and calls no exit handlers. */
#include "os/output.h"

#include "fandc/trail.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    FLUSH_SECONDS = 1,
    LONGEST_COUNT_LINE = 64,
};

static void report(const char *text) {
    fa_write_error(text, strlen(text));
}

/* Gives the positions that follow the first, or NULL. */
static const char *report_first(const char *positions) {
    const char *end = strchr(positions, FA_TRAIL_SEPARATOR);
    fa_write_error(positions, end == NULL ? strlen(positions) : (size_t)(end - positions));
    return end == NULL ? NULL : end + 1;
}

static void report_callers(const char *positions) {
    while (positions != NULL) {
        report("  called from ");
        positions = report_first(positions);
        report("\n");
    }
}

static void report_omitted(size_t count) {
    if (count > 0) {
        char line[LONGEST_COUNT_LINE];
        snprintf(line, sizeof line, "  ... %zu more call%s\n", count, count == 1 ? "" : "s");
        report(line);
    }
}

/* From the inside out. A call that repeats the one before is only counted. */
static void report_trail(size_t depth) {
    const char *previous = "";
    size_t omitted = 0;
    for (size_t i = depth; i > 0; i--) {
        bool is_kept = i <= FA_TRAIL_END || i + FA_TRAIL_END > fa_calls.depth;
        if (!is_kept || strcmp(*fa_trail_entry(i - 1), previous) == 0) {
            omitted++;
            continue;
        }
        report_omitted(omitted);
        omitted = 0;
        previous = *fa_trail_entry(i - 1);
        report_callers(previous);
    }
    report_omitted(omitted);
}

/* An error in the library already stands at the innermost call. */
static size_t depth_outside(const char *position) {
    size_t depth = fa_calls.depth;
    bool is_shown = depth > 0 && position != NULL && position == fa_call_site &&
                    strcmp(position, *fa_trail_entry(depth - 1)) == 0;
    return is_shown ? depth - 1 : depth;
}

/* A debugger hears even of a signal that is ignored, and nothing else does. */
static void stop_in_debugger(void) {
    signal(SIGTRAP, SIG_IGN);
    raise(SIGTRAP);
}

static void end_in_failure(int signal_number) {
    (void)signal_number;
    _exit(EXIT_FAILURE);
}

/* This waits for the lock of every stream, and a thread that is reading may hold one for ever. */
static void flush_streams_of_c(void) {
    sigset_t alarm_only;
    sigemptyset(&alarm_only);
    sigaddset(&alarm_only, SIGALRM);
    alarm(FLUSH_SECONDS);
    signal(SIGALRM, end_in_failure);
    pthread_sigmask(SIG_UNBLOCK, &alarm_only, NULL);
    fflush(NULL);
}

void fa_report_failure(const fa_failure *failure) {
    fa_try_flush_output();
    flockfile(stderr);
    const char *inlined = NULL;
    if (failure->position != NULL) {
        inlined = report_first(failure->position);
        report(": ");
    }
    report("runtime error: ");
    fa_write_error(failure->message, failure->length);
    report("\n");
    report_callers(inlined);
    report_trail(depth_outside(failure->position));
    stop_in_debugger();
    flush_streams_of_c();
    _exit(EXIT_FAILURE);
}
