/* The cache's folder.
 *
 * An entry is a file that is named by its key, and holds a digest of the rest, the key again, and
 * the contents. It is renamed into place, and its time is that of its last use. */
#include "cc/cache/store.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "support/memory.h"
#include "support/path.h"
#include "support/system/file.h"
#include "support/system/status.h"
#include "support/vector.h"

enum {
    USUAL_LIMIT = 512 * 1024 * 1024,
    BLOCK_SIZE = 4096,
    HEAD_SIZE = 2 * DIGEST_SIZE,
    SAFELY = O_CLOEXEC | O_NOFOLLOW | O_NONBLOCK,
};

/* Settings */

static bool is_turned_off(void) {
    const char *setting = getenv("FANDC_CACHE");
    if (setting == NULL || *setting == '\0' || strcmp(setting, "on") == 0) {
        return false;
    }
    if (strcmp(setting, "off") != 0) {
        give_up("FANDC_CACHE must be on or off, not '%s'", setting);
    }
    return true;
}

static uint64_t size_limit(void) {
    static const char units[] = "KMG";
    const char *setting = getenv("FANDC_CACHE_SIZE");
    if (setting == NULL || *setting == '\0') {
        return USUAL_LIMIT;
    }
    size_t digits = strspn(setting, "0123456789");
    const char *unit = strlen(setting) == digits + 1 ? strchr(units, setting[digits]) : NULL;
    if (digits == 0 || digits > strlen("999999999") || unit == NULL) {
        give_up("FANDC_CACHE_SIZE must be a number with K, M or G, such as 512M, not '%s'",
                setting);
    }
    return (uint64_t)strtoull(setting, NULL, 10) << (10U * (unsigned)(unit - units + 1));
}

/* NULL if there is none. Under sudo, HOME may be that of another user. */
static const char *folder_of_caches(void) {
    const char *chosen = getenv("XDG_CACHE_HOME");
    if (chosen != NULL && *chosen == '/') {
        return chosen;
    }
    const char *home = getenv("HOME");
    struct stat status;
    bool is_own =
        home != NULL && *home == '/' && stat(home, &status) == 0 && status.st_uid == geteuid();
    return is_own ? path_join(home, ".cache") : NULL;
}

static void make_folders(const char *path) {
    if (mkdir(path, S_IRWXU) != 0 && errno == ENOENT && strcmp(path_folder(path), path) != 0) {
        make_folders(path_folder(path));
        mkdir(path, S_IRWXU);
    }
}

/* What is in the cache gets run, so nobody else may have been able to put it there. */
static bool is_trusted(int descriptor, struct stat *status) {
    return fstat(descriptor, status) == 0 && status->st_uid == geteuid() &&
           (status->st_mode & (S_IWGRP | S_IWOTH)) == 0;
}

bool store_open(Store *store) {
    const char *parent = is_turned_off() ? NULL : folder_of_caches();
    if (parent == NULL) {
        return false;
    }
    const char *path = path_join(parent, "fandc");
    store->limit = size_limit();
    make_folders(path);
    store->folder = open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    struct stat status;
    if (store->folder >= 0 && !is_trusted(store->folder, &status)) {
        close(store->folder);
        return false;
    }
    return store->folder >= 0;
}

/* Reading */

static bool is_sound(const Text *file, Digest key) {
    if (file->length < HEAD_SIZE) {
        return false;
    }
    Digest digest = digest_of(file->bytes + DIGEST_SIZE, file->length - DIGEST_SIZE);
    return memcmp(file->bytes, digest.bytes, DIGEST_SIZE) == 0 &&
           memcmp(file->bytes + DIGEST_SIZE, key.bytes, DIGEST_SIZE) == 0;
}

bool store_get(const Store *store, Digest key, Text *contents) {
    int descriptor = openat(store->folder, digest_show(key), O_RDONLY | SAFELY);
    if (descriptor < 0) {
        return false;
    }
    struct stat status;
    Text file = {0};
    bool is_found = is_trusted(descriptor, &status) && S_ISREG(status.st_mode) &&
                    descriptor_read(descriptor, &file, store->limit) && is_sound(&file, key);
    if (is_found) {
        futimens(descriptor, NULL);
        text_add_bytes(contents, file.bytes + HEAD_SIZE, file.length - HEAD_SIZE);
    }
    close(descriptor);
    return is_found;
}

/* Keeping within the limit */

typedef struct {
    const char *name;
    uint64_t blocks;
    struct timespec used;
} Resident;

typedef VECTOR(Resident) Residents;

