/* What emitted C has to say to the C compiler, beyond standard C. */
#ifndef FANDC_GENERATED_H
#define FANDC_GENERATED_H

#include "object.h"
#include "trail.h"
#include "value.h"

#include <stdbool.h>

/* Follows a recursive call that the C compiler might otherwise turn into a loop, which would make a
 * runaway recursion hang instead of overflowing the stack. */
#define FA_KEEP_FRAME() __asm__ volatile("")

/* For code that handles lazy streams, and must leave no dead pointer to one. A variable's last
 * value is hidden on its way into a call, so that the variable can be cleared first. And without
 * optimisation even the smallest helper leaves its arguments below the stack pointer, where they
 * would show through the gaps in later frames. */
#define FA_HIDE(value) (~(value))
#define FA_REVEAL(hidden) (~(hidden))
#ifdef __OPTIMIZE__
#define FA_WIPE_UNOPTIMISED() ((void)0)
#else
#define FA_WIPE_UNOPTIMISED() fa_wipe_stack()
#endif

/* On such a variable of an FA_TAIL_CALLER, if it outlasts no call. Without optimisation it does all
 * the same, since gcc gives that function registers but inlines no helper there. */
#ifdef __OPTIMIZE__
#define FA_PINNED
#else
#define FA_PINNED volatile
#endif

/* Tests of whether an allocation, or fa_pack, will stay off its slow path, and the forms to use
 * then. These are inlined whole, even where the C compiler would not choose to. */

#define FA_CALLS_NOTHING __attribute__((always_inline, flatten))

FA_CALLS_NOTHING static inline bool fa_has_room(fa_kind kind, size_t words) {
    size_t granules = (words + FA_GRANULE_WORDS - 1) / FA_GRANULE_WORDS;
    if (granules >= FA_SIZE_CLASSES) {
        return false;
    }
    const fa_run *run = &fa_runs[kind][granules];
    return __builtin_expect(run->next != run->limit, 1);
}

FA_CALLS_NOTHING static inline fa_value *fa_allocate_quickly(fa_kind kind, size_t words) {
    return fa_allocate_kind(kind, words);
}

FA_CALLS_NOTHING static inline bool fa_can_pack(fa_value number) {
    int64_t shifted;
    bool overflows = __builtin_mul_overflow(fa_to_int(number), INT64_C(2) << FA_TAG_BITS, &shifted);
    return __builtin_expect(!overflows, 1);
}

FA_CALLS_NOTHING static inline fa_value fa_pack_quickly(fa_value tag, fa_value number) {
    return fa_pack(tag, number);
}

/* Clears the stack just below its caller's frame. */
void fa_wipe_stack(void);

/* On a function that is not to be inlined, and on one that is not worth optimising. */
#define FA_SEPARATE __attribute__((noinline))
#ifdef __clang__
#define FA_RUNS_ONCE __attribute__((noinline, optnone))
#else
#define FA_RUNS_ONCE __attribute__((noinline, optimize("O0")))
#endif

/* On a recursive function that is worth inlining in itself. clang never does that. */
#ifdef __clang__
#define FA_UNFOLDED
#else
#define FA_UNFOLDED inline
#endif

/* Parameters go unused where they pad a prototype, and a variable may only be cleared. A program is
 * free to run for ever, or to compare a thing with itself. And gcc, which cannot see that a tag
 * rules out a path, finds fault with the fields that would be read there. */
// clang-format off
#define FA_GENERATED_CODE                                       \
    _Pragma("GCC diagnostic ignored \"-Wpragmas\"")             \
    _Pragma("GCC diagnostic ignored \"-Wunused-parameter\"")    \
    _Pragma("GCC diagnostic ignored \"-Wunused-but-set-parameter\"") \
    _Pragma("GCC diagnostic ignored \"-Wunused-but-set-variable\"") \
    _Pragma("GCC diagnostic ignored \"-Winfinite-recursion\"")  \
    _Pragma("GCC diagnostic ignored \"-Wreturn-type\"")         \
    _Pragma("GCC diagnostic ignored \"-Wtautological-compare\"") \
    _Pragma("GCC diagnostic ignored \"-Warray-bounds\"")
// clang-format on

/* On a variable that is there only for a debugger, which knows a character by this type's name. */
#define FA_TWIN __attribute__((unused))
typedef __CHAR32_TYPE__ char32_t;

#define FA_UNREACHABLE() __builtin_unreachable()

/* For an index into a table whose last entry stands for all that would follow. */
static inline fa_value fa_at_most(fa_value index, fa_value last) {
    return index < last ? index : last;
}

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

#endif
