/* The order of the passes. doc/optimiser.md says what each is for.
 *
 * Each expects a fresh census. One that takes a single function says whether it changed it. */
#include "opt/opt.h"

#include <stdio.h>
#include <string.h>

#include "ir/census.h"
#include "ir/print.h"
#include "ir/proof.h"
#include "ir/verify.h"
#include "opt/closures/closures.h"
#include "opt/data/data.h"
#include "opt/fuse/fuse.h"
#include "opt/limits/limits.h"
#include "opt/recursion/recursion.h"
#include "opt/simplify/simplify.h"
#include "opt/tidy/tidy.h"
#include "support/fatal.h"

enum {
    LEAST_GROWTH = 30000, /* in nodes, however small the program */
    MOST_ROUNDS = 16,
    MOST_WORK = 1000000, /* nodes visited in all rounds together */
};

typedef struct {
    Program *program;
    OptimiseOptions options;
    size_t largest_size;
    size_t work;
} Pipeline;

static const char *const optional_passes[] = {
    "fuse",     "tie",   "unbox",  "refs",    "unchanged", "simplify", "defunctionalise",
    "variants", "cons",  "merge",  "revise",  "sink",      "dispatch", "peel",
    "split",    "frame", "bundle", "objects", "eager",     NULL,
};

const char *optional_pass_name(size_t index) {
    return optional_passes[index];
}

/* Its bit in `disabled_passes`, or 0 if the pass is not optional. */
static uint32_t bit_of_pass(const char *name) {
    for (size_t i = 0; optional_passes[i] != NULL; i++) {
        if (strcmp(optional_passes[i], name) == 0) {
            return (uint32_t)1 << i;
        }
    }
    return 0;
}

bool disable_pass(OptimiseOptions *options, const char *name) {
    options->disabled_passes |= bit_of_pass(name);
    return bit_of_pass(name) != 0;
}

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

/* True if the pass made changes that may open the way for more. */
static bool run(const Pipeline *pipeline, const char *name, void (*pass)(Program *program)) {
    size_t earlier_changes = pipeline->program->changes;
    if ((pipeline->options.disabled_passes & bit_of_pass(name)) == 0) {
        pass(pipeline->program);
        finish_pass(pipeline, name);
    }
    return pipeline->program->changes > earlier_changes;
}

/* The same for a pass that works on one function at a time. */
static void run_on_each(const Pipeline *pipeline, const char *name,
                        bool (*pass)(Function *function)) {
    Program *program = pipeline->program;
    if ((pipeline->options.disabled_passes & bit_of_pass(name)) == 0) {
        for (size_t i = 0; i < program->functions.count; i++) {
            program->changes += pass(program->functions.items[i]);
        }
        finish_pass(pipeline, name);
    }
}

static void tidy(const Pipeline *pipeline) {
    run(pipeline, "sweep", sweep);
    run_on_each(pipeline, "loops", make_loop);
    run(pipeline, "regroup", regroup);
}

static void simplify_and_tidy(const Pipeline *pipeline) {
    run(pipeline, "simplify", simplify);
    tidy(pipeline);
}

static void improve(const Pipeline *pipeline) {
    run(pipeline, "tie", tie_knots);
    run(pipeline, "arrays", choose_known_accesses);
    run(pipeline, "unbox", unbox_products);
    run(pipeline, "refs", promote_refs);
    run(pipeline, "unchanged", bypass_unchanged);
    simplify_and_tidy(pipeline);
}

/* Repeats the passes that open the way for each other, until nothing changes. */
static void settle(Pipeline *pipeline) {
    Program *program = pipeline->program;
    for (size_t round = 0; round < MOST_ROUNDS && pipeline->work < MOST_WORK; round++) {
        size_t size = program->main->size;
        pipeline->work += size;
        program->budget.copies = size < pipeline->largest_size ? pipeline->largest_size - size : 0;
        program->changes = 0;
        improve(pipeline);
        if (program->changes == 0) {
            return;
        }
    }
    /* Unboxing can leave a tail call behind a label, which one more walk removes. */
    simplify_and_tidy(pipeline);
}

/* Objects are kept whole until they have had their chance to become blocks. */
static void settle_objects(Pipeline *pipeline) {
    Program *program = pipeline->program;
    program->awaits_blocks = true;
    settle(pipeline);
    program->awaits_blocks = false;
    run(pipeline, "streams", find_streams);
    if (run(pipeline, "objects", make_objects_blocks)) {
        tidy(pipeline);
    }
    settle(pipeline);
}

static void optimise_thoroughly(Pipeline *pipeline) {
    Program *program = pipeline->program;
    if (run(pipeline, "fuse", fuse_lists)) {
        tidy(pipeline);
    }
    size_t size = program->main->size;
    pipeline->largest_size = size + size / 8 + LEAST_GROWTH;
    program->budget.tiny_copies = 4 * size + LEAST_GROWTH;
    settle_objects(pipeline);
    while (pipeline->work < MOST_WORK / 4) {
        run(pipeline, "streams", find_streams);
        if (!run(pipeline, "defunctionalise", defunctionalise)) {
            break;
        }
        run(pipeline, "regroup", regroup);
        simplify_and_tidy(pipeline);
        settle(pipeline);
    }
    if (run(pipeline, "variants", return_variants)) {
        simplify_and_tidy(pipeline);
        settle(pipeline);
    }
    run(pipeline, "streams", find_streams);
    run(pipeline, "eager", compute_members_early);
    run_on_each(pipeline, "cons", loop_under_constructors);
    run(pipeline, "merge", merge_equal_parameters);
    run(pipeline, "revise", revise_products);
    run(pipeline, "sweep", sweep);
    run(pipeline, "sink", sink);
    run(pipeline, "dispatch", separate_arms);
    run(pipeline, "peel", peel_base_cases);
}

void optimise_program(Program *program, OptimiseOptions options) {
    Pipeline *pipeline = &(Pipeline){.program = program, .options = options};
    finish_pass(pipeline, "lower");
    tidy(pipeline);
    if (options.is_thorough) {
        optimise_thoroughly(pipeline);
    }
    run(pipeline, "arrays", choose_all_accesses);
    run_on_each(pipeline, "split", split_if_long);
    run_on_each(pipeline, "frame", give_frame);
    run(pipeline, "bundle", bundle_captures);
    run(pipeline, "sweep", sweep);
    run(pipeline, "contents", record_contents);
    run(pipeline, "streams", find_streams); /* last, since it must mark no number */
}
