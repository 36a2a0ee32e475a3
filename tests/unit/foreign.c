/* Function pointers carry every kind of argument, and an error in one never jumps over C. This is
 * written as the compiler would write it, first without a lock and then as a library. */
#include "fandc.h"

#include <errno.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    MANY = 5000 /* more than one block of pointers */
};

#define CHECK(condition) check(condition, #condition)

static void check(bool holds, const char *condition) {
    if (!holds) {
        printf("not so: %s\n", condition);
        exit(EXIT_FAILURE);
    }
}

/* More arguments of both kinds than there are registers. The "closure" is a boxed number, which is
 * added to their weighted sum, or else says how to fail. */

typedef double Wide(long, double, long, double, long, double, long, double, long, double, long,
                    double, long, double, long, double, long, double);

enum {
    FAILS = -1,
    OVERFLOWS = -2,
    WEIGHTED_SUM = 2109,
};

static size_t bodies_run;

static size_t descend(size_t depth) {
    fa_probe_stack();
    size_t result = depth == SIZE_MAX ? 0 : descend(depth + 1);
    FA_KEEP_FRAME();
    return result;
}

static void add_closure(fa_value closure, void *frame) {
    bodies_run++;
    errno = ERANGE;
    int64_t number = fa_to_int(FA_FIELDS(closure)[0]);
    if (number == FAILS) {
        fa_runtime_error(NULL, "failed");
    }
    *(double *)frame += (double)(number == OVERFLOWS ? (int64_t)descend(0) : number);
}

static double entry(long a, double b, long c, double d, long e, double f, long g, double h, long i,
                    double j, long k, double l, long m, double n, long o, double p, long q,
                    double r) {
    double sum = (double)(a + 3 * c + 5 * e + 7 * g + 9 * i + 11 * k + 13 * m + 15 * o + 17 * q) +
                 2 * b + 4 * d + 6 * f + 8 * h + 10 * j + 12 * l + 14 * n + 16 * p + 18 * r;
    return fa_call_back(add_closure, &sum) ? sum - WEIGHTED_SUM : 0;
}

static double call(fa_c_function *pointer) {
    return ((Wide *)pointer)(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18);
}

/* An extern that calls its callback twice, on this thread or another. */

typedef struct {
    fa_callback callback;
    bool uses_thread;
    double sum;
    bool has_finished;
} Frame;

static void *call_twice(void *context) {
    Frame *frame = context;
    errno = EDOM;
    frame->sum = call(frame->callback.pointer) + call(frame->callback.pointer);
    frame->has_finished = errno == EDOM;
    return NULL;
}

static void in_c(void *context) {
    const Frame *frame = context;
    pthread_t thread;
    if (frame->uses_thread) {
        CHECK(pthread_create(&thread, NULL, call_twice, context) == 0);
        pthread_join(thread, NULL);
    } else {
        call_twice(context);
    }
}

static void call_extern(void *context) {
    Frame *frame = context;
    fa_call_c(in_c, frame, &frame->callback, 1);
}

static void expect(int64_t number, bool uses_thread, size_t bodies, const char *message) {
    Frame frame = {.uses_thread = uses_thread};
    frame.callback.closure = fa_box(fa_from_int(number));
    frame.callback.entry = (fa_c_function *)entry;
    fa_failure failure = {0};
    bodies_run = 0;
    CHECK(fa_try(call_extern, &frame, &failure) == (message == NULL));
    CHECK(frame.has_finished && bodies_run == bodies);
    CHECK(frame.sum == (message == NULL ? 2 * (double)number : 0));
    CHECK(message == NULL || strstr(failure.message, message) != NULL);
    fa_discard_failure(&failure);
}

static void on_this_thread(void) {
    expect(21, false, 2, NULL);
    CHECK(fa_extern_errno == EDOM);
    expect(FAILS, false, 1, "failed");
    expect(OVERFLOWS, false, 1, "stack overflow");
}

static void without_lock(void) {
    on_this_thread();
    expect(21, true, 0, "`Kept`");
}

static fa_c_function *kept[MANY];

static void with_lock(void *unused) {
    (void)unused;
    on_this_thread();
    expect(21, true, 2, NULL);
    expect(OVERFLOWS, true, 1, "stack overflow");
    for (int64_t i = 0; i < MANY; i++) {
        fa_value closure = fa_box(fa_from_int(i - 1));
        kept[i] = fa_keep(closure, (fa_c_function *)entry);
        CHECK(fa_keep(closure, (fa_c_function *)entry) == kept[i]);
    }
    for (size_t i = 0; i < 1000000 && getenv("FANDC_GC_STRESS") == NULL; i++) {
        fa_box(0);
    }
}

int main(int argc, char **argv) {
    fa_stack_size = 1 << 20;
    pid_t child = fork();
    if (child == 0) {
        return fa_main(argc, argv, without_lock);
    }
    int status = -1;
    CHECK(waitpid(child, &status, 0) == child && status == 0);

    static fa_library library;
    CHECK(fa_call_library(&library, with_lock, NULL));
    CHECK(call(kept[0]) == 0 && strcmp(fa_error(), "failed") == 0);
    for (size_t i = 1; i < MANY; i++) {
        CHECK(call(kept[i]) == (double)i - 1 && fa_error() == NULL);
    }
    return EXIT_SUCCESS;
}
