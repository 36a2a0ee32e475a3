/* What comes before the stages and after them. */
#include "driver/driver.h"

#include <errno.h>
#include <stdio.h>

#include "cc/cc.h"
#include "cc/probe/probe.h"
#include "check/foreign/foreign.h"
#include "support/path.h"
#include "support/system/status.h"

static const LoadedProgram *load(const Options *options) {
    const char *path = options->source;
    const Source *source = source_read(path, path_is_dash(path) ? "<stdin>" : path);
    if (source == NULL) {
        cannot_read(path, errno);
    }
    const LoadedProgram *loaded = load_program(source, &options->search);
    if (loaded != NULL) {
        output_check_imports(options, loaded);
    }
    return loaded;
}

/* The rule goes first: an output that is newer than its rule could look up to date when it is not.
 */
static int deliver(const Options *options, const LoadedProgram *loaded, const Text *product) {
    if (options->dependencies.is_wanted) {
        Text rule = dependency_rule(options, loaded);
        output_write(options->dependencies.file, &rule, false);
    }
    if (options->output != NULL) {
        output_write(options->output, product, options->goal == GOAL_EXECUTABLE);
    }
    return STATUS_SUCCESS;
}

/* A rule for make needs no types, but the headers must be there. */
static int check_headers(const Options *options, const LoadedProgram *loaded) {
    Boundary headers = find_headers(loaded);
    check_prototypes(&options->cc, &headers);
    return diagnostics_flush(stderr) ? STATUS_SUCCESS : STATUS_BAD_PROGRAM;
}

int build(const Options *options) {
    Product product = {0};
    if (options->source == NULL) {
        if (options->goal != GOAL_RULE) {
            product = compile_c(&options->cc, (Units){0}, NULL);
        }
        return deliver(options, NULL, &product.bytes);
    }

    const LoadedProgram *loaded = load(options);
    if (loaded == NULL) {
        diagnostics_flush(stderr);
        return STATUS_BAD_PROGRAM;
    }
    if (options->goal == GOAL_RUN) {
        return run_script(options, loaded);
    }
    int status = options->goal == GOAL_RULE ? check_headers(options, loaded)
                                            : compile(options, loaded, &product);
    return status == STATUS_SUCCESS ? deliver(options, loaded, &product.bytes) : status;
}
