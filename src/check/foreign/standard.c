/* The warning `prototype`: the functions of ISO C and POSIX that are misread without their header.
 *
 * With no header an Int is 64 bits, a Double is a `double`, and no function is variadic. An `int`
 * parameter does no harm, as the callee reads the low half. */
#include <string.h>

#include "check/foreign/foreign.h"

typedef struct {
    const char *header;
    const char *return_int; /* or another type of 32 bits or fewer */
    const char *variadic;
} StandardHeader;

static const StandardHeader standard_headers[] = {
    {"arpa/inet.h", "htonl htons inet_addr inet_pton ntohl ntohs", ""},
    {"ctype.h",
     "isalnum isalpha isascii isblank iscntrl isdigit isgraph islower isprint ispunct isspace "
     "isupper isxdigit toascii tolower toupper",
     ""},
    {"dirent.h", "closedir dirfd", ""},
    {"dlfcn.h", "dlclose", ""},
    {"fcntl.h", "creat posix_fadvise posix_fallocate", "fcntl open openat"},
    {"fenv.h", "feclearexcept fegetround feraiseexcept fesetround fetestexcept", ""},
    {"fnmatch.h", "fnmatch", ""},
    {"glob.h", "glob", ""},
    {"iconv.h", "iconv_close", ""},
    {"math.h", "ilogb isinf isnan", ""},
    {"netdb.h", "getaddrinfo getnameinfo", ""},
    {"poll.h", "poll", ""},
    {"pthread.h",
     "pthread_cancel pthread_cond_broadcast pthread_cond_signal pthread_cond_wait pthread_create "
     "pthread_detach pthread_equal pthread_join pthread_mutex_destroy pthread_mutex_init "
     "pthread_mutex_lock pthread_mutex_trylock pthread_mutex_unlock",
     ""},
    {"regex.h", "regcomp regexec", ""},
    {"sched.h", "sched_get_priority_max sched_get_priority_min sched_yield", ""},
    {"signal.h", "kill killpg raise sigaction sigaddset sigemptyset sigprocmask", ""},
    {"stdio.h",
     "fclose feof ferror fflush fgetc fileno fputc fputs fseek fseeko getc getchar "
     "getchar_unlocked pclose putc putchar putchar_unlocked puts remove rename renameat setvbuf "
     "ungetc",
     "dprintf fprintf fscanf printf scanf snprintf sprintf sscanf"},
    {"stdlib.h",
     "abs atexit atoi grantpt mblen mkstemp posix_memalign posix_openpt putenv rand rand_r setenv "
     "system unlockpt unsetenv wctomb",
     ""},
    {"string.h", "memcmp strcmp strcoll strncmp", ""},
    {"strings.h", "ffs strcasecmp strncasecmp", ""},
    {"sys/ioctl.h", "", "ioctl"},
    {"sys/mman.h", "mlock mprotect msync munlock munmap shm_open shm_unlink", ""},
    {"sys/resource.h", "getpriority getrlimit getrusage setpriority setrlimit", ""},
    {"sys/select.h", "select", ""},
    {"sys/socket.h", "accept bind connect getsockopt listen setsockopt shutdown socket socketpair",
     ""},
    {"sys/stat.h", "chmod fchmod fstat lstat mkdir mkdirat mkfifo mknod stat umask", ""},
    {"sys/time.h", "gettimeofday utimes", ""},
    {"sys/utsname.h", "uname", ""},
    {"sys/wait.h", "wait waitid waitpid", ""},
    {"syslog.h", "setlogmask", "syslog"},
    {"termios.h", "tcdrain tcflow tcflush tcgetattr tcsendbreak tcsetattr", ""},
    {"time.h", "clock_getres clock_gettime nanosleep timespec_get", ""},
    {"unistd.h",
     "access alarm chdir chown close dup dup2 execv execve execvp faccessat fchdir fchown "
     "fdatasync fork fsync ftruncate getegid geteuid getgid gethostname getopt getpagesize getpgid "
     "getpgrp getpid getppid getsid getuid isatty lchown link lockf nice pause pipe rmdir setegid "
     "seteuid setgid setpgid setsid setuid sleep symlink tcgetpgrp tcsetpgrp truncate unlink "
     "unlinkat usleep",
     "execl execle execlp"},
    {"wchar.h", "btowc wcscmp wcsncmp wctob wcwidth", "fwprintf swprintf wprintf wscanf"},
    {"wctype.h",
     "iswalnum iswalpha iswblank iswcntrl iswdigit iswgraph iswlower iswprint iswpunct iswspace "
     "iswupper iswxdigit towlower towupper",
     ""},
};

/* Each has a version for `float` that ends in f, and one for `long double` that ends in l. */
static const char math_functions[] =
    "acos acosh asin asinh atan atan2 atanh cbrt ceil copysign cos cosh erf erfc exp exp2 expm1 "
    "fabs fdim floor fma fmax fmin fmod frexp hypot ilogb ldexp lgamma llrint llround log log10 "
    "log1p log2 logb lrint lround modf nan nearbyint nextafter pow remainder remquo rint round "
    "scalbln scalbn sin sinh sqrt tan tanh tgamma trunc";

static bool has_default_type(const Crossing *crossing, BaseType base) {
    return crossing->kind == CROSS_NUMBER && crossing->base == base && crossing->c_type == NULL;
}

static bool has_plain_double(const CSignature *signature) {
    bool has_one = has_default_type(signature->result, BASE_DOUBLE);
    for (size_t i = 0; i < signature->parameters.count; i++) {
        has_one |= has_default_type(signature->parameters.items[i], BASE_DOUBLE);
    }
    return has_one;
}

static void warn(const Foreign *function, Span span, const char *trait, const char *header) {
    Diagnostic *warning = report_warning(CODE_PROTOTYPE, span,
                                         "`%s` %s, so it may give wrong results without its header",
                                         function->c_name->text, trait);
    diagnostic_note(warning, "add `import \"%s\";`, and it is called through its prototype",
                    header);
}

static void warn_of_precision(const Foreign *function, Span span) {
    const char *name = function->c_name->text;
    int last = (int)strlen(name) - 1;
    bool is_math = (name[last] == 'f' || name[last] == 'l') &&
                   is_among_words(format_string("%.*s", last, name), math_functions);
    if (is_math || is_among_words(name, "strtof strtold")) {
        warn(function, span, name[last] == 'f' ? "works on `float`" : "works on `long double`",
             is_math ? "math.h" : "stdlib.h");
    }
}

void warn_if_misread(const Foreign *function, Span name) {
    const Crossing *result = function->signature.result;
    bool misreads_int = has_default_type(result, BASE_INT) || has_default_type(result, BASE_BOOL) ||
                        has_default_type(result, BASE_DOUBLE);
    for (size_t i = 0; i < sizeof standard_headers / sizeof *standard_headers; i++) {
        const StandardHeader *standard = &standard_headers[i];
        if (is_among_words(function->c_name->text, standard->variadic)) {
            warn(function, name, "is variadic", standard->header);
        } else if (misreads_int && is_among_words(function->c_name->text, standard->return_int)) {
            warn(function, name, "returns a C integer of fewer than 64 bits", standard->header);
        }
    }
    if (has_plain_double(&function->signature)) {
        warn_of_precision(function, name);
    }
}
