/* Entries, and telling whether their inputs have changed. */
#include "cc/cache/cache.h"

#include <stdint.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>

#include "cc/cache/store.h"
#include "configured.h"
#include "support/memory.h"
#include "support/symbol.h"

enum {
    COARSEST_FILE_TIME = 2 /* in seconds */
};

struct Cache {
    Store store;
    struct timespec opened; /* by the clock that files get their times from */
    Table stamps;           /* by path */
};

Cache *cache_open(void) {
    Cache *cache = NEW(Cache);
    clock_gettime(CLOCK_REALTIME_COARSE, &cache->opened);
    return store_open(&cache->store) ? cache : NULL;
}

void key_add_bytes(Text *key, const char *bytes, size_t length) {
    text_add_bytes(key, (const char *)&length, sizeof length);
    text_add_bytes(key, length == 0 ? "" : bytes, length);
}

void key_add(Text *key, const char *string) {
    key_add_bytes(key, string, string == NULL ? 0 : strlen(string) + 1);
}

void key_add_words(Text *key, const Words *words) {
    for (size_t i = 0; i < words->count; i++) {
        key_add(key, words->items[i]);
    }
    key_add(key, NULL);
}

void inputs_add(Inputs *inputs, const char *path) {
    const Symbol *member = symbol_of(path);
    if (table_get(&inputs->members, member) == NULL) {
        table_put(&inputs->members, member, member);
        words_add(&inputs->paths, member->text);
    }
}

void inputs_add_all(Inputs *inputs, const Inputs *more) {
    for (size_t i = 0; i < more->paths.count; i++) {
        inputs_add(inputs, more->paths.items[i]);
    }
    inputs->is_incomplete |= more->is_incomplete;
}

/* Stamps */

/* All zero for a file that is not there. No program can set the time of the last change. */
typedef struct {
    uint64_t inode;
    int64_t size;
    int64_t modified;
    int64_t changed;
    int64_t changed_nanoseconds;
} Stamp;

static Stamp stamp_of(const char *path) {
    struct stat status;
    if (stat(path, &status) != 0) {
        return (Stamp){0};
    }
    return (Stamp){status.st_ino, status.st_size, status.st_mtim.tv_sec, status.st_ctim.tv_sec,
                   status.st_ctim.tv_nsec};
}

/* The units of a program have much the same inputs. */
static Stamp remembered_stamp(Cache *cache, const char *path) {
    const Stamp *known = table_get(&cache->stamps, symbol_of(path));
    if (known == NULL) {
        Stamp stamp = stamp_of(path);
        known = memory_copy(&stamp, sizeof stamp);
        table_put(&cache->stamps, symbol_of(path), known);
    }
    return *known;
}

/* If not, the C compiler may have read the file as it was before, or another change might leave
 * the stamp the same. */
static bool is_settled(const Cache *cache, Stamp stamp) {
    if (stamp.changed_nanoseconds == 0) {
        return stamp.changed + COARSEST_FILE_TIME <= cache->opened.tv_sec;
    }
    return stamp.changed == cache->opened.tv_sec ? stamp.changed_nanoseconds < cache->opened.tv_nsec
                                                 : stamp.changed < cache->opened.tv_sec;
}

/* Entries, as fields: those of a Product, with a path and a stamp for each input */

static Digest digest_of_key(const Text *key) {
    Text whole = {0};
    key_add(&whole, "fandc " CONFIGURED_VERSION ", entries of form 2");
    key_add_bytes(&whole, key->bytes, key->length);
    return digest_of(whole.bytes, whole.length);
}

void cache_keep(Cache *cache, const Text *key, const Product *entry) {
    if (entry->inputs.is_incomplete) {
        return;
    }
    Text fields = {0};
    key_add_bytes(&fields, entry->bytes.bytes, entry->bytes.length);
    key_add_bytes(&fields, entry->messages.bytes, entry->messages.length);
    key_add(&fields, entry->has_warnings ? "warnings" : NULL);
    for (size_t i = 0; i < entry->inputs.paths.count; i++) {
        const char *path = entry->inputs.paths.items[i];
        Stamp stamp = stamp_of(path);
        if (!is_settled(cache, stamp)) {
            return;
        }
        key_add_bytes(&fields, path, strlen(path));
        key_add_bytes(&fields, (const char *)&stamp, sizeof stamp);
    }
    store_put(&cache->store, digest_of_key(key), &fields);
}

static bool read_field(const Text *fields, size_t *offset, Text *field) {
    size_t length = 0;
    if (fields->length - *offset < sizeof length) {
        return false;
    }
    memcpy(&length, fields->bytes + *offset, sizeof length);
    *offset += sizeof length;
    if (fields->length - *offset < length) {
        return false;
    }
    text_add_bytes(field, fields->bytes + *offset, length);
    *offset += length;
    return true;
}

static bool read_unchanged_input(Cache *cache, const Text *fields, size_t *offset, Inputs *inputs) {
    Text path = {0};
    Text then = {0};
    if (!read_field(fields, offset, &path) || !read_field(fields, offset, &then)) {
        return false;
    }
    inputs_add(inputs, text_string(&path));
    Stamp now = remembered_stamp(cache, text_string(&path));
    return then.length == sizeof now && memcmp(then.bytes, &now, sizeof now) == 0;
}

bool cache_find(Cache *cache, const Text *key, Product *entry) {
    Text fields = {0};
    size_t offset = 0;
    Product found = {0};
    Text warnings = {0};
    bool is_good = store_get(&cache->store, digest_of_key(key), &fields) &&
                   read_field(&fields, &offset, &found.bytes) &&
                   read_field(&fields, &offset, &found.messages) &&
                   read_field(&fields, &offset, &warnings);
    found.has_warnings = warnings.length > 0;
    while (is_good && offset < fields.length) {
        is_good = read_unchanged_input(cache, &fields, &offset, &found.inputs);
    }
    if (is_good) {
        *entry = found;
    }
    return is_good;
}
