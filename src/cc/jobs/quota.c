/* The number of processors, and GNU make's jobserver: a pipe that holds a byte for each command
 * that may start. MAKEFLAGS names it by two descriptors, or since make 4.4 by a path. */
#include "cc/jobs/jobs.h"

#include <fcntl.h>
#include <sched.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "os/descriptor.h"
#include "support/system/status.h"
#include "support/system/words.h"

/* The number that a text starts with, which `end` must follow; otherwise -1. */
static int read_number(const char *text, char end) {
    size_t digits = strspn(text, "0123456789");
    bool is_number = digits > 0 && digits <= strlen("999999999") && text[digits] == end;
    return is_number ? (int)strtol(text, NULL, 10) : -1;
}

size_t number_in_variable(const char *name, size_t usual) {
    const char *setting = getenv(name);
    if (setting == NULL || *setting == '\0') {
        return usual;
    }
    int number = read_number(setting, '\0');
    if (number < 1) {
        give_up("%s must be a number from 1 up, not '%s'", name, setting);
    }
    return (size_t)number;
}

static size_t processors(void) {
    cpu_set_t allowed;
    return sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? (size_t)CPU_COUNT(&allowed) : 1;
}

typedef struct {
    const char *jobserver; /* or NULL */
    int jobs;              /* from -jN, or -1 */
} MakeFlags;

/* To make, a backslash takes the next character as it is, and a quote means nothing. */
static Words split_as_make_does(const char *text) {
    Words words = {0};
    while (*text != '\0') {
        Text word = {0};
        for (; *text != '\0' && strchr(" \t", *text) == NULL; text++) {
            text += text[0] == '\\' && text[1] != '\0';
            text_add_byte(&word, *text);
        }
        words_add(&words, text_string(&word));
        text += strspn(text, " \t");
    }
    return words;
}

/* The last of each counts, and variables follow a `--`. */
static MakeFlags read_make_flags(void) {
    MakeFlags flags = {.jobs = -1};
    const char *setting = getenv("MAKEFLAGS");
    Words words = split_as_make_does(setting == NULL ? "" : setting);
    for (size_t i = 0; i < words.count && strcmp(words.items[i], "--") != 0; i++) {
        const char *word = words.items[i];
        if (string_matches(word, "--jobserver-auth=* --jobserver-fds=*")) {
            flags.jobserver = strchr(word, '=') + 1;
        } else if (string_after(word, "-j") != NULL) {
            flags.jobs = read_number(string_after(word, "-j"), '\0');
        }
    }
    return flags;
}

static bool are_one_pipe(int source, int sink) {
    struct stat first;
    struct stat second;
    return source >= 0 && sink >= 0 && fstat(source, &first) == 0 && fstat(sink, &second) == 0 &&
           S_ISFIFO(first.st_mode) && first.st_ino == second.st_ino &&
           (fcntl(sink, F_GETFL) & O_ACCMODE) != O_RDONLY;
}

static bool join_fifo(Quota *quota, const char *path) {
    int descriptor = open(path, O_RDWR | O_NONBLOCK | O_CLOEXEC);
    if (are_one_pipe(descriptor, descriptor)) {
        quota->source = quota->sink = descriptor;
    } else if (descriptor >= 0) {
        close(descriptor);
    }
    return quota->source >= 0;
}

/* make closes the descriptors for a recipe with no +, and then they may be any file's. A read must
 * not wait, but that mode is shared with make, so the pipe is opened anew if it can be. */
static bool join_pipe(Quota *quota, const char *descriptors) {
    int source = read_number(descriptors, ',');
    int sink = source < 0 ? -1 : read_number(strchr(descriptors, ',') + 1, '\0');
    if (!are_one_pipe(source, sink)) {
        return false;
    }
    quota->sink = sink;
    quota->source =
        (fcntl(source, F_GETFL) & O_NONBLOCK) != 0
            ? fcntl(source, F_DUPFD_CLOEXEC, 0)
            : open(format_string("/proc/self/fd/%d", source), O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    return quota->source >= 0;
}

Quota quota_open(void) {
    Quota quota = {.source = -1, .sink = -1};
    MakeFlags flags = read_make_flags();
    if (flags.jobserver == NULL) {
        quota.most = flags.jobs > 0 ? (size_t)flags.jobs : processors();
    } else {
        const char *path = string_after(flags.jobserver, "fifo:");
        bool has_joined =
            path != NULL ? join_fifo(&quota, path) : join_pipe(&quota, flags.jobserver);
        quota.most = has_joined ? SIZE_MAX : 1;
    }
    quota.most = number_in_variable("FANDC_JOBS", quota.most);
    return quota;
}

bool quota_take(Quota *quota, size_t running) {
    if (running >= quota->most) {
        return false;
    }
    if (quota->source < 0 || running <= quota->tokens.count) {
        return true;
    }
    char token = 0;
    if (read(quota->source, &token, 1) != 1) {
        return false;
    }
    VECTOR_PUSH(&quota->tokens, token);
    return true;
}

void quota_release(Quota *quota, size_t running) {
    while (quota->tokens.count > 0 && quota->tokens.count >= running) {
        fa_write_all(quota->sink, &VECTOR_LAST(&quota->tokens), 1);
        quota->tokens.count--;
    }
}

void quota_close(Quota *quota) {
    quota_release(quota, 0);
    if (quota->source >= 0) {
        close(quota->source);
    }
}
