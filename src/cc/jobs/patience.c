/* Noticing a C compiler that spins.
 *
 * What counts is processor time, which other work on the machine does not add to. Only Linux tells
 * that of a running process; elsewhere it seems to be zero. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cc/jobs/jobs.h"
#include "support/system/file.h"

enum {
    BYTES_PER_PATIENCE = 100000, /* of C, which usually take about a second */

    /* In /proc/PID/stat, counted from the end of the name: its own times, and those of the children
     * that have ended. */
    FIRST_TIME_FIELD = 12,
    LAST_TIME_FIELD = 15,
};

static const char *read_about(const char *process, const char *file) {
    Text text = {0};
    file_read(format_string("/proc/%s/%s", process, file), &text);
    return text_string(&text);
}

/* With those of its children, since `cc` leaves the work to other programs. */
static size_t ticks_used_by(const char *process) {
    size_t ticks = 0;
    Words fields = words_between(strrchr(read_about(process, "stat"), ')'), ' ');
    for (size_t i = FIRST_TIME_FIELD; i <= LAST_TIME_FIELD && i < fields.count; i++) {
        ticks += strtoul(fields.items[i], NULL, 10);
    }
    Words children = {0};
    words_add_split(&children, read_about(process, format_string("task/%s/children", process)));
    for (size_t i = 0; i < children.count; i++) {
        ticks += ticks_used_by(children.items[i]);
    }
    return ticks;
}

static size_t size_of_input(const Words *command) {
    size_t size = 0;
    for (size_t i = 0; i < command->count; i++) {
        struct stat status;
        if (string_matches(command->items[i], "*.c *.o") && stat(command->items[i], &status) == 0) {
            size += (size_t)status.st_size;
        }
    }
    return size;
}

bool note_if_slow(const Job *job, size_t patience) {
    size_t ticks = ticks_used_by(format_string("%ld", (long)job->process));
    size_t seconds = ticks / (size_t)sysconf(_SC_CLK_TCK);
    size_t size = size_of_input(&job->command);
    if (seconds < patience + patience * size / BYTES_PER_PATIENCE) {
        return false;
    }
    fprintf(stderr,
            "fandc: note: the C compiler '%s' has worked for %zu s on %zu kB of input, far longer "
            "than is usual, and may never finish\n"
            "fandc: note: to get round that, interrupt it and build with CFLAGS=-O1, with -O0, or "
            "with another compiler in CC\n",
            job->command.items[0], seconds, size / 1000 + 1);
    return true;
}
