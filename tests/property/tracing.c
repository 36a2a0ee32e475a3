/* --trace, on generated programs of the pure core: it ends in the value that --eval finds, and its
 * lines parse. A line that also passes the checker has that same value.
 *
 * Not every line does pass. TReduce-Arrow leaves a function its own parameter type, so after a
 * substitution the two branches of an `if` may have no type in common that the checker would find.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "family.h"
#include "generate.h"
#include "invent.h"
#include "model.h"
#include "process.h"
#include "random.h"
#include "seeds.h"
#include "shrink.h"
#include "support/memory.h"

enum {
    QUICK_COUNT = 60,
    LINES_TRIED = 4,
    RECURSIVE_PERCENT = 20,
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

/* Each line gets the declaration of the recursive types, if the trace starts with one. */
static Lines programs_in(const char *trace) {
    const char *end =
        strncmp(trace, "type rec", strlen("type rec")) == 0 ? strstr(trace, ";\n") : NULL;
    int declared = end == NULL ? 0 : (int)(end - trace) + 2;
    const char *declaration = format_string("%.*s", declared, trace);
    trace += declared;
    Lines lines = {0};
    while (*trace != '\0') {
        size_t length = strcspn(trace, "\n");
        if (strncmp(trace, "--", 2) != 0) {
            VECTOR_PUSH(&lines, format_string("%s%.*s", declaration, (int)length, trace));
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

static Trial plain_trial(void) {
    Scope scope = {.fuel = 3, .is_pure = true};
    const Shape *shape = invent_plain_shape(scope, 2);
    return (Trial){.code = generate_inferred(scope, shape), .shape = shape};
}

/* Converts a recursive value, and takes it apart for as long as that gives another. */
static Trial recursive_trial(void) {
    size_t surrenders = model_surrenders();
    Scope scope = {.family = invent_family(true), .fuel = 1, .is_pure = true};
    Code *declarations = declare_family(scope.family);
    const Shape *start = family_instance(scope.family, &int_shape);
    Code *value = compose(scope, "(%e : %t)", invent_subtype(scope, start), start);
    value = code_typed(value, scope, start);
    while (value != NULL && shape_contains(value->shape, 1U << SHAPE_RECURSIVE)) {
        value = eliminate(scope_with_fuel(scope, 0), value, pick_component(value->shape));
    }
    if (value == NULL || !is_plain(value->shape) || model_surrenders() != surrenders) {
        return recursive_trial();
    }
    return (Trial){.code = compose(scope, "%c%c", declarations, value), .shape = value->shape};
}

int main(int argc, char **argv) {
    Seeds seeds = seeds_from_arguments(argc, argv, QUICK_COUNT);
    enter_scratch_folder();
    for (size_t seed = seeds.first; seed < seeds.first + seeds.count; seed++) {
        random_seed(seed);
        Trial trial = chance(RECURSIVE_PERCENT) ? recursive_trial() : plain_trial();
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
