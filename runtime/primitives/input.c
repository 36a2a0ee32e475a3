/* Standard input, read a block at a time. */
#include "fandc.h"
#include "os/c_locale.h"
#include "os/descriptor.h"
#include "primitives/primitives.h"
#include "primitives/utf8.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

enum {
    BLOCK_SIZE = 1 << 16,
};

/* The bytes from `start` below `end` have been read, and the program has not had them yet. */
static struct {
    size_t start;
    size_t end;
    bool has_ended;
    char *block;
} input;

static size_t waiting(void) {
    return input.end - input.start;
}

/* Passes over that many of the waiting bytes, and returns the first. */
static const char *take(size_t size) {
    const char *bytes = input.block + input.start;
    input.start += size;
    return bytes;
}

/* Reads more after what is waiting, which is less than a character. Returns errno, or 0. */
static int refill(void) {
    if (input.block == NULL) {
        input.block = (char *)fa_allocate_atomic(BLOCK_SIZE / sizeof(fa_value));
    }
    fa_flush_output(); /* a prompt must be seen before the wait for its answer */
    for (size_t before = waiting(); fa_yield_for_input(STDIN_FILENO);) {
        if (waiting() > before || input.has_ended) {
            return 0; /* another thread has read */
        }
    }
    memmove(input.block, input.block + input.start, waiting());
    input.end = waiting();
    input.start = 0;

    ssize_t size = fa_read_some(STDIN_FILENO, input.block + input.end, BLOCK_SIZE - input.end);
    if (size < 0) {
        return errno;
    }
    input.end += (size_t)size;
    input.has_ended = size == 0;
    return 0;
}

void fa_resume_input(void) {
    input.has_ended = false;
}

fa_value fa_input_remains(fa_value unit) {
    (void)unit;
    if (waiting() == 0 && !input.has_ended) {
        int error = refill();
        if (error != 0) {
            fa_runtime_error(NULL, "cannot read standard input: %s", fa_describe_error(error));
        }
    }
    return waiting() > 0;
}

/* How many of the waiting bytes come before a newline: all, if there is none. */
static size_t size_of_line(void) {
    const char *start = input.block + input.start;
    const char *newline = memchr(start, '\n', waiting());
    return newline == NULL ? waiting() : (size_t)(newline - start);
}

static fa_value line_across_blocks(void) {
    fa_value line = fa_buffer_new(FA_UNIT);
    while (fa_input_remains(FA_UNIT)) {
        size_t size = size_of_line();
        fa_buffer_add_bytes(line, take(size), size);
        if (waiting() > 0) {
            take(1);
            break;
        }
    }
    return fa_buffer_contents(line);
}

fa_value fa_input_line(fa_value unit) {
    size_t size = fa_input_remains(unit) ? size_of_line() : 0;
    if (size == waiting()) {
        return line_across_blocks();
    }
    return fa_string_from_bytes(take(size + 1), size);
}

static size_t size_of_chunk(void) {
    if (input.has_ended || waiting() == 0) {
        return waiting();
    }
    return fa_utf8_whole_prefix(input.block + input.start, waiting());
}

fa_value fa_input_chunk(fa_value unit) {
    (void)unit;
    int error = 0;
    while (error == 0 && size_of_chunk() == 0 && !input.has_ended) {
        error = refill();
    }
    fa_set_failure(error);
    size_t size = size_of_chunk();
    return fa_string_from_bytes(take(size), size);
}

fa_value fa_input_rest(fa_value unit) {
    (void)unit;
    size_t size = waiting();
    const char *start = size > 0 ? take(size) : "";
    if (input.has_ended) {
        fa_set_failure(0);
        return fa_string_from_bytes(start, size);
    }
    fa_flush_output();
    fa_value rest = fa_read_to_end(STDIN_FILENO, start, size);
    input.has_ended = !fa_has_failed();
    return rest;
}
