/* A host that knows nothing of the collector. Each argument names a function here to run. */
#include "host.h"

#include <errno.h>
#include <locale.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum {
    THREADS = 4,
    SMALL_STACK = 256 * 1024,
    CLASSIC_SIGNALS = 32,
};

static pthread_t start(void *(*function)(void *), intptr_t argument) {
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, SMALL_STACK);
    pthread_t thread;
    CHECK(pthread_create(&thread, &attributes, function, (void *)argument) == 0);
    pthread_attr_destroy(&attributes);
    return thread;
}

static void on_threads(void *(*function)(void *)) {
    pthread_t threads[THREADS];
    for (intptr_t i = 0; i < THREADS; i++) {
        threads[i] = start(function, i + 1);
    }
    for (size_t i = 0; i < THREADS; i++) {
        pthread_join(threads[i], NULL);
    }
}

static bool sleep_whole(long milliseconds) {
    return nanosleep(&(struct timespec){.tv_nsec = milliseconds * 1000000}, NULL) == 0;
}

/* Calls */

static void calls(void) {
    CHECK(fa_error() == NULL);
    char *greeting = probe_greet("C");
    CHECK(strcmp(greeting, "Hello, C") == 0 && fa_error() == NULL);
    free(greeting);
    errno = EDOM;
    CHECK(probe_divide(1, 0) == 0 && says(fa_error(), "division by zero") && errno == EDOM);
    CHECK(probe_fail("100%s") == NULL && strcmp(fa_error(), "100%s") == 0);
    CHECK(probe_divide(6, 2) == 3 && fa_error() == NULL);
    CHECK(probe_starts() == 1);
}

static void handles(void) {
    probe_Tally *tally = probe_tally();
    for (int i = 1; i <= 3; i++) {
        probe_add(tally, i);
        CHECK(probe_churn(rounds_to_collect()));
    }
    CHECK(probe_total(tally) == 6);
    probe_Names *names = probe_names(0);
    CHECK(probe_total((probe_Tally *)names) == 0 && says(fa_error(), "probe_Names"));
    CHECK(probe_total(NULL) == 0 && says(fa_error(), "NULL"));
    fa_release(names);
    fa_release(tally);
    fa_release(NULL);
}

/* Far more than the heap that the test allows, unless they are collected. */
static void releases(void) {
    for (int64_t i = 0; i < 10000; i++) {
        probe_Names *names = probe_names(i);
        CHECK(names != NULL);
        fa_release(names);
    }
}

static void exhaustion(void) {
    for (int i = 0; i < 3; i++) {
        CHECK(probe_hoard(10000000) == 0 && says(fa_error(), "out of memory"));
        CHECK(probe_hoard(100000) == 100000);
    }
}

static int64_t go_deeper(int64_t depth) {
    if (depth == 1) {
        CHECK(probe_descend(-1) == 0 && says(fa_error(), "stack overflow"));
        return probe_churn(rounds_to_collect());
    }
    return probe_around(depth - 1) + 1;
}

static void nesting(void) {
    CHECK(probe_starts() == 1);
    probe_set_hook(go_deeper);
    CHECK(probe_around(20) == 20 && fa_error() == NULL);
    probe_set_hook(NULL);
}

/* Threads */

static void *work(void *number) {
    char own[] = {(char)('0' + (intptr_t)number), '\0'};
    probe_Tally *tally = probe_tally();
    for (int i = 0; i < 10; i++) {
        probe_add(tally, i);
        CHECK(probe_churn(rounds_to_collect() / 10) && fa_error() == NULL);
        CHECK(probe_fail(own) == NULL && sleep_whole(1) && strcmp(fa_error(), own) == 0);
    }
    CHECK(probe_descend(200000) == 200000);
    CHECK(probe_descend(-1) == 0 && says(fa_error(), "stack overflow"));
    CHECK(probe_total(tally) == 45 && probe_starts() == 1);
    fa_release(tally);
    return NULL;
}

static int64_t dawdle(int64_t argument) {
    return sleep_whole(20) ? argument : -1;
}

/* The first calls come at once, and the top level is slow. No signal can reach any of them. */
static void threads(void) {
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before);
    probe_set_hook(dawdle);
    on_threads(work);
    probe_set_hook(NULL);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
}

static atomic_bool has_churned;

static void *churn(void *unused) {
    CHECK(probe_churn(rounds_to_collect()));
    has_churned = true;
    return unused;
}

static int64_t wait_for_churn(int64_t argument) {
    has_churned = false;
    pthread_t thread = start(churn, 0);
    while (!has_churned) {
        CHECK(sleep_whole(5));
    }
    pthread_join(thread, NULL);
    return argument;
}

/* Another thread's collections cut short no sleep, in an extern or after a call. */
static void waiting(void) {
    CHECK(probe_starts() == 1);
    probe_set_hook(wait_for_churn);
    CHECK(probe_around(5) == 5);
    probe_set_hook(NULL);
    wait_for_churn(0);
}

static atomic_int computations;

static int64_t compute_slowly(int64_t argument) {
    computations++;
    return dawdle(argument);
}

static void *force(void *unused) {
    CHECK(probe_force() == 7);
    return unused;
}

static void laziness(void) {
    CHECK(probe_starts() == 1);
    probe_set_hook(compute_slowly);
    on_threads(force);
    CHECK(computations == 1);
    probe_set_hook(NULL);
}

/* In MiB: the address space if `field` is 0, and what is resident if it is 1. */
static long memory(int field) {
    char line[128];
    FILE *file = fopen("/proc/self/statm", "r");
    CHECK(file != NULL && fgets(line, sizeof line, file) != NULL);
    fclose(file);
    return strtol(field == 0 ? line : strchr(line, ' '), NULL, 10) * sysconf(_SC_PAGESIZE) >> 20;
}

