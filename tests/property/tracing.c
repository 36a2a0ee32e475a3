/* --trace, on generated programs of the pure core: it ends in the value that --eval finds, and its
 * lines parse. A line that also passes the checker has that same value.
 *
 * Not every line does pass. TReduce-Arrow leaves a function its own parameter type, so after a
 * substitution the two branches of an `if` may have no type in common that the checker would find.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "generate.h"
#include "invent.h"
#include "process.h"
#include "random.h"
#include "seeds.h"
#include "shrink.h"
#include "support/memory.h"

enum {
    QUICK_COUNT = 60,
    LINES_TRIED = 4,
};

typedef struct {
    Code *code;
    const Shape *shape;
    const char *fault;
} Trial;

typedef VECTOR(const char *) Lines;

static Finished run_on(const char *goal, const char *expression, const Shape *shape) {
    write_file("pure.fa", format_string("(%s) : %s\n", expression, shape_text(shape)));
    return run_command((const char *[]){"fandc", "-w", goal, "pure.fa", NULL});
}

static Lines programs_in(const char *trace) {
    Lines lines = {0};
    while (*trace != '\0') {
        size_t length = strcspn(trace, "\n");
        if (strncmp(trace, "--", 2) != 0) {
            VECTOR_PUSH(&lines, format_string("%.*s", (int)length, trace));
        }
        trace += length + (trace[length] != '\0');
    }
    return lines;
}

/* NULL if all is well. */
static const char *find_fault(const Trial *trial) {
    const char *source = code_text(trial->code);
    Finished evaluated = run_on("--eval", source, trial->shape);
    if (evaluated.status != 0) {
        return strstr(evaluated.output, "[unbound]") != NULL ? "a name is unbound" : "--eval fails";
    }
    Finished traced = run_on("--trace", source, trial->shape);
    Lines lines = programs_in(traced.output);
    if (traced.status != 0 || lines.count == 0) {
        return "--trace fails";
    }
    for (size_t i = 0; i <= LINES_TRIED; i++) {
        const char *line = lines.items[(lines.count - 1) * i / LINES_TRIED];
        Finished again = run_on("--eval", line, trial->shape);
        if (strstr(again.output, "[syntax]") != NULL || strstr(again.output, "[unbound]") != NULL) {
            return "a line of the trace does not parse back";
        }
        bool must_agree = again.status == 0 || i == LINES_TRIED;
        if (must_agree && strcmp(again.output, evaluated.output) != 0) {
            return "a line of the trace has another value";
        }
    }
    return NULL;
}

static bool fails_alike(const void *context) {
    const Trial *trial = context;
    const char *fault = find_fault(trial);
    return fault != NULL && strcmp(fault, trial->fault) == 0;
}

int main(int argc, char **argv) {
    Seeds seeds = seeds_from_arguments(argc, argv, QUICK_COUNT);
    enter_scratch_folder();
    for (size_t seed = seeds.first; seed < seeds.first + seeds.count; seed++) {
        random_seed(seed);
        Scope scope = {.fuel = 3, .is_pure = true};
        Trial trial = {.shape = invent_plain_shape(scope, 2)};
        trial.code = generate_inferred(scope, trial.shape);
        trial.fault = find_fault(&trial);
        if (trial.fault != NULL) {
            shrink(trial.code, fails_alike, &trial);
            printf("FAILED: %s\nseed %zu; to repeat it: tracing 1 %zu\n%s : %s\n", trial.fault,
                   seed, seed, code_text(trial.code), shape_text(trial.shape));
            return EXIT_FAILURE;
        }
        memory_release();
    }
    printf("%zu generated programs trace to their values\n", seeds.count);
    return EXIT_SUCCESS;
}
