/* Core: System Fω with products, and what a real program needs besides.
 *
 * Nothing of intersections is left. A merge is a pair, a record is a flat product, and each
 * conversion is a term. Evaluation is call by value, left to right in the order of the members
 * below. A program is a tree, and each variable is bound in one place.
 *
 * A union is a sum, which TERM_CONSTRUCT makes and TERM_CASE takes apart. There each tag is a
 * constructor of one field, whose type the sum gives.
 *
 * Elaboration makes it, with build.h, and ir/lower/ takes it on. verify.h is its type checker. */
#ifndef FANDC_CORE_CORE_H
#define FANDC_CORE_CORE_H

#include "support/literal.h"
#include "support/source.h"
#include "typed/foreign.h"
#include "typed/primitive.h"
#include "types/data.h"
#include "types/types.h"

typedef struct Term Term;
typedef VECTOR(const Term *) Terms;

/* Says that a function or a lazy cell is another one, converted with nothing lost or repeated. It
 * changes no meaning: the back end may use it to keep such wrappers from piling up. */
typedef struct {
    const Term *original; /* a variable */
    const Type *mark;     /* stands for this conversion */
    const Type *sought;   /* the mark of a wrapper whose own original is as good as this wrapper */
    bool is_closed;       /* the marks are the two types, so other wrappers may lie over that one */
    bool is_cell;
} Wrapping;

typedef struct {
    const Symbol *name; /* from the source where there is one; not unique */
    const Type *type;
    bool is_conversion;       /* a function that only repacks its argument, and is best inlined */
    bool is_temporary;        /* the source does not have it */
    const Wrapping *wrapping; /* of what a `let` binds it to, or NULL */
} TermVariable;

typedef VECTOR(const TermVariable *) TermVariables;

typedef struct {
    const TermVariable *variable;
    const Term *value;
} TermBinding;

/* Code that several branches share. Only a jump in tail position of its scope reaches it. */
typedef struct {
    TermVariables parameters;
} JoinPoint;

typedef struct {
    const Constructor *constructor;
    TermVariables fields;
    const Term *body;
} CaseBranch;

typedef struct {
    Literal literal; /* an Int or a Char */
    const Term *body;
} SwitchBranch;

typedef VECTOR(TermBinding) TermBindings;
typedef VECTOR(CaseBranch) CaseBranches;
typedef VECTOR(SwitchBranch) SwitchBranches;

typedef enum {
    TERM_LITERAL,     /* literal */
    TERM_VARIABLE,    /* variable */
    TERM_LAMBDA,      /* lambda */
    TERM_APPLY,       /* apply */
    TERM_TYPE_LAMBDA, /* type_lambda: a value, whose body runs at each application */
    TERM_TYPE_APPLY,  /* type_apply */
    TERM_PRODUCT,     /* parts: none (the value of Top), or two or more */
    TERM_PROJECT,     /* project */
    TERM_LET,         /* let */
    TERM_LET_REC,     /* let_rec: each value is a lambda, a type lambda or a product of variables */
    TERM_IF,          /* conditional */
    TERM_CONSTRUCT,   /* construct */
    TERM_WIDEN,       /* operand: the same value, at a type whose sums have more tags */
    TERM_LIST,        /* parts: the elements of a list, so that a long one stays flat */
    TERM_CASE,        /* match */
    TERM_SWITCH,      /* choice */
    TERM_JOIN,        /* join */
    TERM_JUMP,        /* jump */
    TERM_DELAY,       /* operand: a lazy cell that computes it at first use */
    TERM_READY,       /* operand: a lazy cell that already holds its value */
    TERM_FORCE,       /* operand: a cell's value; a runtime error while that is being computed */
    TERM_FIX,         /* lambda: the body's value, which the lazy parameter holds afterwards */
    TERM_PRIMITIVE,   /* primitive */
    TERM_FOREIGN,     /* foreign */
} TermKind;

struct Term {
    TermKind kind;
    Span span; /* for #line and runtime errors; only a conversion fails with none, at its use */
    const Type *type;
    union {
        Literal literal;
        const TermVariable *variable;
        Terms parts;
        const Term *operand;
        struct {
            const TermVariable *parameter;
            const Term *body;
            const Symbol *name; /* of the variable or field that it defines, or NULL */
        } lambda;
        struct {
            const Term *function;
            const Term *argument;
        } apply;
        struct {
            const TypeVariable *parameter;
            const Term *body;
        } type_lambda;
        struct {
            const Term *function;
            const Type *argument;
        } type_apply;
        struct {
            const Term *subject;
            size_t index;
            size_t times; /* taken this often, so that a path into a long merge stays short */
        } project;
        struct {
            TermBinding binding;
            const Term *body;
        } let;
        struct {
            TermBindings bindings;
            const Term *body;
        } let_rec;
        struct {
            const Term *condition;
            const Term *then;
            const Term *otherwise;
        } conditional;
        struct {
            const Constructor *constructor;
            Terms arguments;
        } construct;
        struct {
            const Term *subject;
            CaseBranches branches;
            const Term *otherwise; /* NULL if no other constructor can occur */
        } match;
        struct {
            const Term *subject;
            SwitchBranches branches;
            const Term *otherwise;
        } choice;
        struct {
            const JoinPoint *point;
            const Term *code; /* runs on a jump; it cannot jump to its own point */
            const Term *scope;
        } join;
        struct {
            const JoinPoint *point;
            Terms arguments;
        } jump;
        struct {
            Primitive operation;
            Terms arguments;
        } primitive;
        struct {
            const Foreign *function;
            Terms arguments;
        } foreign;
    };
};

typedef struct {
    const Source *main; /* the file that imports the others */
    DataTypes data;

    /* Of type Unit: one chain of `let` and `let rec` that holds the conversions and derived
     * functions, then the items of every module, and ends by printing the result. */
    const Term *body;
} CoreProgram;

#endif
