/* The optimiser's verifier accepts a well-formed program, and finds each kind of fault in one. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "ir/build.h"
#include "ir/verify.h"

static void well_formed(Builder *builder) {
    Value *joined = variable_temporary();
    Label *after = build_label(builder, values_of(joined));
    build_exit(&(Builder){.place = &after->body}, NULL, values_of(joined));
    Builder then;
    Builder otherwise;
    build_choice(builder, literal_bool(true), &then, &otherwise);
    build_exit(&then, after, values_of(literal_int(1)));
    build_exit(&otherwise, after, values_of(literal_int(2)));
}

static void uses_value_of_other_arm(Builder *builder) {
    Builder then;
    Builder otherwise;
    build_choice(builder, literal_bool(true), &then, &otherwise);
    Values variable = values_of(variable_temporary());
    build_copies(&then, variable, values_of(literal_int(1)));
    build_exit(&then, NULL, variable);
    build_exit(&otherwise, NULL, variable);
}

static void binds_twice(Builder *builder) {
    Values variable = values_of(variable_temporary());
    Label *first = build_loop(builder, variable, values_of(literal_int(1)));
    build_loop(builder, variable, values_of(literal_int(2)));
    build_exit(builder, first, variable);
}

static void jumps_out_of_function(Builder *builder) {
    Label *loop = build_loop(builder, (Values){0}, (Values){0});
    Function *function = build_closure(builder, variable_temporary(), (Values){0});
    build_exit(&(Builder){.place = &function->body}, loop, (Values){0});
    build_exit(builder, loop, (Values){0});
}

static void jumps_with_too_much(Builder *builder) {
    Label *loop = build_loop(builder, (Values){0}, (Values){0});
    build_exit(builder, loop, values_of(literal_unit()));
}

static void calls_with_nothing(Builder *builder) {
    build_final_call(builder, NULL, literal_unit(), (Values){0});
}

static void does_not_end(Builder *builder) {
    build_copies(builder, values_of(variable_temporary()), values_of(literal_unit()));
}

/* `wanted` is part of the fault, or NULL for none. */
static bool finds(void (*build)(Builder *builder), const char *wanted) {
    Function top_level = {0};
    build(&(Builder){.place = &top_level.body});
    const char *fault = verify_program(&(Program){.main = &top_level});
    if (wanted == NULL ? fault == NULL : fault != NULL && strstr(fault, wanted) != NULL) {
        return true;
    }
    printf("wanted: %s\nfound: %s\n", wanted == NULL ? "no fault" : wanted,
           fault == NULL ? "no fault" : fault);
    return false;
}

int main(void) {
    bool passed = finds(well_formed, NULL);
    passed &= finds(uses_value_of_other_arm, "used out of scope");
    passed &= finds(binds_twice, "bound twice");
    passed &= finds(jumps_out_of_function, "a jump out of scope");
    passed &= finds(jumps_with_too_much, "a jump of wrong length");
    passed &= finds(calls_with_nothing, "breaks the convention");
    passed &= finds(does_not_end, "ends wrongly");
    return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}
