/* The rules of typing, a file for each family of forms. An expression and a hint go in, and a typed
 * tree comes out. Here is the function for each form of expression, by the file that holds it, and
 * declare.h has those for items. */
#ifndef FANDC_CHECK_FORMS_FORMS_H
#define FANDC_CHECK_FORMS_FORMS_H

#include "check/checker.h"

/* name.c */
const Typed *check_name(Checker *checker, const Expression *expression);

/* The value `m.name`, or NULL if the projection is not from a module. */
const Typed *check_module_member(Checker *checker, const Expression *projection);

/* function.c */
const Typed *check_lambda(Checker *checker, const Expression *expression, Hint hint);
const Typed *check_type_lambda(Checker *checker, const Expression *expression, Hint hint);
const Typed *check_fix(Checker *checker, const Expression *expression);
bool has_untyped_parameter(const Expression *expression);

/* The type that a lambda gives its parameter, or NULL. */
const Type *resolve_parameter(Checker *checker, const Expression *lambda);

/* apply.c */
const Typed *check_application(Checker *checker, const Expression *expression, Hint hint);
const Typed *check_cons(Checker *checker, const Expression *expression, Hint hint);
const Typed *check_pipe(Checker *checker, const Expression *expression, Hint hint);

/* record.c */
const Typed *check_merge(Checker *checker, const Expression *expression, Hint hint);
const Typed *check_record(Checker *checker, const Expression *expression, Hint hint);
const Typed *check_projection(Checker *checker, const Expression *expression);

/* collection.c */
const Typed *check_tuple(Checker *checker, const Expression *expression, Hint hint);
const Typed *check_list(Checker *checker, const Expression *expression, Hint hint);

/* control.c */
const Typed *check_if(Checker *checker, const Expression *expression, Hint hint);
const Typed *check_case(Checker *checker, const Expression *expression, Hint hint);

/* operator.c */
const Typed *check_operator(Checker *checker, const Expression *expression);
const Typed *check_negation(Checker *checker, const Expression *expression);

/* append.c */
const Typed *check_concatenation(Checker *checker, const Expression *expression, Hint hint);

/* state.c */
const Typed *check_dereference(Checker *checker, const Expression *expression);
const Typed *check_index(Checker *checker, const Expression *expression);
const Typed *check_assignment(Checker *checker, const Expression *expression);

/* show.c */
const Typed *check_to_string(Checker *checker, const Expression *expression);
const Typed *check_interpolation(Checker *checker, const Expression *expression);
const Typed *show_value(const Typed *value, Span span);

/* trait.c */
const Typed *check_trait(Checker *checker, const Expression *expression, Hint hint);

/* method.c */
const Typed *check_method(Checker *checker, const Expression *expression, Hint hint);

/* object.c */
const Typed *check_new(Checker *checker, const Expression *expression, Hint hint);
const Typed *check_forward(Checker *checker, const Expression *expression);
const Typed *trait_without(const Typed *trait, Name label, Span span);

/* block.c */
const Typed *check_block(Checker *checker, const Expression *expression, Hint hint);

/* Checks the items of a block from `*next` up to a `let?` or a last expression. False if one of
 * them has shown that the block was not meant as it reads. */
bool check_statements(Checker *checker, Items items, size_t *next, Statements *statements);

/* let_try.c: the rest of a block, from a `let?` on. */
const Typed *check_tries(Checker *checker, const Expression *block, size_t first, Hint hint);

#endif
