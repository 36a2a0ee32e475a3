/* The whole compiler is `compile`, at the end of this file. */
#include "driver/driver.h"

#include <errno.h>
#include <stdio.h>

#include "check/foreign/foreign.h"
#include "core/print.h"
#include "core/verify.h"
#include "driver/c_compiler.h"
#include "driver/dependencies.h"
#include "driver/launch.h"
#include "driver/output.h"
#include "driver/prototypes.h"
#include "driver/status.h"
#include "elaborate/elaborate.h"
#include "emit/foreign/interface.h"
#include "ir/lower/lower.h"
#include "support/fatal.h"
#include "support/memory.h"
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

/* The evaluator calls no C, and needs no C compiler. */
static const Boundary *check_boundary(const Options *options, const LoadedProgram *loaded,
                                      const TypedProgram *typed) {
    const Boundary *boundary = find_boundary(loaded, typed);
    if (options->goal != GOAL_EVAL && options->goal != GOAL_TRACE) {
        check_prototypes(options, boundary);
    }
    if (options->emit.is_library && boundary->definitions.count == 0) {
        Diagnostic *error = report_error(CODE_EXTERN, (Span){.source = loaded->main->source},
                                         "this library has nothing that C could call");
        diagnostic_note(
            error,
            "define a function for C, as in `extern \"twice\" twice (n : Int) : Int = 2 * n`");
    }
    return boundary;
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

/* Under -g -O0 a debugger is to find each variable by its name, so that is one unit. */
static bool should_split(const Options *options, const Program *erased) {
    bool is_wanted = options->splitting == SPLIT_IF_LARGE ? is_worth_splitting(erased)
                                                          : options->splitting == SPLIT_ALWAYS;
    bool is_for_debugger = options->emit.has_line_directives && !options->optimise.is_thorough;
    return is_wanted && options->goal != GOAL_C && !is_for_debugger && can_compile_apart(options);
}

static Units emit(const Options *options, Program *erased, const Boundary *boundary) {
    EmitOptions emit_options = options->emit;
    emit_options.boundary = boundary;
    if (should_split(options, erased)) {
        return emit_units(erased, emit_options);
    }
    Unit *whole = NEW(Unit);
    whole->name = "program";
    emit_program(&whole->code, erased, emit_options);
    return (Units){whole, 1, 1};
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
        product = goal == GOAL_RULE ? product : compile_c(options, (Units){0}, NULL, NULL);
        return deliver(options, NULL, &product);
    }

    const LoadedProgram *loaded = load(options);
    if (goal == GOAL_RULE && loaded != NULL) {
        Boundary headers = find_headers(loaded);
        check_prototypes(options, &headers);
        return diagnostics_flush(stderr) ? deliver(options, loaded, &product) : STATUS_BAD_PROGRAM;
    }
    Script *script = script_look_up(options, loaded);
    script_launch_if_quiet(options, script);
    const TypedProgram *typed = loaded == NULL ? NULL : check_program(loaded, options->calculus);
    const Boundary *boundary = typed == NULL ? NULL : check_boundary(options, loaded, typed);
    script_note_warnings(script, diagnostics_count().warnings);
    if (!diagnostics_flush(stderr) || typed == NULL) {
        return STATUS_BAD_PROGRAM;
    }
    script_launch_if_found(options, script);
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
    if (goal == GOAL_HEADER) {
        write_library_header(&product, boundary);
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
    Units units = emit(options, erased, boundary);
    product = goal == GOAL_C ? units.items[0].code : compile_c(options, units, boundary, script);
    return deliver(options, loaded, &product);
}
