/* Checks what the compiler has promised of objects: that no atomic one holds a pointer, as it would
 * if that was taken for a number, and that no immutable one changes.
 *
 * An object is checked once more after it has died, so a fault shows even if it did no harm. */
#include "heap/heap.h"

#include "fandc/failure.h"
#include "heap/collector.h"

#include <gc/gc.h>
#include <gc/gc_mark.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const fa_value *object;
    size_t words;
} Audited;

/* From malloc, so that it keeps nothing alive. The collector's lock guards it. */
static struct {
    Audited *items;
    size_t count;
    size_t capacity;
} audited;

static bool is_stressed;
static GC_on_collection_event_proc earlier_listener;

bool fa_is_stressed(void) {
    return is_stressed;
}

/* Atomic objects */

/* A value points at an object's start, plus a tag. The address of C's own object is a number. */
static bool points_to_object(fa_value word) {
    if (word < fa_from_pointer(GC_least_plausible_heap_addr) ||
        word > fa_from_pointer(GC_greatest_plausible_heap_addr)) {
        return false;
    }
    const Block *block = block_at(word);
    if (block != NULL) {
        return starts_object(block, word);
    }
    const void *object = GC_base(fa_to_pointer(word));
    if (object == NULL || word - fa_from_pointer(object) >= GRANULE_SIZE) {
        return false;
    }
    int kind = GC_get_kind_and_size(object, NULL);
    return kind == fa_collector_kind(FA_ATOMIC) || kind == fa_collector_kind(FA_SCANNED);
}

static void check(Audited item) {
    for (size_t i = 0; i < item.words; i++) {
        if (points_to_object(item.object[i])) {
            fa_runtime_error(NULL,
                             "a pointer was stored in an unscanned object (word %zu of %zu); "
                             "this is a fault in fandc, not in your program",
                             i + 1, item.words);
        }
    }
}

static void *check_all(void *unused) {
    for (size_t i = 0; i < audited.count; i++) {
        check(audited.items[i]);
    }
    return unused;
}

static void forget_the_dead(void) {
    size_t kept = 0;
    for (size_t i = 0; i < audited.count; i++) {
        if (fa_is_marked(audited.items[i].object)) {
            audited.items[kept++] = audited.items[i];
        }
    }
    audited.count = kept;
}

static void on_collection_event(GC_EventType event) {
    if (event == GC_EVENT_RECLAIM_START) { /* all is marked, and nothing is freed yet */
        check_all(NULL);
        forget_the_dead();
    }
    if (earlier_listener != NULL) {
        earlier_listener(event);
    }
}

static void check_at_exit(void) {
    GC_call_with_alloc_lock(check_all, NULL);
}

static void *add_audited(void *item) {
    if (audited.count == audited.capacity) {
        audited.capacity = 2 * audited.capacity + 1;
        Audited *items = realloc(audited.items, audited.capacity * sizeof *items);
        if (items == NULL) {
            fa_out_of_memory();
        }
        audited.items = items;
    }
    audited.items[audited.count++] = *(const Audited *)item;
    return NULL;
}

void fa_audit_atomic(fa_value *object, size_t words) {
    memset(object, 0, words * sizeof *object);
    GC_call_with_alloc_lock(add_audited, &(Audited){object, words});
}

/* Immutable objects */

static uint32_t digest_of(const Block *block) {
    const uint64_t odd_multiplier = UINT64_C(0x9E3779B97F4A7C15);
    uint64_t digest = 0;
    for (size_t i = next_marked(block, 0); i < BLOCK_GRANULES; i = next_marked(block, i + 1)) {
        const fa_value *object = (const fa_value *)block->start + i * FA_GRANULE_WORDS;
        for (size_t j = 0; j < (size_t)block->granules * FA_GRANULE_WORDS; j++) {
            digest = (digest + object[j]) * odd_multiplier;
        }
    }
    return (uint32_t)(digest >> (WORD_BITS / 2));
}

static bool must_stay(const Block *block) {
    return block->kind == FA_IMMUTABLE && is_settled(block);
}

static void digest_block(Block *block) {
    block->digest = must_stay(block) ? digest_of(block) : 0;
}

static bool has_changed;

static void check_block(Block *block) {
    has_changed |= must_stay(block) && block->digest != digest_of(block);
}

static void *digest_blocks(void *unused) {
    fa_for_each_block(digest_block);
    return unused;
}

static void *check_blocks(void *unused) {
    if (fa_are_marks_whole()) {
        fa_for_each_block(check_block);
    }
    return unused;
}

void fa_digest_old_objects(void) {
    if (is_stressed) {
        GC_call_with_alloc_lock(digest_blocks, NULL);
    }
}

void fa_check_old_objects(void) {
    if (is_stressed) {
        GC_call_with_alloc_lock(check_blocks, NULL);
    }
    if (has_changed) {
        has_changed = false;
        fa_runtime_error(
            NULL, "an immutable object was changed; this is a fault in fandc, not in your program");
    }
}

void fa_start_stress(void) {
    const char *setting = getenv("FANDC_GC_STRESS");
    is_stressed = setting != NULL && setting[0] != '\0' && strcmp(setting, "0") != 0;
    if (is_stressed) {
        earlier_listener = GC_get_on_collection_event();
        GC_set_on_collection_event(on_collection_event);
        atexit(check_at_exit);
    }
}
