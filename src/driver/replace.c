/* A draft is written beside the file, made like it, and renamed into its place. */
#include "driver/driver.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "support/path.h"
#include "support/system/file.h"
#include "support/system/scratch.h"

#ifdef HAVE_LISTXATTR
#include <linux/limits.h>
#include <sys/xattr.h>

/* The extended attributes, of which the ACL is one. The draft may have an ACL from its folder. */
static bool copy_attributes(const char *path, const char *draft) {
    static const char about_contents[] = "security.capability security.ima security.evm";
    static char names[XATTR_LIST_MAX];
    static char value[XATTR_SIZE_MAX];
    ssize_t length = listxattr(path, names, sizeof names);
    if (length < 0) {
        return errno == ENOTSUP;
    }
    bool is_copied =
        removexattr(draft, "system.posix_acl_access") == 0 || errno == ENODATA || errno == ENOTSUP;
    for (const char *name = names; name < names + length; name += strlen(name) + 1) {
        if (!string_matches(name, about_contents)) {
            ssize_t size = getxattr(path, name, value, sizeof value);
            is_copied &= size >= 0 && setxattr(draft, name, value, (size_t)size, 0) == 0;
        }
    }
    return is_copied;
}
#else
/* There is no telling what the file has. */
static bool copy_attributes(const char *path, const char *draft) {
    (void)path;
    (void)draft;
    return false;
}
#endif

/* False if some of that is not allowed. A new program does not get the old one's set-user-ID. */
static bool make_alike(const char *draft, const char *path, const struct stat *old, FileRole role) {
    mode_t mode = old->st_mode & (role == FILE_SOURCE ? ALLPERMS : ACCESSPERMS);
    if (role == FILE_EXECUTABLE && (mode & S_IXUSR) == 0) {
        mode |= (mode & (S_IRUSR | S_IRGRP | S_IROTH)) >> 2U; /* whoever may read it may run it */
    }
    if (chown(draft, old->st_uid, old->st_gid) != 0) {
        return false;
    }
    bool has_attributes = copy_attributes(path, draft);
    return chmod(draft, mode) == 0 && has_attributes;
}

/* From its start, whether or not it is there. */
static bool write_over(const char *path, const Text *contents, FileRole role) {
    int descriptor =
        open(path, O_WRONLY | O_CREAT | O_CLOEXEC, role == FILE_EXECUTABLE ? 0777 : 0666);
    if (descriptor < 0) {
        return false;
    }
    bool is_written = descriptor_write(descriptor, contents) &&
                      ftruncate(descriptor, (off_t)contents->length) == 0 &&
                      (role != FILE_SOURCE || fsync(descriptor) == 0);
    return close(descriptor) == 0 && is_written;
}

static bool put_in_place(const char *draft, const char *path, const Text *contents, FileRole role) {
    struct stat old;
    /* An output takes nothing from another user's file, which may have been left there as a trap.
     */
    if (stat(path, &old) != 0 || (role != FILE_SOURCE && old.st_uid != geteuid())) {
        return rename(draft, path) == 0;
    }
    if (make_alike(draft, path, &old, role) || role != FILE_SOURCE) {
        return rename(draft, path) == 0;
    }
    /* No other file can stand for this one. The draft has shown that there is room to write it. */
    return unlink(draft) == 0 && write_over(path, contents, role);
}

bool file_replace(const char *path, const Text *contents, FileRole role) {
    path = path_follow_links(path);
    const char *folder = scratch_open(path_folder(path));
    if (folder == NULL) {
        return false;
    }
    const char *draft = path_join(folder, "draft");
    bool is_done = write_over(draft, contents, role) && put_in_place(draft, path, contents, role);
    scratch_close();
    return is_done;
}
