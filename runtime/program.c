/* The life of a program: its command line, its stack, its output and its end. */
#include "fandc/program.h"

#include "collector.h"
#include "pages.h"

#include <ctype.h>
#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    DEFAULT_STACK_SIZE = GIB,
    OUTPUT_BUFFER_SIZE = 64 * KIB,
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

/* The process ends with _exit, since this may be running in a signal handler, or because memory has
 * run out: no time to call exit handlers. */
void fa_runtime_error(const char *position, const char *format, ...) {
    fflush(NULL);
    if (position != NULL) {
        fprintf(stderr, "%s: ", position);
    }
    fputs("runtime error: ", stderr);
    va_list values;
    va_start(values, format);
    vfprintf(stderr, format, values); /* NOLINT(clang-analyzer-valist.Uninitialized) */
    va_end(values);
    fputc('\n', stderr);
    _exit(EXIT_FAILURE);
}

void fa_out_of_memory(void) {
    fa_runtime_error(NULL, "out of memory");
}

void fa_stack_overflow(void) {
    fa_runtime_error(NULL, "stack overflow");
}

static _Noreturn void output_failed(void) {
    fa_runtime_error(NULL, "cannot write to standard output: %s", strerror(errno));
}

void fa_write_output(const char *bytes, size_t length) {
    if (fwrite_unlocked(bytes, 1, length, stdout) != length || ferror_unlocked(stdout)) {
        output_failed();
    }
}

void fa_flush_output(void) {
    if (fflush(stdout) != 0 || ferror(stdout)) {
        output_failed();
    }
}

void fa_exit_program(int status) {
    fa_flush_output();
    exit(status);
}

/* The buffer is not static data, which the collector would scan. */
static void buffer_output(void) {
    static char *buffer;
    if (buffer == NULL) {
        buffer = malloc(OUTPUT_BUFFER_SIZE);
        setvbuf(stdout, buffer, isatty(STDOUT_FILENO) ? _IOLBF : _IOFBF, OUTPUT_BUFFER_SIZE);
    }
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
    buffer_output();
    fa_stack_size = stack_size();
    if (!fa_run_with_collector(program, fa_stack_size)) {
        fa_out_of_memory();
    }
    fa_flush_output();
    return EXIT_SUCCESS;
}
