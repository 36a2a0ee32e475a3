/* A file is replaced in one step, and only if it changes. */
#include "driver/reformat.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "driver/output.h"
#include "support/path.h"
#include "support/system/file.h"
#include "support/system/scratch.h"
#include "support/system/status.h"
#include "tools/format/format.h"

static Status complain(const char *verb, const char *path, const char *reason) {
    fprintf(stderr, "fandc: error: cannot %s '%s': %s\n", verb, path, reason);
    return STATUS_BAD_CALL;
}

/* Only the superuser can give a file away, but a member of its group can keep that. */
static bool keep_owner(int descriptor, const struct stat *original) {
    return fchown(descriptor, original->st_uid, original->st_gid) == 0 ||
           fchown(descriptor, (uid_t)-1, original->st_gid) == 0 || errno == EPERM ||
           errno == EINVAL;
}

static bool write_draft(const char *draft, const Text *contents, const struct stat *original) {
    int descriptor = open(draft, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, S_IRUSR | S_IWUSR);
    if (descriptor < 0) {
        return false;
    }
    bool is_written = descriptor_write(descriptor, contents) && keep_owner(descriptor, original) &&
                      fchmod(descriptor, original->st_mode & ALLPERMS) == 0 &&
                      fsync(descriptor) == 0;
    return close(descriptor) == 0 && is_written;
}

/* A rename would replace a read-only file as readily as any other. */
static Status replace(const char *path, const Text *contents) {
    const char *target = path_follow_links(path);
    struct stat original;
    if (stat(target, &original) != 0 || access(target, W_OK) != 0) {
        return complain("write", path, strerror(errno));
    }
    if ((original.st_mode & (S_IWUSR | S_IWGRP | S_IWOTH)) == 0) {
        return complain("write", path, strerror(EACCES));
    }
    const char *folder = scratch_open(path_folder(target));
    if (folder == NULL) {
        return complain("write", path, strerror(errno));
    }
    const char *draft = path_join(folder, "formatted");
    bool is_done = write_draft(draft, contents, &original) && rename(draft, target) == 0;
    int failure = errno;
    scratch_close();
    return is_done ? STATUS_SUCCESS : complain("write", path, strerror(failure));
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
    if (!(is_filter ? descriptor_read(STDIN_FILENO, &saved) : file_read(path, &saved))) {
        return complain("read", name, strerror(errno));
    }
    if (saved.length > SOURCE_SIZE_LIMIT) {
        return complain("read", name, strerror(EFBIG));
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
