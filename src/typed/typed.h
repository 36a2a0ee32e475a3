/* The typed tree: a checked program, with everything that the checker worked out written in.
 *
 * Names are resolved, every parameter has its type, type arguments are explicit, operators are
 * primitives, and wherever a value is used at another type there is a TYPED_CONVERT. So an operand
 * has the very type that its place asks for (up to type_same), unless a comment here says not.
 *
 * The checker makes this tree, with build.h. Elaboration turns it into core, and the reference
 * evaluator runs it as it is. */
#ifndef FANDC_TYPED_TYPED_H
#define FANDC_TYPED_TYPED_H

#include "support/literal.h"
#include "support/source.h"
#include "typed/foreign.h"
#include "typed/primitive.h"
#include "types/component.h"
#include "types/data.h"
#include "types/types.h"

typedef struct Typed Typed;
typedef struct TypedPattern TypedPattern;
typedef VECTOR(const Typed *) TypedList;

/* Bound in one place, and known by its address. */
typedef struct {
    const Symbol *name;
    const Type *type;
} Variable;

/* A variable of a pattern may have a supertype of what it matches, which is then converted. */
typedef enum {
    MATCH_ANYTHING,    /* `_`, or a variable that is bound to the whole value */
    MATCH_IMPOSSIBLE,  /* any pattern, where the value is a Never */
    MATCH_AS,          /* variable; one part, for the same value */
    MATCH_CHOICE,      /* parts, for the same value; they bind the very same variables */
    MATCH_RECORD,      /* parts, each a MATCH_FIELD, for the same value */
    MATCH_FIELD,       /* component: the first of a label; one part, for the merge of them all */
    MATCH_LITERAL,     /* component, literal: of any base type but Double */
    MATCH_TUPLE,       /* component, parts */
    MATCH_CONSTRUCTOR, /* component, constructor, parts */

    /* component: the first union; index: of one of its parts. One part, for the whole value with
     * that in the union's place. Only through this does a pattern look into a type with cases. */
    MATCH_TAG,
} MatchKind;

struct TypedPattern {
    MatchKind kind;
    Span span;           /* of a MATCH_FIELD, whose reading may fail */
    Component component; /* of the value's type: the one that it looks at */
    union {
        const Variable *variable; /* or NULL */
        Literal literal;
        const Constructor *constructor;
        size_t index;
    };
    VECTOR(const TypedPattern *) parts;
};

typedef struct {
    const TypedPattern *pattern;
    const Typed *guard; /* or NULL */
    const Typed *body;
} TypedArm;

typedef struct {
    const Symbol *label;
    const Typed *value;

    /* A trait's member that is evaluated at first use, or a copy of a field that may be one. Unless
     * its label is among the program's `lazy_labels`, evaluating it at once does the same. */
    bool is_lazy;
} TypedField;

typedef struct {
    const Variable *variable;
    const Typed *value;
} TypedBinding;

typedef VECTOR(TypedArm) TypedArms;
typedef VECTOR(TypedField) TypedFields;
typedef VECTOR(TypedBinding) TypedBindings;

typedef enum {
    STATEMENT_LET,     /* let: the pattern cannot fail; an expression item is `let _` */
    STATEMENT_LET_REC, /* bindings: each value is a lambda or a type lambda */
} StatementKind;

typedef struct {
    StatementKind kind;
    union {
        struct {
            const TypedPattern *pattern;
            const Typed *value;
        } let;
        TypedBindings bindings;
    };
    const Foreign *definition; /* if C can call the function that a `let` names; or NULL */
    const DataMember *member;  /* that the function which a `let` names is; or NULL */
} Statement;

typedef VECTOR(Statement) Statements;

