/* What keeps an object alive and what does not, and that no live one is handed out again. */
#include "fandc/allocate.h"
#include "fandc/program.h"
#include "fandc/state.h"
#include "heap/heap.h"

#include <gc/gc.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define NOT_INLINED __attribute__((noinline))

enum {
    OBJECTS = 64,
    STALE_POINTERS = 4, /* as many as registers and dead stack slots may still hold */
    LARGE_WORDS = 5000,
    MIB = 1 << 20,
};

static int failures;
static GC_hidden_pointer watched[OBJECTS];
static volatile fa_value static_roots[OBJECTS];

static void expect(bool holds, const char *what) {
    if (!holds) {
        printf("failed: %s\n", what);
        failures++;
    }
}

/* Fills the slots with pointers, each `offset` bytes into a new watched object. */
NOT_INLINED static void watch_new_objects(volatile fa_value *slots, size_t words, size_t offset) {
    for (size_t i = 0; i < OBJECTS; i++) {
        fa_value *object = fa_allocate(words);
        memset(object, 0, words * sizeof *object);
        watched[i] = GC_HIDE_POINTER(object);
        slots[i] = fa_from_pointer(object) + offset;
    }
}

NOT_INLINED static size_t survivors(void) {
    GC_gcollect();
    size_t count = 0;
    for (size_t i = 0; i < OBJECTS; i++) {
        void *object = GC_REVEAL_POINTER(watched[i]);
        count += GC_base(object) != NULL && fa_is_marked(object);
    }
    return count;
}

NOT_INLINED static size_t survivors_held_by(volatile fa_value *slots, size_t words, size_t offset) {
    watch_new_objects(slots, words, offset);
    size_t count = survivors();
    GC_reachable_here(slots);
    return count;
}

static void test_static_data_and_the_heap_hold_tagged_pointers(void) {
    for (size_t tag = 0; tag < 16; tag++) {
        expect(survivors_held_by(static_roots, 2, tag) == OBJECTS, "static data is a root");
        expect(survivors_held_by(fa_allocate(OBJECTS), 1, tag) == OBJECTS, "the heap is scanned");
    }
}

static void test_the_stack_holds_pointers_to_any_part(void) {
    volatile fa_value slots[OBJECTS];
    expect(survivors_held_by(slots, 6, 47) == OBJECTS, "the end of a small object");
    size_t end = LARGE_WORDS * sizeof(fa_value) - 1;
    expect(survivors_held_by(slots, LARGE_WORDS, end) == OBJECTS, "the end of a large object");
}

static void test_what_holds_nothing(void) {
    if (!fa_is_stressed()) { /* where this is an error */
        expect(survivors_held_by(fa_allocate_atomic(OBJECTS), 2, 0) <= STALE_POINTERS,
               "atomic objects are not scanned");
    }
    fa_value *outside = calloc(OBJECTS, sizeof *outside);
    expect(survivors_held_by(outside, 2, 0) <= STALE_POINTERS, "malloc's memory is not scanned");
    free(outside);
}

/* The collector's own variables hold such addresses. */
static void test_the_address_of_a_page_holds_nothing(void) {
    bool starts_page = false;
    for (size_t i = 0; i < MIB / 256; i++) {
        starts_page |= fa_from_pointer(fa_allocate(i % 8 + 1)) % 4096 == 0;
    }
    expect(!starts_page, "no small object starts a page");
}

/* A collector that adds a byte to each object skips the last word. */
static void test_the_last_word_is_scanned(void) {
    fa_value *holders[OBJECTS];
    watch_new_objects(static_roots, 2, 0);
    for (size_t i = 0; i < OBJECTS; i++) {
        holders[i] = fa_allocate(i + 1);
        holders[i][0] = 0;
        holders[i][i] = static_roots[i];
        static_roots[i] = 0;
    }
    expect(survivors() == OBJECTS, "the last word of an object of any size is scanned");
    GC_reachable_here(holders);
}

/* Whether each of these frames still has its own object after a collection from the deepest. */
NOT_INLINED static bool frames_keep_objects(fa_value depth) {
    if (depth == 0) {
        GC_gcollect();
        for (size_t i = 0; i < MIB; i++) {
            fa_ref_new(0);
        }
        return true;
    }
    fa_value ref = fa_ref_new(depth);
    return frames_keep_objects(depth - 1) && fa_ref_get(ref) == depth;
}

/* As when a C function returns a pointer into the string that it was given. */
static void test_a_string_survives_being_copied_from_its_middle(void) {
    for (size_t i = 0; i < MIB / 8; i++) {
        const fa_string *whole = fa_to_pointer(fa_string_from_c("the first part, and the second"));
        const fa_string *part = fa_to_pointer(fa_string_from_c(strchr(whole->bytes, ',')));
        if (strcmp(part->bytes, ", and the second") != 0) {
            expect(false, "a pointer that only C code holds keeps its string");
            return;
        }
    }
}

static void test_no_object_is_handed_out_twice(void) {
    enum {
        COUNT = 3000
    };
    static fa_value *objects[COUNT];
    for (size_t i = 0; i < COUNT; i++) {
        objects[i] = fa_allocate_kind(i % 3 == 0 ? FA_SCANNED : FA_ATOMIC, 2);
        objects[i][0] = objects[i][1] = i;
        if (i % 100 == 0) {
            GC_gcollect();
        }
    }
    size_t intact = 0;
    for (size_t i = 0; i < COUNT; i++) {
        intact += objects[i][0] == i && objects[i][1] == i;
    }
    expect(intact == COUNT, "runs are still right after a collection");
}

static void test_bytes_are_counted_exactly_and_garbage_is_reused(void) {
    enum {
        PAIRS = 16 * MIB
    };
    int64_t before = fa_bytes_allocated();
    size_t heap_before = GC_get_heap_size();
    for (size_t i = 0; i < PAIRS; i++) {
        fa_ref_new(i);
    }
    expect(fa_bytes_allocated() - before == (int64_t)PAIRS * 16, "allocation is counted exactly");
    expect(GC_get_heap_size() < heap_before + (size_t)40 * MIB, "the heap follows the live data");
}

static void run_tests(void) {
    test_bytes_are_counted_exactly_and_garbage_is_reused();
    test_static_data_and_the_heap_hold_tagged_pointers();
    test_the_stack_holds_pointers_to_any_part();
    test_what_holds_nothing();
    test_the_address_of_a_page_holds_nothing();
    test_the_last_word_is_scanned();
    test_a_string_survives_being_copied_from_its_middle();
    test_no_object_is_handed_out_twice();
    expect(frames_keep_objects(MIB), "the whole of the switched stack is scanned");
}

static void run_again(void) {
    test_the_stack_holds_pointers_to_any_part();
}

int main(int argc, char **argv) {
    fa_main(argc, argv, run_tests);
    fa_main(argc, argv, run_again);
    return failures == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
