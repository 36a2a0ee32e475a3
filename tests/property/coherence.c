/* Preservation and coherence, on generated programs: the checker accepts each, core's checker
 * accepts its elaboration, and --eval, -O0 and -O2 print the same, runtime errors included. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "batch.h"
#include "process.h"
#include "random.h"
#include "seeds.h"
#include "shrink.h"
#include "support/memory.h"

enum {
    QUICK_COUNT = 50,
    MOST_FAILURES = 3,
};

/* Large batches save starting the C compiler, but --verify takes more than linear time in them.
 * Small ones let the optimiser do what it does only when it can see every
 * use of something. The largest is first, so that any one batch can be run again by itself. */
static const size_t batch_sizes[] = {24, 16, 7, 2, 1};

/* What went wrong, unless `kind` is NULL. Shrinking keeps the kind. */
typedef struct {
    const char *kind;
    const char *evidence;
} Verdict;

typedef struct {
    Batch batch;
    Verdict verdict;
} Failure;

/* The seed of the last sample to start, or NULL. */
static const char *last_seed(const char *output) {
    const char *last = NULL;
    for (const char *mark = strstr(output, "\n#"); mark != NULL; mark = strstr(mark + 1, "\n#")) {
        last = mark + 2;
    }
    return last == NULL ? NULL : format_string("%.*s", (int)strcspn(last, "\n"), last);
}

static bool can_resume_after(Batch batch, const char *seed) {
    for (size_t i = 0; i < batch.count && seed != NULL; i++) {
        if (batch.items[i].seed == strtoull(seed, NULL, 10)) {
            return !batch.items[i].is_at_top;
        }
    }
    return false;
}

/* Runs a whole batch, starting again after each runtime error. `words` has room for an argument. */
static Finished run_batch(Batch batch, const char *stress, const char **words, size_t count) {
    Text transcript = {0};
    for (;;) {
        Finished run = run_command_with("FANDC_GC_STRESS", stress, words);
        text_add(&transcript, run.output);
        const char *seed = last_seed(run.output);
        bool has_failed = run.status == EXIT_FAILURE && strstr(run.output, "runtime error") != NULL;
        if (!has_failed || !can_resume_after(batch, seed) ||
            (words[count] != NULL && strcmp(words[count], seed) == 0)) {
            return (Finished){run.status, text_string(&transcript)};
        }
        words[count] = seed;
    }
}

/* The code of the first error, or else the status: what stays the same as a program shrinks. */
static Verdict stopped(const char *stage, Finished run) {
    const char *error = strstr(run.output, ": error: ");
    const char *end = error == NULL ? NULL : strstr(error, "]\n");
    if (end == NULL) {
        return (Verdict){format_string("%s ended with status %d", stage, run.status), run.output};
    }
    const char *code = end;
    while (code > error && *code != '[') {
        code--;
    }
    return (Verdict){format_string("%s gave the error %.*s]", stage, (int)(end - code), code),
                     run.output};
}

static Verdict judge_run(Batch batch, const char *level, const char *stress,
                         const char *evaluated) {
    const char *name = stress == NULL ? level : format_string("%s under FANDC_GC_STRESS", level);
    Finished run = run_batch(batch, stress, (const char *[]){"./batch", NULL, NULL}, 1);
    if (run.status != 0) {
        return stopped(format_string("the program built with %s", name), run);
    }
    if (strcmp(run.output, evaluated) != 0) {
        return (Verdict){format_string("--eval and %s disagree", name),
                         format_string("--eval:%s\n%s:%s", evaluated, name, run.output)};
    }
    return (Verdict){0};
}

/* `compiler`, unless it is NULL, takes the place of $CC. */
static Verdict judge_level(Batch batch, const char *level, const char *compiler,
                           const char *evaluated) {
    Finished build = run_command_with(
        "CC", compiler,
        (const char *[]){"fandc", "--verify", "-w", level, "batch.fa", "-o", "batch", NULL});
    if (build.status != 0) {
        return stopped(format_string("compiling with %s", level), build);
    }
    Verdict verdict = judge_run(batch, level, NULL, evaluated);
    return verdict.kind != NULL ? verdict : judge_run(batch, level, "1", evaluated);
}

static Verdict judge(Batch batch) {
    write_file("batch.fa", batch_source(batch));
    Finished evaluated = run_batch(
        batch, NULL, (const char *[]){"fandc", "-w", "--eval", "batch.fa", NULL, NULL}, 4);
    if (evaluated.status != 0) {
        return stopped("--eval", evaluated);
    }
    if (strstr(evaluated.output, BROKEN_LAW) != NULL) {
        return (Verdict){"a law about values does not hold", evaluated.output};
    }
    Verdict verdict = judge_level(batch, "-O0", getenv("PROPERTY_O0_CC"), evaluated.output);
    return verdict.kind != NULL ? verdict : judge_level(batch, "-O2", NULL, evaluated.output);
}

/* Halves the batch for as long as one half fails alone. */
static Failure isolate(Failure failure) {
    size_t half = failure.batch.count / 2;
    Batch halves[] = {{failure.batch.items, half, half},
                      {failure.batch.items + half, failure.batch.count - half, 0}};
    for (size_t i = 0; i < 2 && half > 0; i++) {
        Verdict verdict = judge(halves[i]);
        if (verdict.kind != NULL) {
            return isolate((Failure){halves[i], verdict});
        }
    }
    return failure;
}

static bool fails_alike(const void *context) {
    const Failure *failure = context;
    const char *kind = judge(failure->batch).kind;
    return kind != NULL && strcmp(kind, failure->verdict.kind) == 0;
}

static void report(Failure failure) {
    Batch batch = failure.batch;
    printf("FAILED: %s\nseed %zu; to repeat it: coherence %zu %zu\n", failure.verdict.kind,
           batch.items[0].seed, batch.count, batch.items[0].seed);
    fflush(stdout);
    bool should_shrink = getenv("PROPERTY_NO_SHRINK") == NULL;
    for (size_t i = 0; i < batch.count && should_shrink; i++) {
        shrink(batch.items[i].items, fails_alike, &failure);
    }
    printf("--- shapes.fa\n%s", shapes_source());
    printf("--- batch.fa\n%s--- what happens\n%s\n", batch_source(batch), judge(batch).evidence);
    fflush(stdout);
}

int main(int argc, char **argv) {
    Seeds seeds = seeds_from_arguments(argc, argv, QUICK_COUNT);
    enter_scratch_folder();
    write_file("shapes.fa", shapes_source());
    size_t agreed = 0;
    size_t failures = 0;
    for (size_t done = 0, turn = 0; done < seeds.count && failures < MOST_FAILURES; turn++) {
        Batch batch = {0};
        for (; done < seeds.count && batch.count < batch_sizes[turn % COUNT_OF(batch_sizes)];
             done++) {
            VECTOR_PUSH(&batch, sample_from_seed(seeds.first + done));
        }
        Verdict verdict = judge(batch);
        if (verdict.kind == NULL) {
            agreed += batch.count;
        } else {
            report(isolate((Failure){batch, verdict}));
            failures++;
        }
        memory_release();
    }
    printf("%zu of %zu generated programs agree\n", agreed, seeds.count);
    return failures == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
