/* A file is replaced only if it changes. */
#include "driver/driver.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "support/path.h"
#include "support/system/file.h"
#include "support/system/status.h"
#include "tools/format/format.h"

static Status complain(const char *verb, const char *path, const char *reason) {
    fprintf(stderr, "fandc: error: cannot %s '%s': %s\n", verb, path, reason);
    return STATUS_BAD_CALL;
}

/* A rename would replace a read-only file as readily as any other. */
static Status replace(const char *path, const Text *contents) {
    struct stat original;
    if (stat(path, &original) != 0 || access(path, W_OK) != 0) {
        return complain("write", path, strerror(errno));
    }
    if ((original.st_mode & (S_IWUSR | S_IWGRP | S_IWOTH)) == 0) {
        return complain("write", path, strerror(EACCES));
    }
    return file_replace(path, contents, FILE_SOURCE) ? STATUS_SUCCESS
                                                     : complain("write", path, strerror(errno));
}

static bool is_same_text(const Text *left, const Text *right) {
    return left->length == right->length &&
           memcmp(text_string(left), text_string(right), left->length) == 0;
}

static Status name_changed_file(const char *name) {
    Text line = {0};
    text_format(&line, "%s\n", name);
    output_write("-", &line, false);
    return STATUS_BAD_PROGRAM;
}

static Status reformat(const char *path, bool only_checks) {
    bool is_filter = path_is_dash(path);
    const char *name = is_filter ? "<stdin>" : path;
    if (!is_filter && path_is_special(path)) {
        return complain("format", path,
                        path_is_folder(path) ? "it is a folder" : "it is not an ordinary file");
    }
    Text saved = {0};
    if (!input_read(path, &saved, SOURCE_SIZE_LIMIT)) {
        return complain("read", name, strerror(errno));
    }
    Text formatted = {0};
    bool is_formatted = format_saved(name, saved, &formatted);
    if (!diagnostics_flush(stderr) || !is_formatted) {
        return STATUS_BAD_PROGRAM;
    }
    if (is_filter && !only_checks) {
        output_write("-", &formatted, false);
        return STATUS_SUCCESS;
    }
    if (is_same_text(&saved, &formatted)) {
        return STATUS_SUCCESS;
    }
    return only_checks ? name_changed_file(name) : replace(path, &formatted);
}

int reformat_files(const Options *options) {
    Status worst = STATUS_SUCCESS;
    for (size_t i = 0; i < options->sources.count; i++) {
        Status status = reformat(options->sources.items[i], options->goal == GOAL_CHECK);
        worst = status > worst ? status : worst;
    }
    return worst;
}
