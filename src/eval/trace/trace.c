/* --trace: prints the program, and then each step down to a value.
 *
 * The lines that explain a step are comments, and every other line is a program. */
#include <stdlib.h>

#include "eval/call.h"
#include "eval/trace/declare.h"
#include "eval/trace/step.h"
#include "eval/trace/trace.h"
#include "eval/trace/translate.h"
#include "eval/trace/write.h"
#include "fandc/program.h"

/* A run of one rule is written once, with its length. */
static void write_rules(Text *text, const char *const *names, size_t count) {
    for (size_t first = 0, end = 0; first < count; first = end) {
        while (end < count && names[end] == names[first]) {
            end++;
        }
        text_format(text, "%s%s", first == 0 ? "" : ", ", names[first]);
        if (end - first > 1) {
            text_format(text, " (%zu times)", end - first);
        }
    }
}

static void write_derivation(Text *text, const Derivation *derivation) {
    text_format(text, "--> %s", VECTOR_LAST(&derivation->rules));
    if (derivation->rules.count > 1) {
        text_add(text, ", inside ");
        write_rules(text, derivation->rules.items, derivation->rules.count - 1);
    }
    text_add(text, "\n");
    if (derivation->value != NULL) {
        text_add(text, "--    ");
        form_write(text, derivation->value);
        text_add(text, "  under  ");
        form_write_type(text, derivation->type);
        text_add(text, "  is  ");
        form_write(text, derivation->reduced);
        text_add(text, "  by ");
        write_rules(text, derivation->reduction_rules.items, derivation->reduction_rules.count);
        text_add(text, "\n");
    }
}

int trace_program(const TypedProgram *program) {
    const Form *form = translate_program(program);
    if (form == NULL) {
        return EXIT_FAILURE;
    }
    Text text = {0};
    Derivation derivation = {0};
    declare_recursive_types(&text, program);
    for (;;) {
        form_write(&text, form);
        text_add(&text, "\n");
        fa_write_output(text.bytes, text.length);
        if (form->principal != NULL) {
            return EXIT_SUCCESS;
        }
        call_stop_if_interrupted();
        text.length = 0;
        derivation.rules.count = 0;
        derivation.reduction_rules.count = 0;
        derivation.value = NULL;
        form = form_step(form, &derivation);
        write_derivation(&text, &derivation);
    }
}
