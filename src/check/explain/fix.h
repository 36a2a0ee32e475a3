/* The change that would mend an error, where its message knows one.
 *
 * A fix says what to change, and an editor's tool works out the text. Like the facts of journal.h,
 * fixes are kept only while a journal is open. */
#ifndef FANDC_CHECK_EXPLAIN_FIX_H
#define FANDC_CHECK_EXPLAIN_FIX_H

#include "check/checker.h"

typedef enum {
    FIX_RESPELL,     /* name: to stand in place of what the message marks */
    FIX_IMPORT,      /* name: of a module of the library */
    FIX_ADD_REC,     /* item */
    FIX_CONSTRAIN,   /* constraint */
    FIX_ADD_ABILITY, /* ability */
    FIX_ADD_ARMS,    /* arms */
} FixKind;

typedef VECTOR(const char *) MissingPatterns;

typedef struct {
    FixKind kind;
    union {
        const Symbol *name;
        const Item *item;
        struct {
            const TypeVariable *variable;
            const Type *other; /* what it must be disjoint from as well */
        } constraint;
        struct {
            const TypeVariable *variable;
            Abilities all; /* that it is to ask for */
        } ability;
        struct {
            const Expression *match;
            MissingPatterns patterns;
        } arms;
    };
} Fix;

void offer_fix(const Diagnostic *diagnostic, Fix fix);

/* Offers arms that would make a `case` cover every value. */
void offer_arms(Checker *checker, const Diagnostic *diagnostic, const Expression *match,
                const Type *subject, TypedArms arms);

/* NULL if there is none. */
const Fix *fix_for(const Diagnostic *diagnostic);

#endif
