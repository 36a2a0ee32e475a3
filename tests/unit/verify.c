/* Core's checker accepts well-typed terms, and rejects each kind of ill-typed one for its reason.
 */
#include "core/verify.h"
#include "core/build.h"
#include "support/memory.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int failures;
static DataTypes declared;

static const Type *int_type(void) {
    return type_base(BASE_INT);
}

static Literal int_literal(int64_t value) {
    return (Literal){.base = BASE_INT, .integer = value};
}

static const Term *one(void) {
    return term_literal(int_literal(1));
}

static Terms only(const Term *term) {
    Terms terms = {0};
    VECTOR_PUSH(&terms, term);
    return terms;
}

static Span somewhere(void) {
    return (Span){source_from_bytes("test.fa", "x", 1), 0, 1};
}

/* A copy to spoil, for the terms that the builders cannot make. */
static Term *copy(const Term *term) {
    return memory_copy(term, sizeof *term);
}

static const Term *with_type(const Term *term, const Type *type) {
    Term *changed = copy(term);
    changed->type = type;
    return changed;
}

/* `reason` is part of the complaint that is wanted, or NULL for none. */
static void expect_program(const Term *body, const char *reason) {
    const char *problem = core_verify(&(CoreProgram){.data = declared, .body = body});
    bool is_right =
        reason == NULL ? problem == NULL : problem != NULL && strstr(problem, reason) != NULL;
    if (!is_right) {
        printf("wanted: %s\n   got: %s\n", reason == NULL ? "no problem" : reason,
               problem == NULL ? "no problem" : problem);
        failures++;
    }
}

static void reject(const Term *term, const char *reason) {
    expect_program(term_let(temporary_new("_", term->type), term, term_unit()), reason);
}

static void accept(const Term *term) {
    reject(term, NULL);
}

static const Term *identity(const Type *type) {
    const TermVariable *x = temporary_new("x", type);
    return term_lambda(x, term_variable(x));
}

static void test_variables(void) {
    const TermVariable *x = temporary_new("x", int_type());
    const Term *bound = term_let(x, one(), term_variable(x));
    accept(bound);
    reject(term_variable(x), "x is not in scope");
    reject(term_pair(bound, term_variable(x)), "x is not in scope");
    reject(term_let(x, term_variable(x), one()), "x is not in scope");
    reject(term_pair(bound, bound), "x is bound in two places");
    reject(term_let(x, term_bool(true), one()), "a bound value has type Bool, not Int");
    reject(with_type(one(), type_base(BASE_BOOL)), "a term has type Int, not Bool");
    expect_program(one(), "the program has type Int, not Unit");
}

static void test_functions(void) {
    const Term *call = term_apply(identity(int_type()), one());
    accept(call);
    reject(term_apply(identity(int_type()), term_bool(true)), "an argument has type Bool, not Int");
    Term *number_called = copy(call);
    number_called->apply.function = one();
    reject(number_called, "Int is not a function");

    const TermVariable *f = temporary_new("f", type_function(int_type(), int_type()));
    TermBinding loop = {
        f, term_lambda(temporary_new("n", int_type()), term_apply(term_variable(f), one()))};
    accept(term_let_rec((TermBindings){.items = &loop, .count = 1}, one()));
    loop.value = term_variable(f);
    reject(term_let_rec((TermBindings){.items = &loop, .count = 1}, one()), "is not a function");
}

static void test_polymorphism(void) {
    const TypeVariable *a = type_variable_new(symbol_of("A"), type_top());
    const Term *generic = term_type_lambda(a, identity(a->type));
    const Term *instance = term_type_apply(generic, int_type());
    accept(term_apply(instance, one()));
    reject(identity(a->type), "the type variable A is not in scope");
    reject(term_type_apply(term_type_lambda(a, one()), a->type), "A is not in scope");
    reject(term_type_lambda(a, generic), "A is bound inside its own scope");
    reject(with_type(instance, type_function(type_top(), type_top())), "a term has type");
    Term *number_applied = copy(instance);
    number_applied->type_apply.function = one();
    reject(number_applied, "Int is not a forall");
}

static void test_source_types(void) {
    const Type *outsiders[] = {
        type_intersection(int_type(), type_base(BASE_BOOL)),
        type_field(symbol_of("l"), int_type()),
        type_trait(type_top(), int_type()),
        type_binder(symbol_of("A"), 0, int_type(), type_bound(0)),
    };
    for (size_t i = 0; i < sizeof outsiders / sizeof *outsiders; i++) {
        reject(identity(type_ref(outsiders[i])), "is not a type of core");
    }
    reject(identity(type_bound(0)), "a forall that is not around it");
    reject(identity(type_binder(symbol_of("F"), 1, type_top(), type_bound(0))),
           "F does not have 0 holes");
}

static void test_products(void) {
    const Term *nested = term_pair(term_pair(one(), term_unit()), term_bool(true));
    const Term *first = term_project(nested, 0, 2);
    accept(first);
    reject(with_type(first, type_base(BASE_UNIT)), "a term has type Int, not Unit");
    Term *projection = copy(first);
    projection->project.times = 3;
    reject(projection, "Int is not a product");
    projection->project.index = 2;
    reject(projection, "has no part 2");
}

