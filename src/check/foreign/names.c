/* The names that C allows. */
#include <string.h>

#include "check/foreign/foreign.h"

const char c_name_bytes[] = "0123456789_abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

bool require_c_identifier(Name name) {
    const Symbol *symbol = name.symbol;
    if (symbol->length > 0 && strspn(symbol->text, c_name_bytes) == symbol->length &&
        strspn(symbol->text, "0123456789") == 0) {
        return true;
    }
    report_error(CODE_EXTERN, name.span,
                 "the name of a C function is made of letters, digits and `_`, and starts with "
                 "no digit");
    return false;
}

bool is_among_words(const char *word, const char *words) {
    return strstr(format_string(" %s ", words), format_string(" %s ", word)) != NULL;
}

bool is_c_keyword(const char *word) {
    return is_among_words(
        word, "alignas alignof and and_eq asm auto bitand bitor bool break case catch char char8_t "
              "char16_t char32_t class co_await co_return co_yield compl complex concept const "
              "const_cast consteval constexpr constinit continue decltype default delete do double "
              "dynamic_cast else enum errno explicit export extern false float for friend goto if "
              "inline int int64_t linux long mutable namespace new noexcept noreturn not not_eq "
              "nullptr operator or or_eq private protected public register reinterpret_cast "
              "requires restrict return short signed size_t sizeof static static_assert "
              "static_cast struct switch template this thread_local throw true try typedef typeid "
              "typename typeof uint32_t union unix unsigned using virtual void volatile wchar_t "
              "while xor xor_eq");
}

static bool starts_with(const char *word, const char *prefix) {
    return strncmp(word, prefix, strlen(prefix)) == 0;
}

static bool is_called_by_runtime(const char *name) {
    return starts_with(name, "GC_") || starts_with(name, "pthread_") ||
           is_among_words(
               name,
               "sem_destroy sem_getvalue sem_init sem_post sem_timedwait sem_wait "
               "abort access acos alarm asin atan atan2 atexit bcmp calloc cbrt ceil clock_gettime "
               "close closedir cos cosh dl_iterate_phdr dlopen exit exp explicit_bzero fcntl "
               "ferror fflush fileno flockfile floor fmod free fstat funlockfile fwrite getcontext "
               "getentropy getenv getpagesize getpid getrlimit hypot isatty log log10 log2 lseek "
               "madvise makecontext malloc memchr memcmp memcpy memmem memmove memset mkdir mmap "
               "mprotect munmap nanosleep newlocale open opendir poll pow raise read readdir "
               "realloc remove rename round sched_yield select setvbuf sigaction sigaddset "
               "sigaltstack sigdelset sigemptyset sigfillset siglongjmp signal sigsuspend sin sinh "
               "snprintf sqrt stderr stdout strchr strcmp strerror_l strlen strrchr strstr strtod "
               "strtok_r strtol strtoul strtoull swapcontext sysconf tan tanh trunc uname "
               "uselocale usleep vsnprintf write");
}

const char *why_name_is_taken(const char *name) {
    if (starts_with(name, "fa_")) {
        return "names that start with `fa_` are the runtime's";
    }
    if (is_c_keyword(name) || strcmp(name, "main") == 0) {
        return "C or C++ has taken that name";
    }
    return is_called_by_runtime(name) ? "it would replace a function that the runtime calls" : NULL;
}
