/* A program gets the same arguments and the same runtime, whether compiled or evaluated. */
#include "driver/launch.h"

#include <stdio.h>

#include "driver/process.h"
#include "driver/status.h"
#include "eval/eval.h"
#include "eval/trace/trace.h"
#include "fandc/program.h"

/* The function that fa_main calls takes no argument and has no result. */
static struct {
    int (*evaluator)(const TypedProgram *program);
    const TypedProgram *program;
    int status;
} evaluation;

static void evaluate(void) {
    evaluation.status = evaluation.evaluator(evaluation.program);
}

static Words command_line(const Options *options) {
    Words command = {0};
    words_add(&command, options->source);
    words_add_all(&command, &options->arguments);
    return command;
}

_Noreturn void launch_executable(const Options *options, const Text *executable) {
    Words command = command_line(options);
    process_become(executable, &command);
}

int launch_evaluator(const Options *options, const TypedProgram *program) {
    evaluation.evaluator = options->emit.has_line_directives ? eval_with_trail : eval_program;
    if (options->goal == GOAL_TRACE) {
        evaluation.evaluator = trace_program;
    }
    evaluation.program = program;
    Words command = command_line(options);
    fa_stack_size *= 2; /* an evaluated call takes more stack than a compiled one */
    int runtime_status = fa_main((int)command.count, words_array(&command), evaluate);
    if (!diagnostics_flush(stderr)) {
        return STATUS_BAD_PROGRAM;
    }
    return evaluation.status != 0 ? evaluation.status : runtime_status;
}
