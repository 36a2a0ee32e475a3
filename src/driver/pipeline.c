/* The whole compiler is `compile`, at the end of this file. */
#include "driver/driver.h"

#include <stdio.h>

#include "cc/cc.h"
#include "cc/probe/probe.h"
#include "check/foreign/foreign.h"
#include "core/print.h"
#include "core/verify.h"
#include "elaborate/elaborate.h"
#include "emit/foreign/interface.h"
#include "ir/lower/lower.h"
#include "support/fatal.h"
#include "support/memory.h"
#include "support/system/status.h"
#include "typed/verify.h"
#include "types/print/print.h"

/* The evaluator calls no C, and needs no C compiler. */
static const Boundary *check_boundary(const Options *options, const LoadedProgram *loaded,
                                      const TypedProgram *typed) {
    const Boundary *boundary = find_boundary(loaded, typed);
    if (options->goal != GOAL_EVAL && options->goal != GOAL_TRACE) {
        check_prototypes(&options->cc, boundary);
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

/* Under -g -O0 a debugger is to find each variable by its name, which takes a single unit. */
static bool is_for_debugger(const Options *options) {
    return options->emit.has_line_directives && !options->optimise.is_thorough;
}

static bool should_split(const Options *options, const Program *erased) {
    bool is_wanted = options->splitting == SPLIT_IF_LARGE ? is_worth_splitting(erased)
                                                          : options->splitting == SPLIT_ALWAYS;
    return is_wanted && options->goal != GOAL_C && !is_for_debugger(options) &&
           can_compile_apart(&options->cc);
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

int compile(const Options *options, const LoadedProgram *loaded, Product *product) {
    Goal goal = options->goal;
    const TypedProgram *typed = check_program(loaded, options->calculus);
    const Boundary *boundary = typed == NULL ? NULL : check_boundary(options, loaded, typed);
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
        return STATUS_SUCCESS;
    }
    if (goal == GOAL_TYPE) {
        text_format(&product->bytes, "%s\n", type_show_whole(typed->body->type));
        return STATUS_SUCCESS;
    }
    if (goal == GOAL_HEADER) {
        write_library_header(&product->bytes, boundary);
        return STATUS_SUCCESS;
    }

    const CoreProgram *core = elaborate_program(typed);
    if (options->optimise.verifies) {
        verify_elaborated(core);
    }
    if (goal == GOAL_CORE) {
        core_print(&product->bytes, core);
        return STATUS_SUCCESS;
    }

    Program *erased = is_for_debugger(options) ? lower_for_debugger(core) : lower_program(core);
    optimise_program(erased, options->optimise);
    Units units = emit(options, erased, boundary);
    if (goal == GOAL_C) {
        product->bytes = units.items[0].code;
        return STATUS_SUCCESS;
    }

    *product = compile_c(&options->cc, units, boundary);
    return STATUS_SUCCESS;
}
