/* Growable bytes outside the arena, for the server, which must give its memory back. */
#ifndef FANDC_TOOLS_LSP_BUFFER_H
#define FANDC_TOOLS_LSP_BUFFER_H

#include <stdbool.h>
#include <stddef.h>

/* A zeroed buffer is empty. After any change, a zero byte follows its contents. */
typedef struct {
    char *bytes;
    size_t length;
    size_t capacity;
} Buffer;

/* Puts `bytes` in place of the part from `start` up to `end`. */
void buffer_replace(Buffer *buffer, size_t start, size_t end, const char *bytes, size_t length);
void buffer_add(Buffer *buffer, const char *bytes, size_t length);
void buffer_free(Buffer *buffer);

/* Adds what one read gives. False at the end of the input, or after an error. */
bool buffer_read(Buffer *buffer, int descriptor);

/* Returns what an allocation gave, and ends the process if that was NULL. */
void *allocated(void *memory);

#endif
