/* Typed and untyped code agree on an array of records, whether or not it is flat. */
#include "fandc/program.h"
#include "fandc/state.h"

#include <stdio.h>
#include <stdlib.h>

enum {
    LENGTH = 5,
    WIDTH = 4,
};

static int failures;

static void expect(bool holds, const char *what) {
    if (!holds) {
        printf("failed: %s\n", what);
        failures++;
    }
}

/* Of (a, (b, c), d). */
static fa_value nested_layout(void) {
    static const fa_value digits[] = {FA_LAYOUT_OPEN, FA_LAYOUT_WORD, FA_LAYOUT_OPEN,
                                      FA_LAYOUT_WORD, FA_LAYOUT_WORD, FA_LAYOUT_CLOSE,
                                      FA_LAYOUT_WORD, FA_LAYOUT_CLOSE};
    fa_value layout = FA_SCALAR_ELEMENTS;
    for (size_t i = 0; i < sizeof digits / sizeof *digits; i++) {
        layout |= digits[i] << (i + 1) * FA_LAYOUT_DIGIT_BITS;
    }
    return layout;
}

/* (first, (first + 1, first + 2), first + 3) */
static fa_value record_from(fa_value first) {
    fa_value *inner = fa_allocate(2);
    inner[0] = first + 1;
    inner[1] = first + 2;
    fa_value *outer = fa_allocate(3);
    outer[0] = first;
    outer[1] = fa_from_pointer(inner);
    outer[2] = first + 3;
    return fa_from_pointer(outer);
}

static bool holds_record(fa_value array, size_t index, fa_value first) {
    const fa_value *outer = fa_to_pointer(fa_array_get(array, index, NULL));
    const fa_value *inner = fa_to_pointer(outer[1]);
    fa_value boxed[WIDTH] = {outer[0], inner[0], inner[1], outer[2]};
    const fa_value *flat = fa_to_pointer(fa_array_read_record(array, index, nested_layout(), NULL));
    bool holds = true;
    for (size_t i = 0; i < WIDTH; i++) {
        holds = holds && boxed[i] == first + i && flat[i] == first + i;
    }
    return holds;
}

static void test_records(fa_value elements) {
    fa_value array = fa_array_make_of(elements, LENGTH, record_from(10), NULL);
    fa_array_set(array, 1, record_from(20), NULL);
    fa_value *words = fa_to_pointer(fa_array_open_record(array, 3, nested_layout(), NULL));
    for (size_t i = 0; i < WIDTH; i++) {
        words[i] = 30 + i;
    }
    fa_array_close_record(array, 3, nested_layout());

    static const fa_value firsts[LENGTH] = {10, 20, 10, 30, 10};
    expect(fa_array_length(array) == LENGTH, "the length counts records");
    for (size_t i = 0; i < LENGTH; i++) {
        expect(holds_record(array, i, firsts[i]), "each element holds what was stored last");
    }
    expect(fa_array_length(fa_array_make_of(elements, 0, FA_UNIT, NULL)) == 0,
           "an empty array does not look at its element");
}

static void run_tests(void) {
    test_records(nested_layout());
    test_records(FA_ANY_ELEMENTS);
}

int main(int argc, char **argv) {
    fa_main(argc, argv, run_tests);
    return failures == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
