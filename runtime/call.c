/* The slow paths of the calling convention: partial application, calls with arguments to spare,
 * marked wrappers, and the first use of a lazy cell. */
#include "fandc.h"

#include "foreign/sharing.h"

#include <string.h>

enum {
    REGISTER_ARGUMENTS = FA_REGISTER_WORDS - 1, /* the closure takes one register */
    MOST_ARGUMENTS = REGISTER_ARGUMENTS + FA_SPILL_WORDS,
    WIPED_BYTES = 768,
};

/* A partial application is a closure that holds a function and its first arguments. */
enum {
    PARTIAL_FUNCTION = 1,
    PARTIAL_ARGUMENTS = 2,
};

fa_value fa_spill[FA_SPILL_WORDS];
size_t fa_adapted_count;

/* Static, since an array on the stack would keep gcc from making a tail call. It is cleared
 * after each use, or it would keep its values alive. */
static fa_value arguments[MOST_ARGUMENTS + REGISTER_ARGUMENTS];

static void store_arguments(size_t start, fa_value first, fa_value second, fa_value third,
                            fa_value fourth, fa_value fifth) {
    arguments[start] = first;
    arguments[start + 1] = second;
    arguments[start + 2] = third;
    arguments[start + 3] = fourth;
    arguments[start + 4] = fifth;
}

FA_TAIL_CALLER static fa_value complete_partial(fa_value partial, fa_value first, fa_value second,
                                                fa_value third, fa_value fourth, fa_value fifth) {
    fa_value closure = FA_FIELDS(partial)[PARTIAL_FUNCTION];
    const fa_function *function = fa_function_of(closure);
    size_t held = function->arity - fa_function_of(partial)->arity;

    for (size_t i = 0; i < held; i++) {
        arguments[i] = FA_FIELDS(partial)[PARTIAL_ARGUMENTS + i];
    }
    store_arguments(held, first, second, third, fourth, fifth);
    for (size_t i = held + REGISTER_ARGUMENTS; i < function->arity; i++) {
        arguments[i] = fa_spill[i - held - REGISTER_ARGUMENTS];
    }
    for (size_t i = REGISTER_ARGUMENTS; i < function->arity; i++) {
        fa_spill[i - REGISTER_ARGUMENTS] = arguments[i];
    }
    first = arguments[0];
    second = arguments[1];
    third = arguments[2];
    fourth = arguments[3];
    fifth = arguments[4];
    for (size_t i = 0; i < function->arity; i++) {
        arguments[i] = 0;
    }
    FA_TAIL return function->code(closure, first, second, third, fourth, fifth);
}

/* The common cases, where all the arguments fit in registers. */

FA_TAIL_CALLER static fa_value complete_after_one(fa_value partial, fa_value first, fa_value second,
                                                  fa_value third, fa_value fourth, fa_value fifth) {
    (void)fifth;
    fa_value closure = FA_FIELDS(partial)[PARTIAL_FUNCTION];
    const fa_value *held = &FA_FIELDS(partial)[PARTIAL_ARGUMENTS];
    FA_TAIL return fa_function_of(closure)->code(closure, held[0], first, second, third, fourth);
}

FA_TAIL_CALLER static fa_value complete_after_two(fa_value partial, fa_value first, fa_value second,
                                                  fa_value third, fa_value fourth, fa_value fifth) {
    (void)fourth;
    (void)fifth;
    fa_value closure = FA_FIELDS(partial)[PARTIAL_FUNCTION];
    const fa_value *held = &FA_FIELDS(partial)[PARTIAL_ARGUMENTS];
    FA_TAIL return fa_function_of(closure)->code(closure, held[0], held[1], first, second, third);
}