static void test_branches(void) {
    accept(term_if(term_bool(true), one(), one()));
    reject(term_if(one(), one(), one()), "a condition has type Int, not Bool");
    reject(term_if(term_bool(true), one(), term_unit()), "has type Unit, not Int");

    SwitchBranch arms[] = {{int_literal(1), one()}, {int_literal(2), one()}};
    SwitchBranches branches = {.items = arms, .count = 2};
    accept(term_switch(one(), branches, one()));
    reject(term_switch(term_unit(), branches, one()), "a switch is on Unit");
    arms[1].literal = int_literal(1);
    reject(term_switch(one(), branches, one()), "two branches for 1");
}

static const Constructor *add_constructor(DataType *data, const char *name, Types fields) {
    Constructor *constructor = NEW(Constructor);
    *constructor = (Constructor){symbol_of(name), data, data->constructors.count, fields};
    VECTOR_PUSH(&data->constructors, constructor);
    return constructor;
}

static void test_data(void) {
    DataType *data = NEW(DataType);
    data->name = symbol_of("Count");
    Types fields = {0};
    VECTOR_PUSH(&fields, int_type());
    const Constructor *many = add_constructor(data, "Many", (Types){0});
    const Constructor *exactly = add_constructor(data, "Exactly", fields);
    const Type *type = type_data(data, (Types){0});
    const Term *value = term_construct(exactly, only(one()), type);
    reject(value, "Count is not a type of core");
    VECTOR_PUSH(&declared, data);
    accept(value);
    reject(term_construct(exactly, only(term_unit()), type), "has type Unit, not Int");
    reject(term_construct(many, only(one()), type), "Many has 1 parts, not 0");
    reject(term_list(only(one()), type), "Count is not a list");

    CaseBranch arms[] = {case_branch_new(many, type), case_branch_new(exactly, type)};
    arms[0].body = one();
    arms[1].body = term_variable(arms[1].fields.items[0]);
    accept(term_case(value, (CaseBranches){.items = arms, .count = 2}, NULL));
    accept(term_case(value, (CaseBranches){.items = arms, .count = 1}, one()));
    reject(term_case(value, (CaseBranches){.items = arms, .count = 1}, NULL),
           "misses a constructor");
    arms[1] = arms[0];
    reject(term_case(value, (CaseBranches){.items = arms, .count = 2}, NULL),
           "two branches for Many");
}

static void test_join_points(void) {
    JoinPoint point = {0};
    VECTOR_PUSH(&point.parameters, temporary_new("n", int_type()));
    const Term *code = term_variable(point.parameters.items[0]);
    const Term *jump = term_jump(&point, only(one()), int_type());
    accept(term_join(&point, code, term_if(term_bool(true), jump, one())));
    reject(jump, "not in tail position");
    reject(term_join(&point, jump, one()), "not in tail position");
    reject(term_join(&point, code, term_apply(identity(int_type()), jump)), "not in tail position");
    reject(term_join(&point, code, term_jump(&point, only(term_unit()), int_type())),
           "a jump's argument has type Unit, not Int");
}

static void test_lazy_cells(void) {
    accept(term_force(somewhere(), term_delay(one())));
    accept(term_force((Span){0}, term_ready(one()))); /* as in a conversion, which has no place */
    Term *number_forced = copy(term_force(somewhere(), term_ready(one())));
    number_forced->operand = one();
    reject(number_forced, "test.fa:1:1: Int is not a lazy cell");
    accept(term_fix(temporary_new("self", type_lazy(int_type())), one()));
    reject(term_fix(temporary_new("self", int_type()), one()), "the variable of a fix");
}

static void test_primitives(void) {
    const Term *numbers[] = {one(), one()};
    const Term *mixed[] = {one(), term_bool(true)};
    accept(term_operation(PRIMITIVE_INT_ADD, numbers));
    reject(term_operation(PRIMITIVE_INT_ADD, mixed), "has type Bool, not Int");
    reject(term_operation(PRIMITIVE_INT_DIVIDE, numbers), "has no position");
    reject(term_primitive(PRIMITIVE_INT_ADD, only(one()), int_type()), "has 1 parts, not 2");

    const Term *cell = term_primitive(PRIMITIVE_REF_NEW, only(one()), type_ref(int_type()));
    accept(term_operation(PRIMITIVE_REF_SET, (const Term *[]){cell, one()}));
    reject(term_operation(PRIMITIVE_REF_SET, (const Term *[]){cell, term_bool(true)}),
           "has type Bool, not Int");

    Crossing number = {.kind = CROSS_NUMBER, .type = type_base(BASE_INT), .base = BASE_INT};
    Foreign function = {.c_name = symbol_of("labs"), .signature.result = &number};
    VECTOR_PUSH(&function.signature.parameters, &number);
    accept(term_foreign(&function, only(one()), number.type));
    reject(term_foreign(&function, only(term_unit()), number.type), "has type Unit, not Int");
}

int main(void) {
    test_variables();
    test_functions();
    test_polymorphism();
    test_source_types();
    test_products();
    test_branches();
    test_data();
    test_join_points();
    test_lazy_cells();
    test_primitives();
    return failures == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
