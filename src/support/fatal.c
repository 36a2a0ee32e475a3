/* Stopping the compiler from wherever it is. */
#include "support/fatal.h"

#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

#include "support/diagnostic.h"
#include "support/memory.h"
#include "support/system/status.h"

enum {
    MESSAGE_SIZE = 512,
};

static struct {
    Span span;
    bool is_registered;
} focus;

static void (*handler)(int status) = exit;
static void (*limit_handler)(void);

/* Printing diagnostics takes memory, so it may itself end in fatal_limit. */
static bool is_stopping;

void fatal_focus(Span span) {
    if (!focus.is_registered) {
        memory_register_cache(&focus, sizeof focus);
        focus.is_registered = true;
    }
    focus.span = span;
}

void fatal_set_handler(void (*stop)(int status)) {
    handler = stop;
}

void fatal_set_limit_handler(void (*take)(void)) {
    limit_handler = take;
}

static _Noreturn void stop_with(int status) {
    is_stopping = false;
    handler(status);
    abort();
}

void fatal_limit(const char *format, ...) {
    char message[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    if (is_stopping) {
        fprintf(stderr, "fandc: error: %s [limit]\n", message);
    } else if (limit_handler != NULL) {
        is_stopping = true;
        report_error(CODE_LIMIT, focus.span, "%s", message);
        limit_handler();
    } else {
        is_stopping = true;
        diagnostics_flush(stderr);
        report_error(CODE_LIMIT, focus.span, "%s", message);
        diagnostics_flush(stderr);
    }
    stop_with(STATUS_BAD_PROGRAM);
}

void fatal_fault(const char *format, ...) {
    fputs("fandc: internal error: ", stderr);
    va_list arguments;
    va_start(arguments, format);
    vfprintf(stderr, format, arguments);
    va_end(arguments);
    fputs("\n  note: this is a fault in fandc, not in the program\n", stderr);
    if (focus.span.source != NULL) {
        Position position = span_position(focus.span);
        fprintf(stderr, "  note: it was last at work on %s:%zu:%zu\n", focus.span.source->name,
                position.line, position.column);
    }
    stop_with(STATUS_FAULT);
}