static const fa_function *partial_function(size_t held, size_t missing) {
    static const fa_function after_one[] = {{complete_after_one, 1},
                                            {complete_after_one, 2},
                                            {complete_after_one, 3},
                                            {complete_after_one, 4}};
    static const fa_function after_two[] = {
        {complete_after_two, 1}, {complete_after_two, 2}, {complete_after_two, 3}};
    static fa_function others[MOST_ARGUMENTS];
    if (held <= 2 && held + missing <= REGISTER_ARGUMENTS) {
        return held == 1 ? &after_one[missing - 1] : &after_two[missing - 1];
    }
    others[missing] = (fa_function){complete_partial, missing};
    return &others[missing];
}

/* Applies a closure to the first `count` of `arguments`, which are too few. */
static fa_value make_partial(fa_value closure, size_t count) {
    fa_value *partial = fa_allocate_kind(FA_IMMUTABLE, PARTIAL_ARGUMENTS + count);
    partial[0] = fa_from_pointer(partial_function(count, fa_function_of(closure)->arity - count));
    partial[PARTIAL_FUNCTION] = closure;
    for (size_t i = 0; i < count; i++) {
        partial[PARTIAL_ARGUMENTS + i] = arguments[i];
    }
    store_arguments(0, 0, 0, 0, 0, 0);
    return fa_from_pointer(partial);
}

FA_TAIL_CALLER fa_value fa_adapt(fa_value closure, fa_value first, fa_value second, fa_value third,
                                 fa_value fourth, fa_value fifth) {
    const fa_function *function = fa_function_of(closure);
    size_t count = fa_adapted_count;
    if (count < function->arity) {
        store_arguments(0, first, second, third, fourth, fifth);
        return make_partial(closure, count);
    }

    /* The spare arguments wait in the frame, and are cleared there, since they may be streams. */
    size_t taken = function->arity;
    volatile fa_value next = taken == 1 ? second : taken == 2 ? third : taken == 3 ? fourth : fifth;
    volatile fa_value then = taken == 1 ? third : taken == 2 ? fourth : fifth;
    volatile fa_value later = taken == 1 ? fourth : fifth;
    volatile fa_value last = fifth;
    fa_probe_stack();
    fa_value result = function->code(closure, first, second, third, fourth, fifth);
    first = next;
    second = then;
    third = later;
    fourth = last;
    /* NOLINTNEXTLINE(clang-analyzer-deadcode.DeadStores): it is for the collector */
    next = then = later = last = 0;
    FA_TAIL return fa_code_for(result, count - taken)(result, first, second, third, fourth, 0);
}

/* A marked wrapper is a closure that passes its argument on to the wrapper itself. */
enum {
    MARKED_WRAPPER = 1,
    MARKED_ORIGINAL,
    MARKED_MARK,
    MARKED_WORDS,
};

FA_TAIL_CALLER static fa_value call_marked(fa_value marked, fa_value first, fa_value second,
                                           fa_value third, fa_value fourth, fa_value fifth) {
    fa_value wrapper = FA_FIELDS(marked)[MARKED_WRAPPER];
    FA_TAIL return fa_code_for(wrapper, 1)(wrapper, first, second, third, fourth, fifth);
}

static const fa_function marked_function = {call_marked, 1};

static fa_value make_marked(fa_value wrapper, fa_value original, fa_value mark) {
    fa_value *marked = fa_take(FA_IMMUTABLE, MARKED_WORDS);
    marked[0] = fa_from_pointer(&marked_function);
    marked[MARKED_WRAPPER] = wrapper;
    marked[MARKED_ORIGINAL] = original;
    marked[MARKED_MARK] = mark;
    return fa_from_pointer(marked);
}

/* What lies under the wrapper with that mark, or 0. */
static fa_value find_original(fa_value value, fa_value sought, bool is_cell) {
    for (;;) {
        fa_value closure = is_cell ? FA_FIELDS(value)[0] : value;
        if (closure <= FA_CELL_BUSY || fa_function_of(closure) != &marked_function) {
            return 0;
        }
        value = FA_FIELDS(closure)[MARKED_ORIGINAL];
        if (FA_FIELDS(closure)[MARKED_MARK] == sought) {
            return value;
        }
        if (sought % 2 == 0 || FA_FIELDS(closure)[MARKED_MARK] % 2 == 0) {
            return 0;
        }
    }
}

