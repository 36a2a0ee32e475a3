/* The life of a program: its command line, its stack and its end. */
#include "fandc/program.h"

#include "collector.h"
#include "container.h"
#include "output.h"
#include "pages.h"

#include <ctype.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    DEFAULT_STACK_SIZE = GIB,
    SHORT_MESSAGE = KIB,
    FLUSH_SECONDS = 1,
    DECIMAL = 10,
};

size_t fa_stack_size = DEFAULT_STACK_SIZE;

static char **arguments;
static size_t argument_count;

size_t fa_argument_count(void) {
    return argument_count;
}

const char *fa_argument(size_t index) {
    return arguments[index];
}

static void report(const char *text) {
    fa_write_error(text, strlen(text));
}

/* Only a long message takes memory, and is cut short if there is none. */
__attribute__((format(printf, 1, 0))) static void report_formatted(const char *format,
                                                                   va_list values) {
    char start[SHORT_MESSAGE];
    va_list again;
    va_copy(again, values);
    /* NOLINTNEXTLINE(clang-analyzer-valist.Uninitialized) */
    size_t size = (size_t)vsnprintf(start, sizeof start, format, values) + 1;
    char *whole = size > sizeof start ? malloc(size) : NULL;
    if (whole != NULL) {
        vsnprintf(whole, size, format, again);
    }
    va_end(again);
    report(whole != NULL ? whole : start);
    free(whole);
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

/* The process ends with _exit, since this may be running in a signal handler, or because memory has
 * run out: no time to call exit handlers. */
void fa_runtime_error(const char *position, const char *format, ...) {
    fa_try_flush_output();
    flockfile(stderr);
    if (position != NULL) {
        report(position);
        report(": ");
    }
    report("runtime error: ");
    va_list values;
    va_start(values, format);
    report_formatted(format, values);
    va_end(values);
    report("\n");
    flush_streams_of_c();
    _exit(EXIT_FAILURE);
}

void fa_out_of_memory(void) {
    fa_runtime_error(NULL, "out of memory");
}

void fa_stack_overflow(void) {
    fa_runtime_error(NULL, "stack overflow");
}

void fa_exit_program(int status) {
    fa_flush_output();
    exit(status);
}

/* 0 if the text is not a unit. */
static size_t unit_size(const char *text) {
    if (text[0] == '\0') {
        return 1;
    }
    if (text[1] != '\0') {
        return 0;
    }
    switch (toupper((unsigned char)text[0])) {
    case 'K':
        return KIB;
    case 'M':
        return MIB;
    case 'G':
        return GIB;
    default:
        return 0;
    }
}

static size_t stack_size(void) {
    const char *setting = getenv("FANDC_STACK");
    if (setting == NULL || setting[0] == '\0') {
        return fa_stack_size;
    }
    char *rest = NULL;
    size_t count = strtoull(setting, &rest, DECIMAL);
    size_t unit = unit_size(rest);
    if (!isdigit((unsigned char)setting[0]) || count == 0 || unit == 0) {
        fa_runtime_error(NULL, "FANDC_STACK must be a size such as 64M or 4G, not \"%s\"", setting);
    }
    return count > SIZE_MAX / unit ? SIZE_MAX : count * unit;
}

int fa_main(int argc, char **argv, void (*program)(void)) {
    arguments = argv + 1;
    argument_count = argc > 0 ? (size_t)argc - 1 : 0;
    fa_start_output();
    fa_stack_size = smaller(stack_size(), fa_memory_budget());
    if (!fa_run_with_collector(program, fa_stack_size)) {
        fa_out_of_memory();
    }
    fa_flush_output();
    return EXIT_SUCCESS;
}
