/* Takes every name that the emitted C might want, and has no guard. */
#define _GNU_SOURCE
#include <string.h>

// NOLINTBEGIN
typedef enum {
    false,
    true
} bool;

static int top_level_1, program_1, string_1, twice_1, total_1;

static inline bool ends_in(const char *text, int letter) {
    return memrchr(text, letter, strlen(text)) == text + strlen(text) - 1;
}

static inline int call(int (*function)(int *)) {
    int number = 20;
    return function(&number) + top_level_1 + program_1 + string_1 + twice_1 + total_1;
}

#define argc @
#define bytes @
#define closure @
#define code @
#define frame @
#define i @
#define length @
#define main @
#define n_1 @
#define noinline @
#define pointer @
#define position @
#define result @
#define t_1 @
#define value @
#define visibility @
#define words @
// NOLINTEND
