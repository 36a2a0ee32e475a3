/* The whole compiler is `compile`, at the end of this file. */
#include "driver/driver.h"

#include <errno.h>
#include <stdio.h>

#include "core/print.h"
#include "core/verify.h"
#include "driver/c_compiler.h"
#include "driver/dependencies.h"
#include "driver/launch.h"
#include "driver/output.h"
#include "driver/status.h"
#include "elaborate/elaborate.h"
#include "ir/lower/lower.h"
#include "support/fatal.h"
#include "support/path.h"
#include "typed/verify.h"
#include "types/print.h"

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

/* The other calculi allow intersections that are not disjoint. */
static void verify_checked(const Options *options, const TypedProgram *typed) {
    const char *fault = options->calculus == CALCULUS_DISJOINT ? typed_verify(typed) : NULL;
    if (fault != NULL) {
        fatal_fault("the checked program has an ill-formed type: %s", fault);
    }
}

static void verify_elaborated(const CoreProgram *core) {
    const char *fault = core_verify(core);
    if (fault != NULL) {
        fatal_fault("the elaborated program is not well typed: %s", fault);
    }
}

/* The rule goes first: an output that is newer than its rule could look up to date when it is not.
 */
static int deliver(const Options *options, const LoadedProgram *loaded, const Text *product) {
    if (options->goal == GOAL_RUN) {
        launch_executable(options, product);
    }
    if (options->dependencies.is_wanted) {
        Text rule = dependency_rule(options, loaded);
        output_write(options->dependencies.file, &rule, false);
    }
    if (options->output != NULL) {
        output_write(options->output, product, options->goal == GOAL_EXECUTABLE);
    }
    return STATUS_SUCCESS;
}

int compile(const Options *options) {
    Goal goal = options->goal;
    Text product = {0};
    if (options->source == NULL) {
        product = goal == GOAL_RULE ? product : compile_c(options, NULL, NULL);
        return deliver(options, NULL, &product);
    }

    const LoadedProgram *loaded = load(options);
    if (goal == GOAL_RULE && loaded != NULL) {
        return diagnostics_flush(stderr) ? deliver(options, loaded, &product) : STATUS_BAD_PROGRAM;
    }
    const TypedProgram *typed = loaded == NULL ? NULL : check_program(loaded, options->calculus);
    if (!diagnostics_flush(stderr) || typed == NULL) {
        return STATUS_BAD_PROGRAM;
    }
    if (options->optimise.verifies) {
        verify_checked(options, typed);
    }
    if (goal == GOAL_EVAL || goal == GOAL_TRACE) {
        return launch_evaluator(options, typed);
    }
    if (goal == GOAL_CHECK) {
        return deliver(options, loaded, &product);
    }
    if (goal == GOAL_TYPE) {
        text_format(&product, "%s\n", type_show_whole(typed->body->type));
        return deliver(options, loaded, &product);
    }

    const CoreProgram *core = elaborate_program(typed);
    if (options->optimise.verifies) {
        verify_elaborated(core);
    }
    if (goal == GOAL_CORE) {
        core_print(&product, core);
        return deliver(options, loaded, &product);
    }

    bool is_for_debugger = options->emit.has_line_directives && !options->optimise.is_thorough;
    Program *erased = is_for_debugger ? lower_for_debugger(core) : lower_program(core);
    optimise_program(erased, options->optimise);
    Text c_code = {0};
    emit_program(&c_code, erased, options->emit);
    product = goal == GOAL_C ? c_code : compile_c(options, &c_code, typed);
    return deliver(options, loaded, &product);
}
