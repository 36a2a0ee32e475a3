/* fandc: reads its options, and runs the pipeline on a stack large enough for any sane program. */
#include "driver/driver.h"
#include "driver/options.h"
#include "fandc/stack.h"
#include "support/fatal.h"
#include "support/path.h"
#include "support/system/installation.h"
#include "support/system/status.h"
#include "tools/lsp/lsp.h"
#include "tools/repl/repl.h"

typedef struct {
    Options options;
    int status;
} Job;

/* Only the part that is touched costs memory. */
static const size_t stack_size = (size_t)4 << 30U;

static int run_tool(const Options *options) {
    if (options->tool == TOOL_FORMAT) {
        return reformat_files(options);
    }
    if (options->tool == TOOL_LSP) {
#ifdef HAVE_JANSSON
        return lsp_serve(&(ToolSettings){options->search, options->calculus, options->cc});
#else
        give_up("--lsp needs Jansson (Debian: libjansson-dev), which this fandc was built without");
#endif
    }
#ifdef HAVE_LIBEDIT
    return repl_run(&(ToolSettings){options->search, options->calculus, options->cc},
                    options->sources);
#else
    give_up("--repl needs libedit (Debian: libedit-dev), which this fandc was built without");
#endif
}

static void run(void *context) {
    Job *job = context;
    const Options *options = &job->options;
    job->status = options->tool == TOOL_NONE ? build(options) : run_tool(options);
}

static void report_overflow(void *context) {
    (void)context;
    fatal_limit("the program is nested too deeply for the compiler's stack");
}

static const char *find_library(void) {
    const char *folder = installation_find().library_folder;
    if (!path_exists(folder)) {
        give_up("cannot find the standard library, which should be in '%s'", folder);
    }
    return folder;
}

int main(int argc, char **argv) {
    catch_crashes();
    installation_set_command(argv[0]);
    Job job = {.options = options_parse(argc, argv)};
    if (job.options.goal == GOAL_HELP || job.options.goal == GOAL_VERSION) {
        Text text = {0};
        text_add(&text, job.options.goal == GOAL_HELP ? help_text : version_text);
        output_write(job.options.output, &text, false);
        return STATUS_SUCCESS;
    }

    if (job.options.tool == TOOL_NONE) {
        output_check_files(&job.options);
    }
    job.options.search.library_folder = find_library();
    diagnostics_set_warning_policy(job.options.warnings);
    fa_stack_job stack = {
        .size = stack_size,
        .run = run,
        .overflow = report_overflow,
        .context = &job,
    };
    if (!fa_run_on_stack(&stack)) {
        fatal_limit("there is not enough memory for the compiler's stack");
    }
    return job.status;
}
