/* The calling convention, closures and lazy cells.
 *
 * A C function that must make tail calls takes at most six words, so that its arguments fit in
 * registers and a callee can reuse its frame. Further arguments, and results that are not returned,
 * pass through fa_spill. */
#ifndef FANDC_CALL_H
#define FANDC_CALL_H

#include "object.h"
#include "value.h"

#include <stddef.h>

enum {
    FA_REGISTER_WORDS = 6,
    FA_SPILL_WORDS = 64,
};

extern fa_value fa_spill[FA_SPILL_WORDS];

typedef struct {
    fa_value first;
    fa_value second;
} fa_pair;

/* Tail calls take no stack, whatever the C compiler's flags. A function that may be part of an
 * endless chain of them is marked FA_TAIL_CALLER, and each such call is marked FA_TAIL. */
#ifdef __clang__
#define FA_TAIL_CALLER
#define FA_TAIL __attribute__((musttail))
#else
#define FA_TAIL_CALLER __attribute__((optimize("O2", "optimize-sibling-calls")))
#define FA_TAIL
#endif

/* Closures.
 *
 * A closure is a pointer to an fa_function, then the values that it captures. Its code gets the
 * closure and exactly `arity` arguments; the registers left over hold anything. */

typedef fa_value fa_code(fa_value closure, fa_value, fa_value, fa_value, fa_value, fa_value);

typedef struct {
    fa_code *code;
    size_t arity;
} fa_function;

static inline const fa_function *fa_function_of(fa_value closure) {
    return (const fa_function *)fa_to_pointer(FA_FIELDS(closure)[0]);
}

/* Stands in for code that is given too few arguments or too many: fa_adapted_count of them. */
fa_code fa_adapt;
extern size_t fa_adapted_count;

/* The code to call at once with a closure and `count` arguments, from one to five. */
static inline fa_code *fa_code_for(fa_value closure, size_t count) {
    const fa_function *function = fa_function_of(closure);
    if (__builtin_expect(function->arity == count, 1)) {
        return function->code;
    }
    fa_adapted_count = count;
    return fa_adapt;
}

/* Lazy cells.
 *
 * A cell is a state and a value. Any state but these is the closure that computes the value. */

enum {
    FA_CELL_GIVEN =
        0, /* ready, with a value that is older than the cell and so cannot lead to it */
    FA_CELL_READY = 1,
    FA_CELL_BUSY = 2,
};

/* A conversion has no position, and takes that of the use which led to it. */
fa_value fa_compute_cell(fa_value cell, const char *position);

static inline fa_value fa_force(fa_value cell, const char *position) {
    if (__builtin_expect((uint64_t)FA_FIELDS(cell)[0] <= FA_CELL_READY, 1)) {
        return FA_FIELDS(cell)[1];
    }
    return fa_compute_cell(cell, position);
}

static inline void fa_fill_cell(fa_value cell, fa_value value) {
    FA_FIELDS(cell)[0] = FA_CELL_READY;
    FA_FIELDS(cell)[1] = value;
}

/* Wrappers that can be taken off.
 *
 * `wrapper` is a conversion of `original`. If that was itself made here with `sought` as its mark,
 * the result is what it was made from. Otherwise it is the wrapper, with a record of its original
 * and its mark. An odd mark is sought under other odd ones too. An even one is of a generic
 * conversion, which may change a value and leave its type the same. */

fa_value fa_wrap(fa_value wrapper, fa_value original, fa_value mark, fa_value sought);

/* The same for cells. The record is kept until the cell is computed. */
fa_value fa_wrap_cell(fa_value wrapper, fa_value original, fa_value mark, fa_value sought);

#endif
