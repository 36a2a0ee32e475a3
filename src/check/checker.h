/* The checker's state, and the judgements that every form is checked with.
 *
 * Checking is bidirectional, with one function for each form. That function takes a hint
 * (infer/hint.h), which holds as much of the expected type as is known. A form takes from the hint
 * what it can use and returns a tree of its own type, which `coerce` then converts.
 *
 * After an error the result has TYPE_ERROR in its type, which fits anywhere. So checking goes on,
 * and one mistake makes one message. */
#ifndef FANDC_CHECK_CHECKER_H
#define FANDC_CHECK_CHECKER_H

#include "check/check.h"
#include "check/infer/hint.h"
#include "check/infer/store.h"
#include "check/scope.h"
#include "support/diagnostic.h"
#include "support/table.h"
#include "syntax/syntax.h"
#include "typed/typed.h"

/* A block, record, trait or annotation that the checker is inside. Its names are not all in scope,
 * but can explain one that is missing. */
typedef struct Surroundings {
    Items items;
    Bindings fields;
    const TraitSyntax *trait;    /* or NULL */
    const Expression *annotated; /* what the annotation is of, or NULL */
    const struct Surroundings *outer;
} Surroundings;

/* For the warning `unused`. */
typedef struct {
    Table used;  /* imports, and the places where names are declared */
    Table names; /* from a private item or an import to the Entries that it added */
    VECTOR(const Item *) items;
} Watched;

/* What an expression needs of its place and has not been given. A later one is worse. */
typedef enum {
    LACK_NOTHING,
    LACK_TYPE_ARGUMENT, /* as `[]` does; a later use can make up for this one */
    LACK_EXPECTED_TYPE, /* as `fun x -> x` does */
} Lack;

/* See infer/attempt.h. */
typedef struct {
    DiagnosticCount start;
    bool may_wait; /* a better hint may yet come */
    bool is_draft;
    bool is_apart;
    bool has_stopped; /* it waits, so there is no use in checking the rest of it */
    Lack lack;
    size_t lack_count;
} Attempt;

/* What has happened to the expressions of one top-level item. */
typedef struct {
    Table facts[2]; /* outside drafts, and inside them */
    Table choices;  /* for the calls that could not be solved in the usual way */
    Table visits;
    size_t mistaken_drafts;
    Entries hiding; /* names that were used, and by which an import hides another */
    size_t copies;  /* how many more times than once the default methods around here are checked */
} Memo;

/* A renaming makes a field `to` from a field `from`. */
typedef struct {
    const Symbol *from;
    const Symbol *to;
} CopiedLabel;

/* A `data T implements {...}` that has been checked. */
typedef struct {
    DataType *data;
    const Module *module;
    size_t statement; /* the index of that of its first member */
    Span first_use;   /* of the type, before it */
} Implemented;

typedef struct Later Later;

typedef struct {
    Calculus calculus;
    const Module *module;
    Scope *scope;
    const Surroundings *surroundings;
    bool defers_disjointness; /* in an alias with parameters, which is checked where applied */
    bool is_in_bound;         /* in the constraint of a binder */
    Table group;              /* the names of the recursive types that are being declared */
    Watched watched;
    Later *later; /* see later.h */

    /* The program so far. */
    const Scope *prelude;
    const DataType *list;
    const DataType *option;
    const DataType *result;
    const Entry *omitted; /* the constructor */
    const Typed *append;  /* what `++` calls for lists */
    const char *library_folder;
    Table exports; /* from a module to its Scope */
    Statements statements;
    Symbols lazy_labels;
    VECTOR(CopiedLabel) copied_labels;
    Foreigns foreigns;
    VECTOR(Implemented) implemented;
    bool has_unions;  /* one has been written, or made of the errors of a block */
    Table unfinished; /* the variables of `fix` and `self`, whose values may not be there yet */

    /* Inference. */
    TypeStore store;
    Attempt attempt; /* the innermost */
    Memo memo;
    const Expression *instantiated; /* the operand of the innermost `new` */
} Checker;

/* A checker that has been through the prelude, and the scope in which it starts a module. */
Checker checker_start(const Module *prelude, Calculus calculus);
Scope *first_scope(const Checker *checker, const Module *module);

static inline bool has_errors_since(DiagnosticCount earlier) {
    return diagnostics_count().errors > earlier.errors;
}

/* The expression at its own type. */
const Typed *synthesize(Checker *checker, const Expression *expression, Hint hint);

/* The same, where no expected type can ever come, so that nothing in it waits for one. */
const Typed *synthesize_apart(Checker *checker, const Expression *expression);

/* The same, but a constructor or primitive may still lack arguments: see builtin.h. */
const Typed *synthesize_head(Checker *checker, const Expression *expression, Hint hint);

/* The expression at the expected type. */
const Typed *check_against(Checker *checker, const Expression *expression, const Type *expected);

/* check_against if the hint is known, and synthesize if not. */
const Typed *check_guided(Checker *checker, const Expression *expression, Hint hint);

/* Converts to a supertype, or reports a mismatch. */
const Typed *coerce(Checker *checker, const Typed *typed, const Type *expected);

#endif
