/* What emitted C has to say to the C compiler, beyond standard C. */
#ifndef FANDC_GENERATED_H
#define FANDC_GENERATED_H

#include "value.h"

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

#endif
