/* What the parts of lowering share.
 *
 * A type abstraction becomes a function, so that its body runs at each application. All that its
 * parameter says of the type is how an array may store it, and most functions soon lose it. */
#ifndef FANDC_IR_LOWER_LOWERING_H
#define FANDC_IR_LOWER_LOWERING_H

#include "ir/build.h"
#include "ir/lower/lower.h"
#include "support/table.h"

typedef struct Watch Watch;

/* What wrapper.c has made so far. */
typedef struct {
    Table numbers[2]; /* a literal for each mark, by whether that is closed */
    Nodes calls;
} Wrappers;

typedef struct {
    Builder builder;
    Table *meanings; /* of core's variables, type variables and join points */
    Wrappers *wrappers;
    bool is_in_conversion;
    bool is_for_debugger;
    const Watch *watches; /* the variables in scope that it has been shown */
} Lowering;

/* watch.c: for a debugger, and otherwise nothing */

void watch_variable(Lowering *lowering, const TermVariable *variable);

/* Leaves the scope of the watches since `outer`, and shows again what they hid. */
void end_watches(Lowering *lowering, const Watch *outer);

/* type.c */

/* A type as an argument. A variable that may not be passed on is given as unknown. */
Value *lower_type(const Lowering *lowering, const Type *type, bool may_be_variable);

/* term.c */

Value *lower_binder(Lowering *lowering, const TermVariable *variable);
Lowering lowering_at(const Lowering *lowering, Node **place);

/* The builder, set to give its nodes the term's position. */
Builder *builder_at(Lowering *lowering, const Term *term);

/* `name`, if there is one, is for the variable that holds the value. */
Value *lower_value(Lowering *lowering, const Term *term, const Symbol *name);
Values lower_all(Lowering *lowering, Terms terms);

/* branch.c: ends the block with a term, whose value goes to `exit` or else is returned */

void lower_final(Lowering *lowering, const Term *term, Label *exit);

/* function.c. Here and below, `result` is a variable for the value, to be used if it needs one. */

/* Lowers the declarations that a term starts with, and returns the rest of it. */
const Term *lower_declarations(Lowering *lowering, const Term *term);
Value *lower_lambda(Lowering *lowering, const Term *term, const Symbol *name);
Value *lower_call(Lowering *lowering, const Term *term, Value *result);

/* wrapper.c */

/* Binds a variable that has a Wrapping. */
void lower_wrapper(Lowering *lowering, const TermVariable *variable, Value *wrapper);

/* For when the whole program has been lowered. */
void drop_needless_marks(const Wrappers *wrappers);

/* data.c */

Value *lower_construction(Builder *builder, Value *result, const Shape *shape, Values fields);
Value *lower_constructor(Lowering *lowering, const Term *term, Value *result);
Value *lower_projection(Lowering *lowering, const Term *term, Value *result);
Value *lower_list(Lowering *lowering, const Term *term, Value *result);

#endif
