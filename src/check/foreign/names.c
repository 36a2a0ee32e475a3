/* The names that C allows. */
#include <ctype.h>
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

static bool starts_with(const char *word, const char *prefix) {
    return strncmp(word, prefix, strlen(prefix)) == 0;
}

/* Those of C up to C23 and of C++ up to C++26, and the macros and types that a header meets. */
static const char keywords[] =
    "_Alignas _Alignof _Atomic _BitInt _Bool _Complex _Countof _Decimal32 _Decimal64 _Decimal128 "
    "_Float16 _Float32 _Float32x _Float64 _Float64x _Float128 _Generic _Imaginary _Noreturn "
    "_Pragma _Static_assert _Thread_local alignas alignof and and_eq asm auto bitand bitor bool "
    "break case catch char char8_t char16_t char32_t class co_await co_return co_yield compl "
    "complex concept const const_cast consteval constexpr constinit continue contract_assert "
    "decltype default delete do double dynamic_cast else enum errno explicit export extern false "
    "float for friend goto if inline int int64_t linux long mutable namespace new noexcept "
    "noreturn not not_eq nullptr operator or or_eq private protected public register "
    "reinterpret_cast requires restrict return short signed size_t sizeof static static_assert "
    "static_cast struct switch template this thread_local throw true try typedef typeid typename "
    "typeof typeof_unqual uint32_t union unix unsigned using virtual void volatile wchar_t while "
    "xor xor_eq";

/* GNU C writes these after `__`, and may put `__` after them too. */
static const char gnu_keywords[] =
    "alignof asm attribute auto_type complex const decltype extension float80 float128 func imag "
    "inline int128 label null real restrict signed thread typeof typeof_unqual volatile";

static bool is_c_keyword(const char *word) {
    if (!starts_with(word, "__")) {
        return is_among_words(word, keywords);
    }
    int length = (int)strlen(word + 2);
    length -= length > 2 && strcmp(word + length, "__") == 0 ? 2 : 0;
    return starts_with(word, "__builtin_") ||
           is_among_words(format_string("%.*s", length, word + 2), gnu_keywords);
}

/* C keeps for itself every name that starts with `__`, or with `_` and a capital. One that ends in
 * `_t` might hide the type of a later parameter. */
bool suits_prototype(const Symbol *name) {
    const char *text = name->text;
    bool is_reserved = text[0] == '_' && (text[1] == '_' || isupper((unsigned char)text[1]));
    bool is_like_type = name->length > 1 && strcmp(text + name->length - 2, "_t") == 0;
    return strspn(text, c_name_bytes) == name->length && !is_reserved && !is_like_type &&
           !is_c_keyword(text) && !is_among_words(text, "imaginary math_errhandling");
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
