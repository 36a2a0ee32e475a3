/* --eval: refuse a program that calls C, give the variables their slots, and run. */
#include "eval/eval.h"

#include <stdlib.h>

#include "eval/call.h"
#include "eval/evaluate.h"
#include "eval/resolve.h"
#include "support/diagnostic.h"

static int run(const TypedProgram *program, const Node *(*resolve)(const Typed *whole)) {
    if (program->foreigns.count > 0) {
        const Foreign *foreign = program->foreigns.items[0];
        Diagnostic *refusal =
            report_error(CODE_UNSUPPORTED, foreign->span, "--eval cannot call the C function `%s`",
                         foreign->c_name->text);
        diagnostic_note(refusal, "a program with `extern` must be compiled: use --run");
        return EXIT_FAILURE;
    }
    Value whole = evaluate(resolve(program->run), NULL);
    Value nothing = TOP;
    call(whole, &nothing, 1);
    return EXIT_SUCCESS;
}

int eval_program(const TypedProgram *program) {
    return run(program, resolve_program);
}

int eval_with_trail(const TypedProgram *program) {
    return run(program, resolve_with_trail);
}
