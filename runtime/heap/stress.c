/* Checks that no atomic object holds a pointer, as one would if the compiler took it for a number.
 *
 * An object is checked once more after it has died, so the fault shows even if it did no harm. */
#include "heap/stress.h"

#include "fandc/program.h"
#include "heap/block.h"
#include "heap/collector.h"
#include "heap/mark.h"

#include <gc/gc.h>
#include <gc/gc_mark.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const fa_value *object;
    size_t words;
} Watched;

/* From malloc, so that it keeps nothing alive. The collector's lock guards it. */
static struct {
    Watched *items;
    size_t count;
    size_t capacity;
} watched;

static bool is_stressed;
static GC_on_collection_event_proc earlier_listener;

bool fa_is_stressed(void) {
    return is_stressed;
}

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

static void check(Watched item) {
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
    for (size_t i = 0; i < watched.count; i++) {
        check(watched.items[i]);
    }
    return unused;
}

static void forget_the_dead(void) {
    size_t kept = 0;
    for (size_t i = 0; i < watched.count; i++) {
        if (fa_is_marked(watched.items[i].object)) {
            watched.items[kept++] = watched.items[i];
        }
    }
    watched.count = kept;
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

static void *add_watched(void *item) {
    if (watched.count == watched.capacity) {
        watched.capacity = 2 * watched.capacity + 1;
        Watched *items = realloc(watched.items, watched.capacity * sizeof *items);
        if (items == NULL) {
            fa_out_of_memory();
        }
        watched.items = items;
    }
    watched.items[watched.count++] = *(const Watched *)item;
    return NULL;
}

void fa_watch_atomic(fa_value *object, size_t words) {
    memset(object, 0, words * sizeof *object);
    GC_call_with_alloc_lock(add_watched, &(Watched){object, words});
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
