/* Reading the command line. */
#include "seeds.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>

static _Noreturn void explain(const char *program) {
    fprintf(stderr, "usage: %s [COUNT [FIRST_SEED]]\n", program);
    exit(2);
}

static size_t read_number(const char *program, const char *word) {
    char *rest = NULL;
    size_t number = strtoull(word, &rest, 10);
    if (!isdigit((unsigned char)word[0]) || *rest != '\0') {
        explain(program);
    }
    return number;
}

Seeds seeds_from_arguments(int argc, char **argv, size_t usual_count) {
    if (argc > 3) {
        explain(argv[0]);
    }
    return (Seeds){.first = argc > 2 ? read_number(argv[0], argv[2]) : 1,
                   .count = argc > 1 ? read_number(argv[0], argv[1]) : usual_count};
}
