/* Calls `step` as many times as its argument says. It first starts a thread, after
 * which the C library's locks are no longer cheap. */
#include <inttypes.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

int64_t step(int64_t sum, int64_t n);

static void *idle(void *unused) {
    return unused;
}

int main(int argc, char **argv) {
    pthread_t thread;
    if (argc != 2 || pthread_create(&thread, NULL, idle, NULL) != 0) {
        return EXIT_FAILURE;
    }
    pthread_join(thread, NULL);
    int64_t count = strtoll(argv[1], NULL, 10);
    int64_t sum = 0;
    for (int64_t n = 0; n < count; n++) {
        sum = step(sum, n);
    }
    printf("%" PRId64 "\n", sum);
    return EXIT_SUCCESS;
}
