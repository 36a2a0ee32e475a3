/* A host that opens more libraries than the collector has kinds of object, and calls them in turn.
 * Its arguments are copies of the library of shelves.fa. It prints its peak memory in MiB. */
#include <dlfcn.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>

typedef bool Renew(int64_t round);

static bool renew(const char *path, int64_t round) {
    void *library = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    void *address = library == NULL ? NULL : dlsym(library, "shelves_renew");
    Renew *function = NULL;
    memcpy((void *)&function, (const void *)&address, sizeof address);
    return function != NULL && function(round);
}

int main(int argc, char **argv) {
    int64_t rounds = getenv("FANDC_GC_STRESS") == NULL ? 150 : 5;
    for (int64_t round = 1; round <= rounds; round++) {
        for (int i = 1; i < argc; i++) {
            if (!renew(argv[i], round)) {
                fprintf(stderr, "%s failed in round %d\n", argv[i], (int)round);
                return EXIT_FAILURE;
            }
        }
    }
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    printf("%ld\n", usage.ru_maxrss / 1024);
    return EXIT_SUCCESS;
}