static void *visit(void *unused) {
    CHECK(probe_churn(1) && probe_fail("left behind") == NULL);
    return unused;
}

static void visitors(void) {
    pthread_join(start(visit, 0), NULL);
    long before = memory(0);
    for (int i = 0; i < 100; i++) {
        pthread_join(start(visit, 0), NULL);
    }
    CHECK(memory(0) - before < 200 && probe_churn(rounds_to_collect()));
}

static void trimming(void) {
    CHECK(probe_descend(-1) == 0 && memory(1) < 60);
}

static atomic_bool is_done;

/* Most of its time is in F&*, where it will need the collector before it gives up its turn. */
static void *keep_busy(void *unused) {
    while (!is_done) {
        CHECK(probe_churn(rounds_to_collect()) && probe_around(1) == 0 && sleep_whole(1));
    }
    return unused;
}

static void forking(void) {
    pthread_t thread = start(keep_busy, 0);
    for (int i = 0; i < 3; i++) {
        CHECK(probe_starts() == 1 && sleep_whole(3));
        pid_t child = fork();
        if (child == 0) {
            _exit(probe_churn(rounds_to_collect()) ? EXIT_SUCCESS : EXIT_FAILURE);
        }
        int status = -1;
        CHECK(waitpid(child, &status, 0) == child && status == 0);
    }
    is_done = true;
    pthread_join(thread, NULL);
}

static atomic_bool is_in_hook;

static int64_t wait_until_done(int64_t argument) {
    is_in_hook = true;
    while (!is_done) {
        sleep_whole(1);
    }
    return argument;
}

/* Forks while another thread is in the first extern that `probe_force` reaches. */
static void fork_during(const char *work) {
    probe_set_hook(wait_until_done);
    is_in_hook = false;
    is_done = false;
    pthread_t thread = start(force, 0);
    while (!is_in_hook) {
        sleep_whole(1);
    }
    pid_t child = fork();
    if (child == 0) {
        CHECK(probe_force() == 0 && says(fa_error(), work) && says(fa_error(), "fork left"));
        _exit(EXIT_SUCCESS);
    }
    int status = -1;
    CHECK(waitpid(child, &status, 0) == child && status == 0);
    is_done = true;
    pthread_join(thread, NULL);
}

static void fork_in_top_level(void) {
    fork_during("top level");
}

static void fork_in_lazy_value(void) {
    CHECK(probe_starts() == 1);
    fork_during("this value");
}

/* Nothing but a write can cancel it. */
static void *print_for_ever(void *unused) {
    while (fa_error() == NULL) {
        probe_say(1);
    }
    return unused;
}

static void cancelling(void) {
    pthread_t thread = start(print_for_ever, 0);
    void *result = NULL;
    CHECK(sleep_whole(3) && pthread_cancel(thread) == 0 && pthread_join(thread, &result) == 0);
    CHECK(result == PTHREAD_CANCELED && ftrylockfile(stdout) == 0);
    funlockfile(stdout);
    CHECK(probe_churn(rounds_to_collect()));
}

/* What the host has set */

static void own_handler(int number) {
    (void)number;
}

static void signals(void) {
    bool is_set[CLASSIC_SIGNALS];
    for (int i = 1; i < CLASSIC_SIGNALS; i++) {
        is_set[i] = signal(i, own_handler) != SIG_ERR;
    }
    signal(SIGRTMIN + 5, own_handler);
    CHECK(probe_churn(rounds_to_collect()));
    CHECK(probe_descend(-1) == 0 && says(fa_error(), "stack overflow"));
    for (int i = 1; i < CLASSIC_SIGNALS; i++) {
        CHECK(!is_set[i] || signal(i, SIG_DFL) == own_handler);
    }
    CHECK(signal(SIGRTMIN + 5, SIG_DFL) == own_handler);
}

/* With the host's buffer kept, a direct write comes out first. */
static void output(void) {
    static char buffer[BUFSIZ];
    setvbuf(stdout, buffer, _IOFBF, sizeof buffer);
    setlocale(LC_ALL, "");
    printf("%.1f\n", 0.5);
    probe_say(1.5);
    printf("%.1f\n", 2.5);
    CHECK(write(STDOUT_FILENO, "first\n", 6) == 6);
}

static int64_t count_start(int64_t argument) {
    computations++;
    return argument;
}

static void failed_start(void) {
    probe_set_hook(count_start);
    for (int i = 0; i < 3; i++) {
        CHECK(probe_greet("C") == NULL && strcmp(fa_error(), "no start") == 0);
    }
    CHECK(computations == 1);
}

static const struct {
    const char *name;
    void (*run)(void);
} scenes[] = {
    {"calls", calls},
    {"handles", handles},
    {"releases", releases},
    {"nesting", nesting},
    {"threads", threads},
    {"waiting", waiting},
    {"laziness", laziness},
    {"visitors", visitors},
    {"trimming", trimming},
    {"forking", forking},
    {"signals", signals},
    {"output", output},
    {"exhaustion", exhaustion},
    {"failed_start", failed_start},
    {"cancelling", cancelling},
    {"fork_in_top_level", fork_in_top_level},
    {"fork_in_lazy_value", fork_in_lazy_value},
};

int main(int argc, char **argv) {
    for (int i = 1; i < argc; i++) {
        size_t scene = 0;
        while (strcmp(scenes[scene].name, argv[i]) != 0) {
            CHECK(++scene < sizeof scenes / sizeof *scenes);
        }
        scenes[scene].run();
    }
    return EXIT_SUCCESS;
}
