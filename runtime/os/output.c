/* Standard output, in the buffer of C's stdout so that it keeps its order with what C prints.
 *
 * stdio drops its buffer when a write fails, even if only for a signal or a full pipe. So text goes
 * to stdio only while that causes no write, and `drain` empties the buffer with more care. */
#include "os/output.h"

#include "fandc/program.h"
#include "os/c_locale.h"
#include "os/descriptor.h"
#include "os/pages.h"

#include <errno.h>
#include <limits.h>
#include <poll.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    BUFFER_SIZE = 64 * KIB,
};

#ifdef HAVE_FILE__IO_WRITE_BASE
#include <stdio_ext.h>

/* glibc shows what is in the buffer, so the runtime can write that itself. */

static bool has_buffer(void) {
    return __fbufsize(stdout) > 0;
}

static bool is_line_buffered(void) {
    return __flbf(stdout) != 0;
}

/* The common case, as in putc_unlocked. A stream that is not fully buffered shows no room here. */
static bool append_quickly(const char *bytes, size_t length) {
    if (stdout->_IO_write_end - stdout->_IO_write_ptr <= (ptrdiff_t)length) {
        return false;
    }
    memcpy(stdout->_IO_write_ptr, bytes, length);
    stdout->_IO_write_ptr += length;
    return true;
}

static bool reserve(size_t length) {
    return __fpending(stdout) + length < __fbufsize(stdout);
}

static bool drain(void) {
    size_t pending = __fpending(stdout);
    if (pending > 0 && fileno(stdout) >= 0) {
        stdout->_IO_write_ptr = stdout->_IO_write_base;
        if (!fa_write_all(fileno(stdout), stdout->_IO_write_base, pending)) {
            return false;
        }
    }
    return fflush(stdout) == 0;
}

#else

/* Elsewhere the buffer is kept to what a pipe takes at once when it is ready for anything. */

static size_t pending;

static bool has_buffer(void) {
    return false;
}

static bool is_line_buffered(void) {
    static int is_terminal = -1;
    if (is_terminal < 0) {
        is_terminal = isatty(STDOUT_FILENO);
    }
    return is_terminal != 0;
}

static bool append_quickly(const char *bytes, size_t length) {
    (void)bytes;
    (void)length;
    return false;
}

static bool reserve(size_t length) {
    if (pending + length > PIPE_BUF) {
        return false;
    }
    pending += length;
    return true;
}

static bool drain(void) {
    bool is_ready = pending == 0 || fileno(stdout) < 0 || fa_await(fileno(stdout), POLLOUT);
    pending = 0;
    return is_ready && fflush(stdout) == 0;
}

#endif

/* The buffer is not static data, which the collector would scan. */
void fa_start_output(void) {
    static char *buffer;
    if (buffer == NULL && !has_buffer()) {
        buffer = malloc(BUFFER_SIZE);
        setvbuf(stdout, buffer, isatty(STDOUT_FILENO) ? _IOLBF : _IOFBF, BUFFER_SIZE);
    }
}

static bool can_buffer(const char *bytes, size_t length) {
    bool is_due = is_line_buffered() && memchr(bytes, '\n', length) != NULL;
    return !is_due && reserve(length);
}

/* C may have made the stream one that has no descriptor. */
static bool put_slowly(const char *bytes, size_t length) {
    if (!can_buffer(bytes, length)) {
        if (!drain()) {
            return false;
        }
        if (!can_buffer(bytes, length) && fileno(stdout) >= 0) {
            return fa_write_all(fileno(stdout), bytes, length);
        }
    }
    return fwrite(bytes, 1, length, stdout) == length;
}

/* For a thread that is cancelled while it writes. */
static void unlock(void *stream) {
    funlockfile(stream);
}

__attribute__((noinline)) static bool put_cancellably(const char *bytes, size_t length) {
    volatile bool is_written = false;
    pthread_cleanup_push(unlock, stdout);
    is_written = put_slowly(bytes, length);
    pthread_cleanup_pop(false);
    return is_written;
}

/* The caller holds the stream's lock. */
static bool put(const char *bytes, size_t length) {
    return append_quickly(bytes, length) || put_cancellably(bytes, length);
}

static void check(bool has_succeeded) {
    if (!has_succeeded) {
        fa_runtime_error(NULL, "cannot write to standard output: %s", fa_describe_error(errno));
    }
}

void fa_write_output(const char *bytes, size_t length) {
    flockfile(stdout);
    bool is_written = put(bytes, length);
    funlockfile(stdout);
    check(is_written);
}

void fa_write_line(const char *bytes, size_t length) {
    flockfile(stdout);
    bool is_written = put(bytes, length) && put("\n", 1);
    funlockfile(stdout);
    check(is_written);
}

/* A write that failed in C's hands may have lost the program's text too. */
bool fa_try_flush_output(void) {
    volatile bool is_flushed = false;
    flockfile(stdout);
    pthread_cleanup_push(unlock, stdout);
    is_flushed = drain() && !ferror(stdout);
    pthread_cleanup_pop(true);
    return is_flushed;
}

void fa_flush_output(void) {
    check(fa_try_flush_output());
}

void fa_write_error(const char *bytes, size_t length) {
    flockfile(stderr);
    pthread_cleanup_push(unlock, stderr);
    fflush(stderr);
    fa_write_all(fileno(stderr), bytes, length);
    pthread_cleanup_pop(true);
}
