/* Each benchmark is sized by its one argument, so that no compiler can work out its result. */
#ifndef BENCH_SIZE_H
#define BENCH_SIZE_H

#include <stdio.h>
#include <stdlib.h>

static inline long size_argument(int argc, char **argv) {
    if (argc != 2) {
        fputs("give the size as the only argument\n", stderr);
        exit(EXIT_FAILURE);
    }
    return strtol(argv[1], NULL, 10);
}

#endif
