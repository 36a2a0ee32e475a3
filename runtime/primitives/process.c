/* A program's output, environment, clocks and end. */
#include "fandc.h"
#include "os/c_locale.h"
#include "os/output.h"
#include "primitives/primitives.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static int last_failure;

void fa_set_failure(int error) {
    last_failure = error;
}

bool fa_has_failed(void) {
    return last_failure != 0;
}

fa_value fa_last_failure(fa_value unit) {
    (void)unit;
    return fa_string_from_c(last_failure == 0 ? "" : fa_describe_error(last_failure));
}

fa_value fa_print(fa_value string) {
    fa_write_output(fa_to_string(string)->bytes, fa_string_size(string));
    return FA_UNIT;
}

fa_value fa_println(fa_value string) {
    fa_write_line(fa_to_string(string)->bytes, fa_string_size(string));
    return FA_UNIT;
}

/* Flushing first keeps the two streams in order when they go to one place. */
fa_value fa_print_error(fa_value string) {
    fa_flush_output();
    fa_write_error(fa_to_string(string)->bytes, fa_string_size(string));
    return FA_UNIT;
}

fa_value fa_flush(fa_value unit) {
    fa_flush_output();
    return unit;
}

fa_value fa_fail(fa_value message, const char *position) {
    fa_fail_with(position, fa_to_string(message)->bytes, fa_string_size(message));
}

fa_value fa_exit(fa_value status) {
    fa_exit_program((uint8_t)status);
}

fa_value fa_environment(fa_value name) {
    const fa_string *text = fa_to_string(name);
    const char *value = strlen(text->bytes) == text->length ? getenv(text->bytes) : NULL;
    fa_set_failure(value == NULL ? ENOENT : 0);
    return fa_string_from_c(value);
}

fa_value fa_clock(fa_value which) {
    static const clockid_t clocks[] = {CLOCK_REALTIME, CLOCK_MONOTONIC, CLOCK_PROCESS_CPUTIME_ID};
    struct timespec now = {0};
    if (which < sizeof clocks / sizeof clocks[0]) {
        clock_gettime(clocks[which], &now);
    }
    return fa_from_double((double)now.tv_sec + (double)now.tv_nsec / 1e9);
}

_Thread_local int fa_extern_errno;

fa_value fa_last_errno(fa_value unit) {
    (void)unit;
    return fa_from_int(fa_extern_errno);
}

void fa_restore_errno(void) {
    errno = fa_extern_errno;
}

void fa_save_errno(void) {
    fa_extern_errno = errno;
}
