/* The calling convention, and the objects that compiled code builds.
 *
 * A C function that must make tail calls takes at most six words, so that its arguments fit in
 * registers and a callee can reuse its frame. Further arguments, and results that are not returned,
 * pass through fa_spill. */
#ifndef FANDC_CALL_H
#define FANDC_CALL_H

#include "allocate.h"
#include "program.h"
#include "value.h"

#include <stddef.h>

enum {
    FA_REGISTER_WORDS = 6,
    FA_SPILL_WORDS = 64,
    FA_TAG_MASK = 15, /* objects are aligned to 16 bytes, which leaves four bits for a tag */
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

/* Follows a recursive call that the C compiler might otherwise turn into a loop, which would make a
 * runaway recursion hang instead of overflowing the stack. */
#define FA_KEEP_FRAME() __asm__ volatile("")

/* On a function that is not to be inlined, and on one that is not worth optimising. */
#define FA_SEPARATE __attribute__((noinline))
#ifdef __clang__
#define FA_RUNS_ONCE __attribute__((noinline, optnone))
#else
#define FA_RUNS_ONCE __attribute__((noinline, optimize("O0")))
#endif

/* Parameters go unused where they pad a prototype. A program is free to run for ever, or to compare
 * a thing with itself. And gcc, which cannot see that a tag rules out a path, finds fault with the
 * fields that would be read there. */
// clang-format off
#define FA_GENERATED_CODE                                       \
    _Pragma("GCC diagnostic ignored \"-Wpragmas\"")             \
    _Pragma("GCC diagnostic ignored \"-Wunused-parameter\"")    \
    _Pragma("GCC diagnostic ignored \"-Winfinite-recursion\"")  \
    _Pragma("GCC diagnostic ignored \"-Wreturn-type\"")         \
    _Pragma("GCC diagnostic ignored \"-Wtautological-compare\"") \
    _Pragma("GCC diagnostic ignored \"-Warray-bounds\"")
// clang-format on

#define FA_UNREACHABLE() __builtin_unreachable()

/* Binds a declaration to a C function without using its name, which a header may have taken. */
// NOLINTNEXTLINE(bugprone-macro-parentheses): string literals join only when side by side
#define FA_SYMBOL(name) __asm__(FA_QUOTE(__USER_LABEL_PREFIX__) name)
#define FA_QUOTE(macro) FA_QUOTE_TEXT(macro)
#define FA_QUOTE_TEXT(text) #text

/* A pointer as a value, in a form that may initialise static data. */
#define FA_ADDRESS(object) ((fa_value)(&(object)))

static inline const char *fa_string_to_c(fa_value string) {
    return ((const fa_string *)fa_to_pointer(string))->bytes;
}

/* Products and data.
 *
 * A product is its fields and nothing else. In a type of up to 16 constructors, one without fields
 * is its tag, and one with fields is a pointer plus its tag. In a larger type, one without fields
 * is twice its tag plus one, and one with fields has its tag in its first word. */

#define FA_FIELDS(object) ((fa_value *)(object))
#define FA_TAG(data) ((data)&FA_TAG_MASK)

static inline fa_value fa_header_tag(fa_value data) {
    return (data & 1U) != 0 ? data >> 1U : FA_FIELDS(data)[0];
}

/* New objects of a few words. */

static inline fa_value fa_new1(fa_kind kind, fa_value first) {
    fa_value *object = fa_allocate_kind(kind, 1);
    object[0] = first;
    return (fa_value)object;
}

static inline fa_value fa_new2(fa_kind kind, fa_value first, fa_value second) {
    fa_value *object = fa_allocate_kind(kind, 2);
    object[0] = first;
    object[1] = second;
    return (fa_value)object;
}

static inline fa_value fa_new3(fa_kind kind, fa_value first, fa_value second, fa_value third) {
    fa_value *object = fa_allocate_kind(kind, 3);
    object[0] = first;
    object[1] = second;
    object[2] = third;
    return (fa_value)object;
}

/* Takes the same field again and again, as on the way into a long merge. */
fa_value fa_follow(fa_value product, size_t index, size_t times);

/* The variables that the pieces of a long function share. */

static inline fa_value fa_frame(fa_value words) {
    return fa_from_pointer(fa_allocate(words));
}

static inline fa_value fa_save(fa_value frame, fa_value index, fa_value value) {
    FA_FIELDS(frame)[index] = value;
    return FA_UNIT;
}

/* Recursion under a constructor, made a loop. It adds to a chain of objects at the gap that the
 * last one left, and counts the frames that it would have taken. */

static inline fa_value fa_link(fa_value first, fa_value gap, fa_value value) {
    if (gap == 0) {
        return value;
    }
    *FA_FIELDS(gap) = value;
    return first;
}

static inline fa_value fa_deepen(fa_value depth) {
    depth += 2 * sizeof(fa_value);
    if (__builtin_expect(depth > fa_stack_size, 0)) {
        fa_stack_overflow();
    }
    return depth;
}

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

static inline fa_value fa_takes_fewer(fa_value closure, fa_value count) {
    return __builtin_expect(fa_function_of(closure)->arity < count, 0) != 0;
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
 * A cell is a state and a value. Any state but these two is the closure that computes the value. */

enum {
    FA_CELL_READY = 0,
    FA_CELL_BUSY = 1,
};

fa_value fa_compute_cell(fa_value cell, const char *position);

static inline fa_value fa_force(fa_value cell, const char *position) {
    if (__builtin_expect(FA_FIELDS(cell)[0] == FA_CELL_READY, 1)) {
        return FA_FIELDS(cell)[1];
    }
    return fa_compute_cell(cell, position);
}

static inline void fa_fill_cell(fa_value cell, fa_value value) {
    FA_FIELDS(cell)[0] = FA_CELL_READY;
    FA_FIELDS(cell)[1] = value;
}

#endif
