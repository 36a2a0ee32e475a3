/* Reading to the end. A file of known size goes straight into its string. Anything else is gathered
 * outside the heap, where growing leaves no garbage, and copied once. */
#include "primitives/primitives.h"

#include "fandc.h"
#include "os/descriptor.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    LEAST_GROWTH = 4096,
};

typedef struct {
    char *bytes;
    size_t size;
    size_t capacity;
} Bytes;

/* Only a guess: a file may change, and those in /proc and /sys give any size. */
static size_t expected_size(int descriptor) {
    struct stat status;
    if (fstat(descriptor, &status) != 0 || !S_ISREG(status.st_mode)) {
        return 0;
    }
    off_t offset = lseek(descriptor, 0, SEEK_CUR);
    return offset >= 0 && offset < status.st_size ? (size_t)(status.st_size - offset) : 0;
}

/* False if the input ends or fails first. */
static bool fill(Bytes *text, int descriptor) {
    while (text->size < text->capacity) {
        if (fa_yield_for_input(descriptor)) {
            continue;
        }
        ssize_t size =
            fa_read_some(descriptor, text->bytes + text->size, text->capacity - text->size);
        if (size <= 0) {
            fa_set_failure(size < 0 ? errno : 0);
            return false;
        }
        text->size += (size_t)size;
    }
    return true;
}

static Bytes gather(int descriptor) {
    Bytes text = {0};
    do {
        text.capacity += text.capacity / 4 + LEAST_GROWTH;
        char *bytes = realloc(text.bytes, text.capacity);
        if (bytes == NULL) {
            fa_out_of_memory();
        }
        text.bytes = bytes;
    } while (fill(&text, descriptor));
    return text;
}

static fa_string *with_the_rest(fa_string *first, int descriptor) {
    Bytes rest = gather(descriptor);
    fa_string *whole = first;
    if (rest.size > 0) {
        whole = fa_allocate_string(first->length + rest.size);
        memcpy(whole->bytes, first->bytes, first->length);
        memcpy(whole->bytes + first->length, rest.bytes, rest.size);
    }
    free(rest.bytes);
    return whole;
}

fa_value fa_read_to_end(int descriptor, const char *start, size_t size) {
    fa_string *string = fa_allocate_string(size + expected_size(descriptor));
    memcpy(string->bytes, start, size);
    Bytes text = {string->bytes, size, string->length};
    if (fill(&text, descriptor)) {
        return fa_from_pointer(with_the_rest(string, descriptor));
    }
    string->length = text.size;
    string->bytes[text.size] = '\0';
    return fa_from_pointer(string);
}
