/* Writes generated programs to files, one for each seed, for same_core.sh or for reading.
 *
 *     write_programs [--sparse] FOLDER [COUNT [FIRST_SEED]]
 *
 * The generator leaves out only what it knows that inference will find. With --sparse, some of the
 * other type arguments and annotations of lambdas are erased too, so a program may be refused. */
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "batch.h"
#include "process.h"
#include "random.h"
#include "seeds.h"
#include "support/memory.h"

enum {
    USUAL_COUNT = 100,
    ERASED_ARGUMENT_PERCENT = 50,
    ERASED_ANNOTATION_PERCENT = 15,
    STATUS_USAGE = 2,
};

/* Just past the bracket that closes the one at `opener`. */
static const char *past_brackets(const char *opener) {
    const char *at = opener + 1;
    for (size_t depth = 1; depth > 0; at++) {
        depth += *at == '(' || *at == '[';
        depth -= *at == ')' || *at == ']';
    }
    return at;
}

static bool ends_with(const char *start, const char *end, const char *word) {
    size_t length = strlen(word);
    return (size_t)(end - start) >= length && memcmp(end - length, word, length) == 0;
}

/* Whether `at` is the `[` of `f[T]` or `(e)[T]`, and not of a type, a list or a declaration. */
static bool starts_type_arguments(const char *start, const char *at) {
    if (*at != '[' || at == start) {
        return false;
    }
    const char *name = at;
    while (name > start && isalnum((unsigned char)name[-1])) {
        name--;
    }
    bool is_declared = ends_with(start, name, "let ") || ends_with(start, name, "rec ") ||
                       ends_with(start, name, "and ") || ends_with(start, name, "trait ");
    return at[-1] == ')' || (islower((unsigned char)*name) && !is_declared);
}

/* Whether `at` is the `(` of `fun (x : T)`. */
static bool starts_annotated_parameter(const char *start, const char *at) {
    return *at == '(' && islower((unsigned char)at[1]) && ends_with(start, at, "fun ") &&
           strncmp(at + strcspn(at, " "), " : ", 3) == 0;
}

static const char *made_sparse(const char *source) {
    Text text = {0};
    for (const char *at = source; *at != '\0';) {
        if (starts_type_arguments(source, at) && chance(ERASED_ARGUMENT_PERCENT)) {
            at = past_brackets(at);
        } else if (starts_annotated_parameter(source, at) && chance(ERASED_ANNOTATION_PERCENT)) {
            text_add_bytes(&text, at + 1, strcspn(at + 1, " "));
            at = past_brackets(at);
        } else {
            text_add_bytes(&text, at++, 1);
        }
    }
    return text_string(&text);
}

int main(int argc, char **argv) {
    bool is_sparse = argc > 1 && strcmp(argv[1], "--sparse") == 0;
    int folder = is_sparse ? 2 : 1;
    if (argc <= folder) {
        fprintf(stderr, "usage: %s [--sparse] FOLDER [COUNT [FIRST_SEED]]\n", argv[0]);
        return STATUS_USAGE;
    }
    if (chdir(argv[folder]) != 0) {
        perror(argv[folder]);
        return STATUS_USAGE;
    }
    argv[folder] = argv[0];
    Seeds seeds = seeds_from_arguments(argc - folder, argv + folder, USUAL_COUNT);
    write_file("shapes.fa", shapes_source());
    for (size_t seed = seeds.first; seed < seeds.first + seeds.count; seed++) {
        Sample sample = sample_from_seed(seed);
        const char *source = batch_source((Batch){&sample, 1, 1});
        write_file(format_string("%s%zu.fa", is_sparse ? "sparse" : "seed", seed),
                   is_sparse ? made_sparse(source) : source);
        memory_release();
    }
    return EXIT_SUCCESS;
}
