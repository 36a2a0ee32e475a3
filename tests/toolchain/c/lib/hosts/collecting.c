/* A host that uses Boehm GC itself, on threads that also call the library. With an argument, it
 * calls the library before it starts the collector. */
#define GC_THREADS
#define GC_NO_THREAD_REDIRECTS

#include "host.h"

#include <gc/gc.h>
#include <pthread.h>

enum {
    THREADS = 2,
    LENGTH = 100,
};

typedef struct Link {
    struct Link *next;
    int64_t number;
} Link;

static Link *in_static_data;

static Link *make_chain(void) {
    Link *chain = NULL;
    for (int64_t i = 0; i < LENGTH; i++) {
        Link *link = GC_MALLOC(sizeof *link);
        *link = (Link){chain, i};
        chain = link;
    }
    return chain;
}

static bool is_whole(const Link *chain) {
    int64_t expected = LENGTH;
    for (; chain != NULL && chain->number == expected - 1; chain = chain->next) {
        expected--;
    }
    return chain == NULL && expected == 0;
}

static int64_t collect(int64_t argument) {
    Link *own = make_chain();
    GC_gcollect();
    for (int i = 0; i < 100; i++) {
        make_chain();
    }
    return is_whole(own) ? argument : -1;
}

static void *work(void *unused) {
    Link *own = make_chain();
    probe_Tally *tally = probe_tally();
    for (int i = 0; i < 10; i++) {
        probe_add(tally, i);
        CHECK(probe_churn(rounds_to_collect() / 10) && probe_around(i) == i && collect(i) == i);
    }
    CHECK(probe_total(tally) == 45 && is_whole(own) && is_whole(in_static_data));
    fa_release(tally);
    return unused;
}

static void *work_unknown(void *unused) {
    CHECK(probe_churn(rounds_to_collect()));
    return unused;
}

int main(int argc, char **argv) {
    (void)argv;
    if (argc > 1) {
        CHECK(probe_starts() == 1);
    }
    GC_INIT();
    in_static_data = make_chain();
    CHECK(probe_starts() == 1);
    probe_set_hook(collect);

    pthread_t known[THREADS];
    pthread_t unknown[THREADS];
    for (size_t i = 0; i < THREADS; i++) {
        CHECK(GC_pthread_create(&known[i], NULL, work, NULL) == 0);
        CHECK(pthread_create(&unknown[i], NULL, work_unknown, NULL) == 0);
    }
    work(NULL);
    for (size_t i = 0; i < THREADS; i++) {
        GC_pthread_join(known[i], NULL);
        pthread_join(unknown[i], NULL);
    }
    CHECK(collect(1) == 1);
    return EXIT_SUCCESS;
}
