/* Buffers, and reading into them. */
#include "tools/lsp/buffer.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "support/fatal.h"

enum {
    READ_SIZE = 65536
};

void *allocated(void *memory) {
    if (memory == NULL) {
        fatal_limit("the language server ran out of memory");
    }
    return memory;
}

void buffer_replace(Buffer *buffer, size_t start, size_t end, const char *bytes, size_t length) {
    size_t rest = buffer->length - end;
    buffer->length = start + length + rest;
    if (buffer->length >= buffer->capacity) {
        buffer->capacity = 2 * buffer->length + 1;
        buffer->bytes = allocated(realloc(buffer->bytes, buffer->capacity));
    }
    memmove(buffer->bytes + start + length, buffer->bytes + end, rest);
    memcpy(buffer->bytes + start, bytes, length);
    buffer->bytes[buffer->length] = '\0';
}

void buffer_add(Buffer *buffer, const char *bytes, size_t length) {
    buffer_replace(buffer, buffer->length, buffer->length, bytes, length);
}

void buffer_free(Buffer *buffer) {
    free(buffer->bytes);
    *buffer = (Buffer){0};
}

bool buffer_read(Buffer *buffer, int descriptor) {
    char bytes[READ_SIZE];
    ssize_t count = read(descriptor, bytes, sizeof bytes);
    if (count < 0) {
        return errno == EINTR || errno == EAGAIN;
    }
    buffer_add(buffer, bytes, (size_t)count);
    return count > 0;
}
