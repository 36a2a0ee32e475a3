/* Whole files, and folders. An int result here is a value of errno, or 0. */
#include "fandc.h"
#include "primitives/buffer.h"
#include "primitives/failure.h"

#include <dirent.h>
#include <errno.h>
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
static int close_after(FILE *file, int error) {
    int closing_error = error_unless(fclose(file) == 0);
    return error != 0 ? error : closing_error;
}

static int read_file(const char *path, fa_value buffer) {
    FILE *file = fopen(path, "rb");
    if (file == NULL) {
        return errno;
    }
    int error = 0;
    while (error == 0 && !feof(file)) {
        char block[BUFSIZ];
        size_t size = fread(block, 1, sizeof block, file);
        error = error_unless(!ferror(file));
        fa_buffer_add_bytes(buffer, block, size);
    }
    return close_after(file, error);
}

static int write_file(const char *path, const fa_string *contents, const char *mode) {
    FILE *file = fopen(path, mode);
    if (file == NULL) {
        return errno;
    }
    size_t written = fwrite(contents->bytes, 1, contents->length, file);
    return close_after(file, error_unless(written == contents->length));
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
    fa_value buffer = fa_buffer_new(FA_UNIT);
    fa_set_failure(read_file(c_path(path), buffer));
    return fa_buffer_contents(buffer);
}

fa_value fa_file_write(fa_value path, fa_value contents, fa_value append) {
    fa_flush_output(); /* the file may be /dev/stdout */
    fa_set_failure(write_file(c_path(path), fa_to_string(contents), append ? "ab" : "wb"));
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
