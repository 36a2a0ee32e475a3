/* For the end of the emitted C, where the program's C headers are included and values are converted
 * for them. It follows <fandc.h>.
 *
 * A header may define any macro, so the code after it says nothing but names that start with fa_.
 * Whatever has to name a member of a struct is a function here. */
#ifndef FANDC_BRIDGE_H
#define FANDC_BRIDGE_H

#include "allocate.h"
#include "foreign.h"
#include "generated.h"
#include "object.h"
#include "program.h"
#include "state.h"
#include "value.h"

/* Option, as the compiler lays it out. */

#define FA_NONE ((fa_value)1)

static inline fa_value fa_some(fa_value value) {
    return fa_new1(FA_SCANNED, value);
}

static inline fa_value fa_get_some(fa_value option) {
    return fa_unpack(0, option);
}

/* Checks. Each gives back its value, and `subject` says in a message what that is. */

static inline fa_value fa_not_null(fa_value address, const char *subject, const char *position) {
    if (address == 0) {
        fa_runtime_error(position, "%s is NULL", subject);
    }
    return address;
}

static inline fa_value fa_without_zero(fa_value string, const char *subject, const char *position) {
    const fa_string *text = fa_to_pointer(string);
    if (__builtin_strlen(text->bytes) != text->length) {
        fa_runtime_error(position, "%s holds a zero byte, where C would take it to end", subject);
    }
    return string;
}

static inline fa_value fa_char_from_c(uint32_t code, const char *subject, const char *position) {
    if (code > 0x10FFFF) {
        fa_runtime_error(position, "%s is %d, which is no character", subject, (int)code);
    }
    return code;
}

static inline fa_value fa_defined(fa_value closure, const char *name, const char *position) {
    if (closure == 0) {
        fa_runtime_error(position, "C called `%s` before its definition had been reached", name);
    }
    return closure;
}

/* Cells */

/* Goes before and after a call in which C works on a cell's own words. It keeps the cell alive, and
 * stops the C compiler from assuming that a `double` is not one of them. */
static inline void fa_share(fa_value cell) {
    __asm__ volatile("" : : "r"(cell) : "memory");
}

/* Of an array of Ints or Doubles. */
static inline void *fa_elements_of(fa_value array) {
    return ((fa_array *)fa_to_pointer(array))->words;
}

/* For a copy of an array's elements. */
static inline void *fa_room_for(fa_value array, size_t element_size) {
    return fa_allocate_sequence(FA_ATOMIC, sizeof(fa_value), fa_array_length(array), element_size);
}

/* Callbacks */

static inline fa_callback fa_callback_of(fa_value closure, fa_c_function *entry) {
    return (fa_callback){.closure = closure, .entry = entry};
}

static inline fa_c_function *fa_pointer_of(const fa_callback *callback) {
    return callback->pointer;
}

/* The strings that callbacks have given to C, kept while any extern that may hold one runs. */
typedef struct {
    size_t externs;
    fa_value strings; /* a chain of pairs */
} fa_loans;

/* One such extern's call, which may end in an error. */
typedef struct {
    fa_undo undo;
    fa_loans *loans;
} fa_lender;

static inline void fa_settle_loans(const fa_undo *undo) {
    fa_loans *loans = ((const fa_lender *)undo)->loans;
    if (--loans->externs == 0) {
        loans->strings = 0;
    }
}

static inline void fa_begin_lending(fa_lender *lender, fa_loans *loans) {
    *lender = (fa_lender){.undo.run = fa_settle_loans, .loans = loans};
    loans->externs++;
    fa_push_undo(&lender->undo);
}

static inline const char *fa_lend(fa_loans *loans, fa_value string) {
    loans->strings = fa_new2(FA_SCANNED, string, loans->strings);
    return fa_string_to_c(string);
}

static inline void fa_end_lending(const fa_lender *lender) {
    fa_pop_undo(&lender->undo);
    fa_settle_loans(&lender->undo);
}

#define FA_EXPORTED __attribute__((__visibility__("default")))

/* The compiler has already judged whether the types fit. A header need not be written to the
 * warnings that are asked for, and the program may not need all of it. */
// clang-format off
#define FA_BRIDGE_CODE                                                  \
    _Pragma("GCC diagnostic ignored \"-Wunknown-warning-option\"")      \
    _Pragma("GCC diagnostic ignored \"-Wincompatible-pointer-types\"")  \
    _Pragma("GCC diagnostic ignored \"-Wdiscarded-qualifiers\"")        \
    _Pragma("GCC diagnostic ignored \"-Wpointer-sign\"")                \
    _Pragma("GCC diagnostic ignored \"-Wformat\"")                      \
    _Pragma("GCC diagnostic ignored \"-Wformat-security\"")             \
    _Pragma("GCC diagnostic ignored \"-Wformat-nonliteral\"")           \
    _Pragma("GCC diagnostic ignored \"-Wformat-overflow\"")             \
    _Pragma("GCC diagnostic ignored \"-Wformat-truncation\"")           \
    _Pragma("GCC diagnostic ignored \"-Wabsolute-value\"")              \
    _Pragma("GCC diagnostic ignored \"-Wconstant-conversion\"")         \
    _Pragma("GCC diagnostic ignored \"-Wliteral-conversion\"")          \
    _Pragma("GCC diagnostic ignored \"-Woverflow\"")                    \
    _Pragma("GCC diagnostic ignored \"-Wdeprecated-declarations\"")     \
    _Pragma("GCC diagnostic ignored \"-Wnonnull\"")                     \
    _Pragma("GCC diagnostic ignored \"-Wstringop-overflow\"")           \
    _Pragma("GCC diagnostic ignored \"-Wstringop-overread\"")           \
    _Pragma("GCC diagnostic ignored \"-Wmaybe-uninitialized\"")         \
    _Pragma("GCC diagnostic ignored \"-Wsign-compare\"")                \
    _Pragma("GCC diagnostic ignored \"-Wpedantic\"")                    \
    _Pragma("GCC diagnostic ignored \"-Wunused-function\"")             \
    _Pragma("GCC diagnostic ignored \"-Wunused-result\"")               \
    _Pragma("GCC diagnostic ignored \"-Wunused-value\"")                \
    _Pragma("GCC diagnostic ignored \"-Wunused-variable\"")
// clang-format on

/* Let a header be as it would at the top of a file: free to have its own `bool`, and to choose the
 * C library's features, although <stdbool.h> and <stdint.h> have been read. */
#undef bool
#undef true
#undef false
#undef __bool_true_false_are_defined
#undef _STDBOOL_H
#undef __STDBOOL_H
#undef _FEATURES_H
#if defined(__USE_POSIX_IMPLICITLY) && !defined(_XOPEN_SOURCE) && !defined(__STRICT_ANSI__)
#undef _DEFAULT_SOURCE /* glibc's own choices, which it will make again if nobody else does */
#undef _POSIX_C_SOURCE
#undef _POSIX_SOURCE
#endif

#endif
