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

/* Facts. Each of these passes `first` and then `later` to a variable, and returns that. */

typedef Value *Passage(Builder *builder, Value *first, Value *later);

static Value *round_a_loop(Builder *builder, Value *first, Value *later) {
    Value *parameter = variable_temporary();
    Label *loop = build_loop(builder, values_of(parameter), values_of(first));
    Builder again;
    build_choice(builder, literal_bool(true), &again, builder);
    build_exit(&again, loop, values_of(later));
    return parameter;
}

static Value *identity(Builder *builder) {
    Value *variable = variable_temporary();
    Function *function = build_closure(builder, variable, values_of(variable_temporary()));
    build_exit(&(Builder){.place = &function->body}, NULL, function->parameters);
    return variable;
}

static Value *through_a_function(Builder *builder, Value *first, Value *later) {
    Value *function = identity(builder);
    Value *result = build_call(builder, variable_temporary(), function, values_of(first));
    build_call(builder, variable_temporary(), function, values_of(later));
    return result;
}

static Value *through_a_closure(Builder *builder, Value *first, Value *later) {
    Value *function = identity(builder);
    build_construct(builder, variable_temporary(), shape_of_product(2),
                    values_pair(function, later));
    return build_call(builder, variable_temporary(), function, values_of(first));
}

typedef enum {
    AN_INT,
    A_DOUBLE,
    A_PAIR,
    A_TRIPLE,
} Sample;

static Value *build_sample(Builder *builder, Sample sample) {
    if (sample == AN_INT) {
        return literal_int(1);
    }
    if (sample == A_DOUBLE) {
        return literal_new((Literal){.base = BASE_DOUBLE, .real = 1.0});
    }
    Values fields = values_pair(literal_int(1), literal_int(2));
    if (sample == A_TRIPLE) {
        VECTOR_PUSH(&fields, literal_int(3));
    }
    return build_construct(builder, variable_temporary(), shape_of_product(fields.count), fields);
}

/* A variable gets two values, and is claimed to hold what the first is. */
typedef struct {
    Passage *passage;
    Sample first;
    Sample later;
    const char *fault;
} Planting;

static void plant(Builder *builder, Planting planting) {
    Value *first = build_sample(builder, planting.first);
    Value *variable = planting.passage(builder, first, build_sample(builder, planting.later));
    if (planting.first == A_PAIR) {
        Value *field = build_field(builder, variable_temporary(), shape_of_product(2), variable, 0);
        field->definition->field.is_early = true;
    } else {
        variable->contents = first->contents;
    }
    build_exit(builder, NULL, values_of(variable));
}

static void makes_a_number_an_object(Builder *builder) {
    Value *number = variable_of_type(NULL, type_base(BASE_INT));
    build_construct(builder, number, shape_of_product(2),
                    values_pair(literal_unit(), literal_unit()));
    build_exit(builder, NULL, values_of(number));
}

/* `wanted` is part of the fault, or NULL for none. */
static bool has_fault(Function *top_level, const char *wanted) {
    const char *fault = verify_program(&(Program){.main = top_level});
    if (wanted == NULL ? fault == NULL : fault != NULL && strstr(fault, wanted) != NULL) {
        return true;
    }
    printf("wanted: %s\nfound: %s\n", wanted == NULL ? "no fault" : wanted,
           fault == NULL ? "no fault" : fault);
    return false;
}

static bool finds(void (*build)(Builder *builder), const char *wanted) {
    Function top_level = {0};
    build(&(Builder){.place = &top_level.body});
    return has_fault(&top_level, wanted);
}

static bool finds_wrong_facts(void) {
    static const Planting plantings[] = {
        {round_a_loop, AN_INT, AN_INT, NULL},
        {round_a_loop, AN_INT, A_DOUBLE, NULL},
        {round_a_loop, A_PAIR, A_PAIR, NULL},
        {round_a_loop, AN_INT, A_PAIR, "to be a number"},
        {round_a_loop, A_DOUBLE, AN_INT, "to be a number"},
        {round_a_loop, A_PAIR, AN_INT, "to be a product"},
        {through_a_function, A_DOUBLE, A_DOUBLE, NULL},
        {through_a_function, A_PAIR, A_PAIR, NULL},
        {through_a_function, A_DOUBLE, A_PAIR, "to be a number"},
        {through_a_function, A_PAIR, A_TRIPLE, "to be a product"},
        {through_a_closure, AN_INT, AN_INT, "to be a number"},
        {through_a_closure, A_PAIR, A_PAIR, "to be a product"},
    };
    bool passed = true;
    for (size_t i = 0; i < sizeof plantings / sizeof *plantings; i++) {
        Function top_level = {0};
        plant(&(Builder){.place = &top_level.body}, plantings[i]);
        passed &= has_fault(&top_level, plantings[i].fault);
    }
    return passed;
}

int main(void) {
    bool passed = finds(well_formed, NULL);
    passed &= finds(uses_value_of_other_arm, "used out of scope");
    passed &= finds(binds_twice, "bound twice");
    passed &= finds(jumps_out_of_function, "a jump out of scope");
    passed &= finds(jumps_with_too_much, "a jump of wrong length");
    passed &= finds(calls_with_nothing, "breaks the convention");
    passed &= finds(does_not_end, "ends wrongly");
    passed &= finds(makes_a_number_an_object, "not of its type");
    passed &= finds_wrong_facts();
    return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}