static uint64_t blocks_for(uint64_t size) {
    return size / BLOCK_SIZE + 1;
}

/* The entries, and any drafts that a killed process left. No other file is ever removed. */
static Residents list_residents(const Store *store) {
    Residents residents = {0};
    int descriptor = openat(store->folder, ".", O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    DIR *listing = descriptor < 0 ? NULL : fdopendir(descriptor);
    if (listing == NULL) {
        return residents;
    }
    for (const struct dirent *file = readdir(listing); file != NULL; file = readdir(listing)) {
        struct stat status;
        if (strspn(file->d_name, "0123456789abcdef") == 2 * (size_t)DIGEST_SIZE &&
            fstatat(store->folder, file->d_name, &status, AT_SYMLINK_NOFOLLOW) == 0) {
            Resident resident = {format_string("%s", file->d_name),
                                 blocks_for((uint64_t)status.st_size), status.st_mtim};
            VECTOR_PUSH(&residents, resident);
        }
    }
    closedir(listing);
    return residents;
}

static int newest_first(const void *left, const void *right) {
    struct timespec first = ((const Resident *)left)->used;
    struct timespec second = ((const Resident *)right)->used;
    if (first.tv_sec != second.tv_sec) {
        return first.tv_sec > second.tv_sec ? -1 : 1;
    }
    return (first.tv_nsec < second.tv_nsec) - (first.tv_nsec > second.tv_nsec);
}

static uint64_t blocks_after_sweep(const Store *store) {
    return store->limit / BLOCK_SIZE * 3 / 4;
}

/* Removes the entries that were used longest ago. Returns the blocks that the rest take. */
static uint64_t sweep(const Store *store) {
    Residents residents = list_residents(store);
    if (residents.count > 0) {
        qsort(residents.items, residents.count, sizeof(Resident), newest_first);
    }
    uint64_t kept = 0;
    for (size_t i = 0; i < residents.count; i++) {
        if (kept + residents.items[i].blocks <= blocks_after_sweep(store)) {
            kept += residents.items[i].blocks;
        } else {
            unlinkat(store->folder, residents.items[i].name, 0);
        }
    }
    return kept;
}

static bool add_to_tally(int tally, uint64_t blocks) {
    return descriptor_write(tally, &(Text){.bytes = memory_allocate(blocks + 1), .length = blocks});
}

/* The file `tally` has a byte for each block that is taken. Appending to it needs no lock, and the
 * folder is listed only when it is too long, or was lost. */
static void account_for(const Store *store, uint64_t blocks) {
    int tally = openat(store->folder, "tally", O_WRONLY | O_APPEND | O_CREAT | SAFELY, 0600);
    struct stat status;
    bool is_counted = tally >= 0 && add_to_tally(tally, blocks) && fstat(tally, &status) == 0 &&
                      (uint64_t)status.st_size > blocks;
    if (!is_counted || (uint64_t)status.st_size > store->limit / BLOCK_SIZE) {
        bool is_reset = tally >= 0 && ftruncate(tally, 0) == 0;
        uint64_t kept = sweep(store);
        if (is_reset) {
            add_to_tally(tally, kept);
        }
    }
    if (tally >= 0) {
        close(tally);
    }
}

/* Writing */

static Text sealed(Digest key, const Text *contents) {
    Text file = {0};
    text_add_bytes(&file, (const char *)key.bytes, DIGEST_SIZE); /* room for the digest */
    text_add_bytes(&file, (const char *)key.bytes, DIGEST_SIZE);
    text_add_bytes(&file, contents->bytes, contents->length);
    Digest digest = digest_of(file.bytes + DIGEST_SIZE, file.length - DIGEST_SIZE);
    memcpy(file.bytes, digest.bytes, DIGEST_SIZE);
    return file;
}

void store_put(const Store *store, Digest key, const Text *contents) {
    uint64_t blocks = blocks_for(HEAD_SIZE + contents->length);
    if (blocks > blocks_after_sweep(store)) {
        return;
    }
    const char *name = digest_show(key);
    const char *draft = format_string("%s.%ld", name, (long)getpid());
    Text file = sealed(key, contents);
    int descriptor = openat(store->folder, draft, O_WRONLY | O_CREAT | O_EXCL | SAFELY, 0600);
    if (descriptor_write_and_close(descriptor, &file) &&
        renameat(store->folder, draft, store->folder, name) == 0) {
        account_for(store, blocks);
    } else {
        unlinkat(store->folder, draft, 0);
    }
}
