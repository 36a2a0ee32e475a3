/* The runtime's marks stay right in each way that the collector can be made to work.
 *
 * A test builds data, collects, writes over all that is thought dead, and reads the data again. */
#define GC_THREADS
#define GC_NO_THREAD_REDIRECTS

#include "fandc/object.h"
#include "fandc/program.h"
#include "heap/heap.h"

#include <gc/gc.h>
#include <gc/gc_mark.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

#define NOT_INLINED __attribute__((noinline))

enum {
    LEAVES = 40, /* of a node, whose last word is the next node */
    LARGE_WORDS = 300,
    SHORT_CHAIN = 300,
    LONG_CHAIN = 30000, /* leaves more objects waiting than the runtime's stack holds */
    MANY_ROOTS = 20000, /* more than the collector's stack holds at first */
    MIB = 1 << 20,
};

typedef fa_value *Maker(void);

static int failures;

static void expect(bool holds, const char *what) {
    if (!holds) {
        printf("failed: %s\n", what);
        failures++;
    }
}

static fa_value *small_node(void) {
    return fa_allocate(LEAVES + 1);
}

/* By turns the runtime's small object, its large one, and one of C's own. */
static fa_value *mixed_node(void) {
    static size_t count;
    switch (count++ % 3) {
    case 0:
        return small_node();
    case 1:
        return fa_allocate(LARGE_WORDS);
    default:
        return GC_malloc((LEAVES + 1) * sizeof(fa_value));
    }
}

/* Its number lies behind the third word, which is in a granule of its own. */
static fa_value leaf(size_t number) {
    return fa_new3(FA_SCANNED, 0, 0, fa_new1(FA_ATOMIC, number));
}

static size_t number_of(fa_value leaf) {
    return FA_FIELDS(FA_FIELDS(leaf)[2])[0];
}

NOT_INLINED static fa_value chain(size_t length, Maker *make) {
    fa_value first = 0;
    for (size_t number = 0; number < length; number++) {
        fa_value *node = make();
        node[LEAVES] = first;
        for (size_t i = 0; i < LEAVES; i++) {
            node[i] = leaf(number);
        }
        first = fa_from_pointer(node);
    }
    return first;
}

/* Free room is handed out before the heap grows, so this fills it all. */
NOT_INLINED static void write_over_the_dead(void) {
    size_t bytes = fa_is_stressed() ? MIB / 16 : GC_get_heap_size();
    for (size_t done = 0; done < bytes; done += 48) {
        fa_new3(FA_SCANNED, 1, 1, 1);
        fa_new1(FA_ATOMIC, SIZE_MAX);
    }
}

NOT_INLINED static bool is_whole(fa_value node, size_t length) {
    write_over_the_dead();
    for (; length > 0; length--, node = FA_FIELDS(node)[LEAVES]) {
        for (size_t i = 0; i < LEAVES; i++) {
            if (number_of(FA_FIELDS(node)[i]) != length - 1) {
                return false;
            }
        }
    }
    return node == 0;
}

static bool survives(size_t length, Maker *make) {
    fa_value first = chain(length, make);
    GC_gcollect();
    return is_whole(first, length);
}

static bool many_roots_survive(void) {
    volatile fa_value roots[MANY_ROOTS];
    GC_disable();
    for (size_t i = 0; i < MANY_ROOTS; i++) {
        roots[i] = leaf(i);
    }
    fa_value first = chain(SHORT_CHAIN, mixed_node);
    GC_enable();
    GC_gcollect();
    bool holds = is_whole(first, SHORT_CHAIN);
    for (size_t i = 0; i < MANY_ROOTS; i++) {
        holds = holds && number_of(roots[i]) == i;
    }
    return holds;
}

/* So many that the collector marks from them before it asks for the other roots. */
static bool uncollectable_roots_survive(void) {
    enum {
        COUNT = 8 * MANY_ROOTS
    };
    fa_value **holders = malloc(COUNT * sizeof *holders);
    for (size_t i = 0; i < COUNT; i++) {
        holders[i] = GC_malloc_uncollectable(sizeof(fa_value));
        *holders[i] = leaf(i);
    }
    GC_gcollect();
    write_over_the_dead();
    bool holds = true;
    for (size_t i = 0; i < COUNT; i++) {
        holds = holds && number_of(*holders[i]) == i;
        GC_free(holders[i]);
    }
    free(holders);
    return holds;
}

static GC_push_other_roots_proc push_earlier_roots;
static bool has_pushed_roots;

static void note_roots(void) {
    push_earlier_roots();
    has_pushed_roots = true;
}

static int stops_after_roots(void) {
    return has_pushed_roots;
}

static bool survives_an_abandoned_collection(void) {
    fa_value first = chain(SHORT_CHAIN, small_node);
    push_earlier_roots = GC_get_push_other_roots();
    GC_set_push_other_roots(note_roots);
    bool is_abandoned = GC_try_to_collect(stops_after_roots) == 0;
    GC_set_push_other_roots(push_earlier_roots);
    return is_abandoned && is_whole(first, SHORT_CHAIN);
}

static size_t finalised;

static void finalise(void *object, void *unused) {
    (void)unused;
    finalised += is_whole(*(const fa_value *)object, 3);
}

NOT_INLINED static void drop_finalisable(void) {
    fa_value *holder = GC_malloc(sizeof *holder);
    *holder = chain(3, small_node);
    GC_register_finalizer(holder, finalise, NULL, NULL, NULL);
}

/* What only a dead object of C's holds is marked after all the rest. */
static bool a_finaliser_finds_its_data(void) {
    GC_set_finalize_on_demand(1);
    for (size_t i = 0; i < 4; i++) {
        drop_finalisable();
    }
    GC_gcollect();
    size_t count = (size_t)GC_invoke_finalizers();
    return count > 0 && finalised == count;
}

static void run_tests(void) {
    expect(many_roots_survive(), "the collector's stack overflows");
    expect(survives(SHORT_CHAIN, mixed_node), "pointers lead in and out of the blocks");
    expect(survives_an_abandoned_collection(), "a collection is abandoned");
    expect(a_finaliser_finds_its_data(), "a finaliser reads the runtime's objects");
    if (!fa_is_stressed()) { /* where these would take minutes */
        expect(uncollectable_roots_survive(), "marking begins before the roots are asked for");
        expect(survives(LONG_CHAIN, small_node), "the runtime's stack overflows");
    }
    GC_start_mark_threads();
    expect(survives(SHORT_CHAIN, mixed_node), "several threads mark");
}

int main(int argc, char **argv) {
    fa_main(argc, argv, run_tests);
    return failures == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
