/* Making terms. Each works out its type from its parts, and has no span until term_at. */
#ifndef FANDC_CORE_BUILD_H
#define FANDC_CORE_BUILD_H

#include "core/core.h"

/* The type of a product. One of no parts is Top, and one of a single part is that part. */
const Type *product_type(Types parts);

/* Core has no constraints, so this leaves out the variable's. */
const Type *polymorphic_type(const TypeVariable *variable, const Type *body);

TermVariable *term_variable_new(const Symbol *name, const Type *type);

/* A variable that the source does not have. */
TermVariable *temporary_new(const char *name, const Type *type);

/* `term` with a span, unless it has one already. */
const Term *term_at(Span span, const Term *term);

const Term *term_literal(Literal literal);
const Term *term_unit(void);
const Term *term_bool(bool value);
const Term *term_int(int64_t value);
const Term *term_double(double value);
const Term *term_string(const char *text);
const Term *term_variable(const TermVariable *variable);

const Term *term_lambda(const TermVariable *parameter, const Term *body);
const Term *term_named_lambda(const Symbol *name, const TermVariable *parameter, const Term *body);
const Term *term_apply(const Term *function, const Term *argument);
const Term *term_type_lambda(const TypeVariable *parameter, const Term *body);
const Term *term_type_apply(const Term *function, const Type *argument);

/* Curried, one parameter or argument after the other. */
const Term *term_lambdas(TermVariables parameters, const Term *body);
const Term *term_apply_all(const Term *function, Terms arguments);

/* A product of a single part is that part. */
const Term *term_product(Terms parts);
const Term *term_pair(const Term *left, const Term *right);
const Term *term_project(const Term *subject, size_t index, size_t times);

const Term *term_let(const TermVariable *variable, const Term *value, const Term *body);
const Term *term_let_rec(TermBindings bindings, const Term *body);
const Term *term_if(const Term *condition, const Term *then, const Term *otherwise);

const Term *term_construct(const Constructor *constructor, Terms arguments, const Type *type);
const Term *term_widen(const Term *operand, const Type *type);
const Term *term_list(Terms elements, const Type *type);

/* A branch for a constructor of the data type or sum `subject`, with new variables and no body yet.
 */
CaseBranch case_branch_new(const Constructor *constructor, const Type *subject);

/* There is at least one branch. */
const Term *term_case(const Term *subject, CaseBranches branches, const Term *otherwise);
const Term *term_switch(const Term *subject, SwitchBranches branches, const Term *otherwise);
const Term *term_join(const JoinPoint *point, const Term *code, const Term *scope);
const Term *term_jump(const JoinPoint *point, Terms arguments, const Type *type);

const Term *term_delay(const Term *operand);
const Term *term_ready(const Term *operand);
const Term *term_force(Span span, const Term *cell);

/* Within a delay that converts a cell: an error is reported where the delay was forced. */
const Term *term_force_for_user(const Term *cell);
const Term *term_fix(const TermVariable *cell, const Term *body);

const Term *term_primitive(Primitive operation, Terms arguments, const Type *type);
const Term *term_foreign(const Foreign *function, Terms arguments, const Type *type);

/* A primitive whose result has a base type, given an array of all its arguments. */
const Term *term_operation(Primitive operation, const Term *const *arguments);

#endif
