/* A program gets the same arguments and the same runtime, whether compiled or evaluated. */
#include "driver/driver.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "eval/eval.h"
#include "eval/trace/trace.h"
#include "fandc/program.h"
#include "support/path.h"
#include "support/system/scratch.h"
#include "support/system/system.h"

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

/* A descriptor for the program, whose file is already removed; or -1, with errno set. */
static int open_on_disk(const Text *executable) {
    const char *path = path_join(scratch_open_temporary(), "program");
    int descriptor = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0700);
    bool is_written = descriptor_write_and_close(descriptor, executable);
    descriptor = is_written ? open(path, O_RDONLY | O_CLOEXEC) : -1;
    scratch_close();
    return descriptor;
}

/* A file in memory can be run even where the temporary folder forbids it. */
static int open_nameless(const Text *executable) {
#ifdef HAVE_MEMFD_CREATE
    int descriptor = memfd_create("fandc", MFD_CLOEXEC);
    if (descriptor >= 0) {
        return descriptor_write(descriptor, executable) ? descriptor : -1;
    }
#endif
    return open_on_disk(executable);
}

_Noreturn void launch_executable(const Options *options, const Text *executable) {
    Words command = command_line(options);
    int descriptor = open_nameless(executable);
    if (descriptor >= 0) {
        fexecve(descriptor, words_array(&command), environ);
    }
    give_up("cannot run the program: %s", strerror(errno));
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
