/* Taking file names apart, and asking the system about them. */
#include "support/path.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "support/text.h"

enum {
    LONGEST_LINK_CHAIN = 40 /* the system's own limit */
};

static const char *text_before(const char *start, const char *end) {
    return format_string("%.*s", (int)(end - start), start);
}

bool path_is_dash(const char *path) {
    return strcmp(path, "-") == 0;
}

const char *path_base(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash == NULL ? path : slash + 1;
}

const char *path_folder(const char *path) {
    const char *slash = strrchr(path, '/');
    if (slash == NULL) {
        return ".";
    }
    return slash == path ? "/" : text_before(path, slash);
}

const char *path_join(const char *folder, const char *name) {
    if (name[0] == '/' || folder[0] == '\0') {
        return name;
    }
    return format_string("%s%s%s", folder, folder[strlen(folder) - 1] == '/' ? "" : "/", name);
}

const char *path_suffix(const char *path) {
    const char *base = path_base(path);
    const char *dot = strrchr(base, '.');
    return dot == NULL || dot == base ? base + strlen(base) : dot;
}

const char *path_with_suffix(const char *path, const char *suffix) {
    return format_string("%s%s", text_before(path, path_suffix(path)), suffix);
}

const char *path_as_operand(const char *path) {
    return path[0] == '-' || path[0] == '@' ? path_join(".", path) : path;
}

const char *path_follow_links(const char *path) {
    for (int i = 0; i < LONGEST_LINK_CHAIN; i++) {
        char target[PATH_MAX];
        ssize_t length = readlink(path, target, sizeof target);
        if (length <= 0) {
            break;
        }
        path = path_join(path_folder(path), text_before(target, target + length));
    }
    return path;
}

const char *path_resolved(const char *path) {
    char resolved[PATH_MAX];
    return realpath(path, resolved) == NULL ? path : format_string("%s", resolved);
}

bool path_exists(const char *path) {
    return access(path, F_OK) == 0;
}

bool path_is_folder(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

bool path_is_special(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && !S_ISREG(status.st_mode);
}

bool path_is_same_file(const char *first, const char *second) {
    struct stat one;
    struct stat other;
    return stat(first, &one) == 0 && stat(second, &other) == 0 && one.st_dev == other.st_dev &&
           one.st_ino == other.st_ino;
}
