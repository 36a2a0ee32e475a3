/* --eval: refuse a program that calls C, give the variables their slots, and run. */
#include "eval/eval.h"

#include <stdlib.h>

#include "eval/call.h"
#include "eval/evaluate.h"
#include "eval/resolve.h"
#include "support/diagnostic.h"

int eval_program(const TypedProgram *program) {
    if (program->foreigns.count > 0) {
        const Foreign *foreign = program->foreigns.items[0];
        Diagnostic *refusal =
            report_error(CODE_UNSUPPORTED, foreign->span, "--eval cannot call the C function `%s`",
                         foreign->c_name->text);
        diagnostic_note(refusal, "a program with `extern` must be compiled: use --run");
        return EXIT_FAILURE;
    }
    Value whole = evaluate(resolve_program(program->run), NULL);
    Value nothing = TOP;
    call(whole, &nothing, 1);
    return EXIT_SUCCESS;
}
