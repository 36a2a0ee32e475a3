/* tests/toolchain/runtime/library.sh fails on an export that is neither here nor in release 1.0. */
#include "check/library.h"

#include <string.h>

typedef struct {
    const char *file;
    const char *name; /* NULL for all of a module's names */
} Addition;

static const Addition additions[] = {
    {"std/c.fa", NULL},       {"std/heap.fa", NULL},        {"std/lazy.fa", NULL},
    {"std/option.fa", "get"}, {"std/result.fa", "attempt"}, {"std/set.fa", "first"},
    {"std/set.fa", "fold"},   {"std/set.fa", "iter"},       {"std/set.fa", "last"},
};

bool is_library_addition(const Module *module, const Symbol *name) {
    for (size_t i = 0; module->is_library && i < sizeof additions / sizeof *additions; i++) {
        const Addition *addition = &additions[i];
        if (strcmp(addition->file, module->source->name) == 0 &&
            (addition->name == NULL || strcmp(addition->name, name->text) == 0)) {
            return true;
        }
    }
    return false;
}
