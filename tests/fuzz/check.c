/* A libFuzzer target. Each input is parsed and checked as a program; one that passes is elaborated,
 * and its core must be well typed. An error in the program is no finding, but a crash, a
 * sanitizer's report, a hang or an internal fault is. */
#include <setjmp.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

#include "check/check.h"
#include "core/verify.h"
#include "elaborate/elaborate.h"
#include "support/diagnostic.h"
#include "support/fatal.h"
#include "support/memory.h"
#include "syntax/load.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length);

static jmp_buf after_limit;

static void stop(int status) {
    if (status == 1) {
        longjmp(after_limit, 1);
    }
    abort();
}

static void compile(const char *bytes, size_t length) {
    /* The length picks the calculus, so that an input is still just a program. */
    static const Calculus calculi[] = {CALCULUS_DISJOINT, CALCULUS_DISJOINT, CALCULUS_UNRESTRICTED,
                                       CALCULUS_BIASED};
    Calculus calculus = calculi[length % (sizeof calculi / sizeof *calculi)];
    SearchPath search = {.library_folder = getenv("FUZZ_LIBRARY_FOLDER")};

    const LoadedProgram *loaded =
        load_program(source_from_bytes("input.fa", bytes, length), &search);
    const TypedProgram *typed = loaded == NULL ? NULL : check_program(loaded, calculus);
    if (diagnostics_flush(stderr) != (typed != NULL)) {
        fatal_fault("a program must be refused exactly when an error is reported");
    }
    const char *fault = typed == NULL ? NULL : core_verify(elaborate_program(typed));
    if (fault != NULL) {
        fatal_fault("the elaborated program is not well typed: %s", fault);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    fatal_set_handler(stop);
    if (setjmp(after_limit) == 0) {
        compile((const char *)bytes, length);
    }
    memory_release();
    return 0;
}
