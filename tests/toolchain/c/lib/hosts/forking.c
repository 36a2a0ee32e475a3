/* A host that forks while its other thread is half way through starting the runtime. */
#include "host.h"

#include <pthread.h>
#include <semaphore.h>
#include <sys/wait.h>
#include <unistd.h>

static sem_t is_half_way;

/* Stands in for a step that the runtime asks of the collector, and never finishes it. */
void GC_allow_register_threads(void);
void GC_allow_register_threads(void) {
    sem_post(&is_half_way);
    for (;;) {
        pause();
    }
}

static void *call_first(void *unused) {
    probe_starts();
    return unused;
}

int main(void) {
    sem_init(&is_half_way, 0, 0);
    pthread_t thread;
    CHECK(pthread_create(&thread, NULL, call_first, NULL) == 0 && sem_wait(&is_half_way) == 0);
    pid_t child = fork();
    if (child == 0) {
        CHECK(probe_starts() == 0 && says(fa_error(), "forked while another thread was starting"));
        _exit(EXIT_SUCCESS);
    }
    int status = -1;
    CHECK(waitpid(child, &status, 0) == child && status == 0);
    _exit(EXIT_SUCCESS);
}
