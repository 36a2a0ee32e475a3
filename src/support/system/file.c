/* Reading and writing, with every failure noticed. */
#include "support/system/file.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdint.h>
#include <stdlib.h>
#include <unistd.h>

#include "os/descriptor.h"
#include "support/path.h"

bool descriptor_read(int descriptor, Text *contents, size_t limit) {
    char buffer[65536];
    for (;;) {
        ssize_t count = fa_read_some(descriptor, buffer, sizeof buffer);
        if (count <= 0) {
            return count == 0;
        }
        if ((size_t)count > limit - contents->length) {
            errno = EFBIG;
            return false;
        }
        text_add_bytes(contents, buffer, (size_t)count);
    }
}

bool descriptor_write(int descriptor, const Text *contents) {
    /* Going past `ulimit -f` is then a failed write, like a full disk, and not a sudden end. */
    void (*previous)(int) = signal(SIGXFSZ, SIG_IGN);
    bool is_written = fa_write_all(descriptor, contents->bytes, contents->length);
    signal(SIGXFSZ, previous);
    return is_written;
}

static bool close_after(int descriptor, bool has_succeeded) {
    int error = errno;
    if (close(descriptor) != 0 && has_succeeded) {
        return false;
    }
    errno = error;
    return has_succeeded;
}

bool descriptor_write_and_close(int descriptor, const Text *contents) {
    return descriptor >= 0 && close_after(descriptor, descriptor_write(descriptor, contents));
}

static bool read_at_most(const char *path, Text *contents, size_t limit) {
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    return descriptor >= 0 && close_after(descriptor, descriptor_read(descriptor, contents, limit));
}

bool file_read(const char *path, Text *contents) {
    return read_at_most(path, contents, SIZE_MAX);
}

bool input_read(const char *path, Text *contents, size_t limit) {
    return path_is_dash(path) ? descriptor_read(STDIN_FILENO, contents, limit)
                              : read_at_most(path, contents, limit);
}

bool file_write(const char *path, const Text *contents) {
    int descriptor = open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
    return descriptor_write_and_close(descriptor, contents);
}

static int is_shown(const struct dirent *entry) {
    return entry->d_name[0] != '.';
}

Words folder_contents(const char *folder) {
    struct dirent **entries = NULL;
    int count = scandir(folder, &entries, is_shown, alphasort);
    Words names = {0};
    for (int i = 0; i < count; i++) {
        VECTOR_PUSH(&names, format_string("%s", entries[i]->d_name));
        free(entries[i]);
    }
    free(entries);
    return names;
}
