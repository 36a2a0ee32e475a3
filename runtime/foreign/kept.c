/* Function pointers that C may keep. They are never freed, so a hash table makes sure that passing
 * one closure many times makes only one. */
#include "fandc/foreign.h"

#include "fandc/allocate.h"
#include "foreign/pointer.h"

enum {
    FIRST_BUCKETS = 16
};

typedef struct Kept {
    fa_callback callback;
    struct Kept *next;
} Kept;

/* In the collected heap, which keeps the closures alive. */
static struct {
    Kept **buckets;
    size_t bucket_count; /* a power of two */
    size_t count;
} table;

static Kept **bucket_of(fa_value closure) {
    const uint64_t golden_ratio = UINT64_C(0x9E3779B97F4A7C15);
    return &table.buckets[(closure * golden_ratio >> 32) & (table.bucket_count - 1)];
}

static void insert(Kept *kept) {
    Kept **bucket = bucket_of(kept->callback.closure);
    kept->next = *bucket;
    *bucket = kept;
}

static void grow(void) {
    Kept **old = table.buckets;
    size_t old_count = table.bucket_count;
    size_t count = old_count == 0 ? FIRST_BUCKETS : 2 * old_count;
    table.buckets = fa_allocate_sequence(FA_SCANNED, 0, count, sizeof *old);
    table.bucket_count = count;
    for (size_t i = 0; i < count; i++) {
        table.buckets[i] = NULL;
    }
    for (size_t i = 0; i < old_count; i++) {
        while (old[i] != NULL) {
            Kept *kept = old[i];
            old[i] = kept->next;
            insert(kept);
        }
    }
}

fa_c_function *fa_keep(fa_value closure, fa_c_function *entry) {
    if (table.count == table.bucket_count) {
        grow();
    }
    for (const Kept *kept = *bucket_of(closure); kept != NULL; kept = kept->next) {
        if (kept->callback.closure == closure && kept->callback.entry == entry) {
            return kept->callback.pointer;
        }
    }
    Kept *kept = fa_allocate_sequence(FA_SCANNED, 0, 1, sizeof *kept);
    kept->callback = (fa_callback){.closure = closure, .entry = entry};
    kept->callback.pointer = fa_new_pointer(entry, &kept->callback);
    insert(kept);
    table.count++;
    return kept->callback.pointer;
}
