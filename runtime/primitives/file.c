/* Whole files, and folders. An int result here is a value of errno, or 0. */
#include "fandc.h"
#include "os/descriptor.h"
#include "primitives/primitives.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* A path with a zero byte would name another file to C, so it becomes one that names none. */
static const char *c_path(fa_value path) {
    const fa_string *text = fa_to_string(path);
    return strlen(text->bytes) == text->length ? text->bytes : "";
}

static int error_unless(bool succeeded) {
    return succeeded ? 0 : errno;
}

/* Closing is the last chance for a write to fail, but an earlier error says more. */
static int close_after(int descriptor, int error) {
    int closing_error = error_unless(close(descriptor) == 0 || errno == EINTR);
    return error != 0 ? error : closing_error;
}

static int write_file(const char *path, const fa_string *contents, int mode) {
    int descriptor = fa_open(path, O_WRONLY | O_CREAT | mode);
    if (descriptor < 0) {
        return errno;
    }
    bool is_written = fa_write_all(descriptor, contents->bytes, contents->length);
    return close_after(descriptor, error_unless(is_written));
}

static int list_folder(const char *path, fa_value buffer) {
    DIR *folder = opendir(path);
    if (folder == NULL) {
        return errno;
    }
    for (;;) {
        errno = 0;
        const struct dirent *entry = readdir(folder);
        if (entry == NULL) {
            break;
        }
        fa_buffer_add_bytes(buffer, entry->d_name, strlen(entry->d_name));
        fa_buffer_add_char(buffer, '/');
    }
    int error = errno;
    closedir(folder);
    return error;
}

fa_value fa_file_read(fa_value path) {
    int descriptor = fa_open(c_path(path), O_RDONLY);
    if (descriptor < 0) {
        fa_set_failure(errno);
        return fa_string_from_c("");
    }
    fa_value contents = fa_read_to_end(descriptor, "", 0);
    close(descriptor);
    return contents;
}

fa_value fa_file_write(fa_value path, fa_value contents, fa_value append) {
    fa_flush_output(); /* the file may be /dev/stdout */
    fa_set_failure(write_file(c_path(path), fa_to_string(contents), append ? O_APPEND : O_TRUNC));
    return FA_UNIT;
}

fa_value fa_file_remove(fa_value path) {
    fa_set_failure(error_unless(remove(c_path(path)) == 0));
    return FA_UNIT;
}

fa_value fa_file_rename(fa_value path, fa_value new_path) {
    fa_set_failure(error_unless(rename(c_path(path), c_path(new_path)) == 0));
    return FA_UNIT;
}

fa_value fa_file_exists(fa_value path) {
    int error = error_unless(access(c_path(path), F_OK) == 0);
    fa_set_failure(error);
    return error == 0;
}

fa_value fa_folder_make(fa_value path) {
    fa_set_failure(error_unless(mkdir(c_path(path), S_IRWXU | S_IRWXG | S_IRWXO) == 0));
    return FA_UNIT;
}

fa_value fa_folder_list(fa_value path) {
    fa_value buffer = fa_buffer_new(FA_UNIT);
    fa_set_failure(list_folder(c_path(path), buffer));
    return fa_buffer_contents(buffer);
}