typedef enum {
    TYPED_LITERAL,     /* literal */
    TYPED_VARIABLE,    /* variable */
    TYPED_CONVERT,     /* operand, whose type is a subtype of this one and not the same */
    TYPED_LAMBDA,      /* lambda */
    TYPED_TYPE_LAMBDA, /* type_lambda */
    TYPED_FIX,         /* lambda: the parameter stands for the value of the body */
    TYPED_APPLY,       /* apply */
    TYPED_TYPE_APPLY,  /* type_apply */
    TYPED_BLOCK,       /* block */
    TYPED_IF,          /* conditional; `&&`, `||` and `!=` become one too */
    TYPED_CASE,        /* match: the arms cover every value */
    TYPED_MERGE,       /* pair */
    TYPED_RECORD,      /* record, with no subject; with no fields it is the value of Top */
    TYPED_PROJECT,     /* labelled: the merge of all the fields, nested to the left */
    TYPED_WITH,      /* record: a value has the type of all the fields of its label, intersected */
    TYPED_WITHOUT,   /* labelled: see type_without; the subject is not a trait */
    TYPED_COMPONENT, /* component: the one at a position as it is, or what it holds if it is a field
                      */
    TYPED_TUPLE,     /* elements */
    TYPED_LIST,      /* elements */
    TYPED_CONSTRUCT, /* construct, with all its arguments */
    TYPED_PRIMITIVE, /* primitive, with all its arguments */
    TYPED_FOREIGN,   /* foreign, with all its arguments */
    TYPED_EQUAL,     /* pair, of one type that is not a base type: compared part by part */
    TYPED_COMPARE,   /* pair, likewise: a Double that is to 0 as the left is to the right */
    TYPED_HASH,      /* pair: an Int to start from, and the value to hash */
    TYPED_SHOW,      /* operand: its .toString() */
    TYPED_IS_UNIT,   /* asked: whether that type, which has Show, is Unit */
    TYPED_CONCATENATE, /* elements: the pieces of an interpolation, all strings */
    TYPED_TRAIT,       /* trait */
    TYPED_NEW,         /* operand: every component of its type is a trait */
    TYPED_FORWARD,     /* pair: traits likewise, and their `self`, evaluated at first use */
    TYPED_ERROR,       /* never in a program that was accepted */
} TypedKind;

struct Typed {
    TypedKind kind;
    Span span;
    const Type *type;
    union {
        Literal literal;
        const Variable *variable;
        const Typed *operand;
        const Type *asked;
        TypedList elements;
        struct {
            const Variable *parameter;
            const Typed *body;
        } lambda;
        struct {
            const TypeVariable *parameter;
            const Typed *body;
        } type_lambda;

        /* Calls the `callees`, components of the function's type, from left to right, and merges
         * the results, nested to the left. If there are several, the argument has still to be
         * converted to the parameter of each. */
        struct {
            const Typed *function;
            Components callees;
            const Typed *argument;
        } apply;
        struct {
            const Typed *function;
            Components callees;
            const Type *argument;
        } type_apply;
        struct {
            Statements statements;
            const Typed *result;
        } block;
        struct {
            const Typed *condition;
            const Typed *then;
            const Typed *otherwise;
        } conditional;
        struct {
            const Typed *subject;
            TypedArms arms;
        } match;
        struct {
            const Typed *left;
            const Typed *right;
        } pair;
        struct {
            const Typed *subject;
            TypedFields fields;
        } record;
        struct {
            const Typed *subject;
            const Symbol *label;
        } labelled;
        struct {
            const Typed *subject;
            Component taken;
        } component;
        struct {
            const Constructor *constructor;
            TypedList arguments;
        } construct;
        struct {
            Primitive operation;
            TypedList arguments;
        } primitive;
        struct {
            const Foreign *function;
            TypedList arguments;
        } foreign;

        /* `parent` is evaluated at once; every component of its type is a trait. When an object is
         * made, each of those gets `self`, converted to what it needs; `super` is the merge of what
         * they provide, nested to the left; and `body`, which may start with private
         * declarations, is what this trait provides. */
        struct {
            const Variable *self;
            const Typed *parent;   /* or NULL */
            const Variable *super; /* NULL if the parent is */
            const Typed *body;
        } trait;
    };
};

typedef struct {
    const Typed *body;   /* a block of the items of every module, in the order that they run */
    const Typed *run;    /* the same block, ending by printing the result unless that is Unit */
    Symbols lazy_labels; /* of the fields that must be lazy, and perhaps more */
    Foreigns foreigns;   /* every `extern` that names something of C's */
} TypedProgram;

#endif
