/* For core's checker: what is in scope, which types are core's, and giving up at the first fault.
 */
#ifndef FANDC_CORE_VERIFY_SCOPE_H
#define FANDC_CORE_VERIFY_SCOPE_H

#include <setjmp.h>

#include "core/core.h"
#include "support/table.h"
#include "support/text.h"

typedef struct {
    Table bound;          /* the variables and join points that have been bound so far */
    Table in_scope;       /* variables, type variables and data types; a join point -> its tail */
    Table core_types;     /* those that are known to have only core's forms */
    Table kinded_types;   /* those whose parts have the right arities */
    Table free_variables; /* type -> TypeVariables */
    Span span;            /* of the nearest term that has one */
    const char *problem;
    jmp_buf escape;
} Verifier;

Verifier *verifier_new(void);

/* Records the problem, and jumps to `escape`. */
_Noreturn void verifier_reject(Verifier *verifier, const char *format, ...) PRINTF_LIKE(2);

void scope_declare_data(Verifier *verifier, DataTypes data);

void scope_enter(Verifier *verifier, const TermVariable *variable);
void scope_enter_type(Verifier *verifier, const TypeVariable *variable);
void scope_enter_join(Verifier *verifier, const JoinPoint *point, const Term *tail);

/* Ends the scope of any of those three. */
void scope_leave(Verifier *verifier, const void *binder);

void scope_check_variable(Verifier *verifier, const TermVariable *variable);
void scope_check_jump(Verifier *verifier, const JoinPoint *point, const Term *tail);
void scope_check_type(Verifier *verifier, const Type *type);

/* The same for an argument that must have so many holes. */
void scope_check_argument(Verifier *verifier, const Type *type, size_t arity);

#endif
