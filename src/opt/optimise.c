/* The order of the passes. doc/optimiser.md says what each is for. */
#include "opt/optimise.h"

#include <stdio.h>

#include "opt/passes.h"
#include "support/fatal.h"

typedef struct {
    Program *program;
    OptimiseOptions options;
} Pipeline;

static void finish_pass(const Pipeline *pipeline, const char *name) {
    if (pipeline->options.prints_passes) {
        Text text = {0};
        print_program(&text, pipeline->program);
        fprintf(stderr, "-- after %s%s\n", name, text_string(&text));
    }
    const char *fault = pipeline->options.verifies ? verify_program(pipeline->program) : NULL;
    if (fault != NULL) {
        fatal_fault("after the pass '%s', %s", name, fault);
    }
    take_census(pipeline->program);
}

static void run(const Pipeline *pipeline, const char *name, void (*pass)(Program *program)) {
    pass(pipeline->program);
    finish_pass(pipeline, name);
}

Program *optimise_program(const CoreProgram *core, OptimiseOptions options) {
    const Pipeline *pipeline = &(Pipeline){lower_program(core), options};
    finish_pass(pipeline, "lower");
    run(pipeline, "sweep", sweep);
    run(pipeline, "loops", make_loops);
    run(pipeline, "regroup", regroup);
    run(pipeline, "sweep", sweep);
    return pipeline->program;
}