fa_value fa_wrap(fa_value wrapper, fa_value original, fa_value mark, fa_value sought) {
    fa_value found = find_original(original, sought, false);
    return found != 0 ? found : make_marked(wrapper, original, mark);
}

fa_value fa_wrap_cell(fa_value wrapper, fa_value original, fa_value mark, fa_value sought) {
    fa_value found = find_original(original, sought, true);
    if (found == 0 && FA_FIELDS(wrapper)[0] > FA_CELL_BUSY) {
        FA_FIELDS(wrapper)[0] = make_marked(FA_FIELDS(wrapper)[0], original, mark);
    }
    return found != 0 ? found : wrapper;
}

/* Where the program asked for the cell that is being computed. */
static _Thread_local const char *latest_use;

typedef struct {
    fa_undo undo;
    fa_value cell;
    fa_value closure;
    const char *outer_use;
} Computation;

static void abandon(const fa_undo *undo) {
    const Computation *computation = (const Computation *)undo;
    FA_FIELDS(computation->cell)[0] = computation->closure;
    latest_use = computation->outer_use;
}

/* Where an error may be caught, the closure has to be kept for another try. */
__attribute__((noinline)) static fa_value compute_undoably(fa_value cell, const char *outer_use) {
    fa_probe_stack();
    fa_value closure = FA_FIELDS(cell)[0];
    Computation computation = {{.run = abandon}, cell, closure, outer_use};
    fa_push_undo(&computation.undo);
    FA_FIELDS(cell)[0] = FA_CELL_BUSY;
    fa_value value = fa_code_for(closure, 1)(closure, FA_UNIT, 0, 0, 0, 0);
    fa_pop_undo(&computation.undo);
    fa_fill_cell(computation.cell, value);
    explicit_bzero(&computation, sizeof computation);
    latest_use = outer_use;
    return value;
}

/* The cell and its closure may be part of a stream. Neither outlasts a call in a register, which
 * callees would save in their own frames. */
fa_value fa_compute_cell(fa_value cell, const char *position) {
    volatile fa_value waiting = cell;
    if (fa_sharing != NULL) {
        fa_sharing->claim_cell(waiting);
        if (FA_FIELDS(waiting)[0] == FA_CELL_READY) {
            return FA_FIELDS(waiting)[1];
        }
    }
    const char *outer_use = latest_use;
    const char *use = position == NULL ? outer_use : position;
    if (FA_FIELDS(waiting)[0] == FA_CELL_BUSY) {
        fa_runtime_error(use, "this value is needed to compute itself");
    }
    latest_use = use;
    if (fa_is_trying()) {
        return compute_undoably(waiting, outer_use);
    }
    fa_value closure = FA_FIELDS(waiting)[0];
    FA_FIELDS(waiting)[0] = FA_CELL_BUSY;
    fa_value value = fa_code_for(closure, 1)(closure, FA_UNIT, 0, 0, 0, 0);
    fa_fill_cell(waiting, value);
    waiting = 0; /* NOLINT(clang-analyzer-deadcode.DeadStores): it is for the collector */
    latest_use = outer_use;
    return value;
}

__attribute__((noinline)) void fa_wipe_stack(void) {
    char area[WIPED_BYTES];
    explicit_bzero(area, sizeof area);

    /* A saved frame pointer fills the word that would otherwise be left above the area. */
    __asm__ volatile("" : : "r"(__builtin_frame_address(0)));
}

fa_value fa_box(fa_value number) {
    return fa_new1(FA_ATOMIC, number);
}

fa_value fa_copy(fa_value kind, fa_value product, fa_value words) {
    fa_value *copy = fa_allocate_kind((fa_kind)kind, words);
    memcpy(copy, FA_FIELDS(product), words * sizeof *copy);
    return fa_from_pointer(copy);
}

fa_value fa_follow(fa_value product, size_t index, size_t times) {
    for (size_t i = 0; i < times; i++) {
        product = FA_FIELDS(product)[index];
    }
    return product;
}
