/* The syntax tree: a program as it was written, less some sugar.
 *
 * A file goes in, and its tree comes out (parse.h), with those of all that it imports (load.h). The
 * grammar is in grammar/, and explain/ words the syntax errors.
 *
 * The parser rewrites
 *     f a b : T = e          as   f = fun a -> fun b -> (e : T)
 *     /\A -> e               as   a lambda with a type binder
 *     d in e                 as   the block (d; e)
 *     e[A, B]                as   e[A][B]
 *     trait t a ...          as   let t a = trait ...
 *     {x}                    as   {x = x}, in patterns too
 *     the pattern {x : T}    as   {x = (x : T)}
 *     e without {a, b}       as   e without a without b
 *     (f a).l b = e          as   f a = a method, whose one member is l b = e
 *     (let p <- f; rest)     as   f (fun p -> (rest))
 *     p :: q and [p, q]      as   the patterns PATTERN_CONS and PATTERN_NIL
 * and `True` and `False` are constructors here, since a program may declare its own. */
#ifndef FANDC_SYNTAX_SYNTAX_H
#define FANDC_SYNTAX_SYNTAX_H

#include <stdbool.h>

#include "support/source.h"
#include "support/support.h"

typedef struct TypeSyntax TypeSyntax;
typedef struct Pattern Pattern;
typedef struct Expression Expression;
typedef struct Item Item;
typedef struct Module Module;

typedef VECTOR(const TypeSyntax *) TypeSyntaxes;
typedef VECTOR(const Pattern *) Patterns;
typedef VECTOR(const Expression *) Expressions;
typedef VECTOR(Item *) Items;

typedef struct {
    const Symbol *symbol;
    Span span;
} Name;

typedef VECTOR(Name) Names;

/* Types */

typedef struct {
    Name name;
    const TypeSyntax *constraint; /* NULL if there is none, or it is ⊥ */
    uint32_t arity;               /* its number of holes */
    Names abilities;
    const Pattern *as_pattern; /* `(A : Show)` among parameters reads as this too; or NULL */
} TypeBinder;

typedef struct {
    Name label;
    const TypeSyntax *type;
    bool is_optional;
} FieldSyntax;

typedef VECTOR(TypeBinder) TypeBinders;
typedef VECTOR(FieldSyntax) FieldSyntaxes;

typedef enum {
    TYPE_SYNTAX_NAME,
    TYPE_SYNTAX_FUNCTION,
    TYPE_SYNTAX_INTERSECTION,
    TYPE_SYNTAX_UNION, /* two or more parts */
    TYPE_SYNTAX_DIFFERENCE,
    TYPE_SYNTAX_TUPLE,  /* no parts is Unit; never one part */
    TYPE_SYNTAX_RECORD, /* no fields is Top */
    TYPE_SYNTAX_FORALL,
    TYPE_SYNTAX_CONSTRAINED,
    TYPE_SYNTAX_HOLE, /* `_` */
} TypeSyntaxKind;

struct TypeSyntax {
    TypeSyntaxKind kind;
    Span span;
    union {
        struct {
            Name module; /* its symbol is NULL if there is none */
            Name name;
            TypeSyntaxes arguments;
        } named;
        struct {
            const TypeSyntax *left;
            const TypeSyntax *right;
        } binary; /* a function, an intersection or a difference */
        TypeSyntaxes parts;
        FieldSyntaxes fields;
        const struct Type *filling; /* of a hole: NULL, but in the copies that the checker makes */
        struct {
            TypeBinders binders;
            const TypeSyntax *body;
        } forall;
        struct {
            const TypeSyntax *left;
            const TypeSyntax *right;
            const TypeSyntax *body;
        } constrained; /* (left * right) => body */
    };
};

/* Patterns */

typedef enum {
    PATTERN_WILDCARD,
    PATTERN_VARIABLE,
    PATTERN_LITERAL, /* `()` is one too */
    PATTERN_TUPLE,   /* two or more parts */
    PATTERN_CONSTRUCTOR,
    PATTERN_NIL,    /* the prelude's, whatever the names Nil and Cons mean here */
    PATTERN_CONS,   /* two parts */
    PATTERN_CHOICE, /* two or more parts */
    PATTERN_AS,     /* name; one part */
    PATTERN_TYPED,  /* annotation; one part */
    PATTERN_RECORD, /* parts, each a PATTERN_FIELD */
    PATTERN_FIELD,  /* name; one part. An optional one has annotation and fallback */
} PatternKind;

struct Pattern {
    PatternKind kind;
    Span span;
    union {
        Name name; /* of a variable, a constructor or a field */
        Literal literal;
    };
    Name module;                  /* of a constructor; its symbol is NULL if there is none */
    const TypeSyntax *annotation; /* or NULL */
    const Expression *fallback;   /* the default of an optional field, or NULL */
    Patterns parts;
};

/* Expressions */

typedef struct {
    Name name;
    const Expression *value;
    bool overrides;  /* a member of a trait that is marked `override` */
    bool is_default; /* a method for `_` */
} Binding;

typedef struct {
    const Pattern *pattern;
    const Expression *guard; /* or NULL */
    const Expression *body;
} Arm;

typedef VECTOR(Binding) Bindings;
typedef VECTOR(Arm) Arms;

/* A declaration among the members of a trait. */
typedef struct {
    const Item *item;
    size_t members_before;
} PrivateMember;

typedef struct {
    Name self;                    /* its symbol is NULL if there is no [self] */
    const TypeSyntax *self_type;  /* or NULL */
    const TypeSyntax *implements; /* or NULL */
    const Expression *parent;     /* or NULL */
    Bindings members;
    VECTOR(PrivateMember) declarations;
} TraitSyntax;

typedef enum {
    OPERATOR_ASSIGN,
    OPERATOR_PIPE,
    OPERATOR_MERGE,
    OPERATOR_OR,
    OPERATOR_AND,
    OPERATOR_EQUAL,
    OPERATOR_NOT_EQUAL,
    OPERATOR_LESS,
    OPERATOR_LESS_EQUAL,
    OPERATOR_GREATER,
    OPERATOR_GREATER_EQUAL,
    OPERATOR_CONS,
    OPERATOR_CONCATENATE,
    OPERATOR_ADD,
    OPERATOR_SUBTRACT,
    OPERATOR_MULTIPLY,
    OPERATOR_DIVIDE,
    OPERATOR_REMAINDER,
    OPERATOR_FORWARD,
} Operator;

typedef enum {
    EXPRESSION_LITERAL,       /* literal */
    EXPRESSION_INTERPOLATION, /* elements: string literals and the expressions between them */
    EXPRESSION_VARIABLE,      /* name */
    EXPRESSION_UPPER,         /* name: a constructor, or as an argument perhaps a type */
    EXPRESSION_QUALIFIED,     /* labelled: the same, after the name of a module */
    EXPRESSION_LAMBDA,        /* lambda */
    EXPRESSION_TYPE_LAMBDA,   /* type_lambda */
    EXPRESSION_FIX,           /* lambda, with a variable or `_` for a pattern */
    EXPRESSION_APPLY,         /* pair: the function and its argument */
    EXPRESSION_TYPE_APPLY,    /* typed */
    EXPRESSION_ANNOTATED,     /* typed */
    EXPRESSION_BLOCK,         /* items; one expression in parentheses is just that expression */
    EXPRESSION_IF,            /* conditional */
    EXPRESSION_CASE,          /* match */
    EXPRESSION_BINARY,        /* binary */
    EXPRESSION_NEGATE,        /* operand */
    EXPRESSION_DEREFERENCE,   /* operand */
    EXPRESSION_TO_STRING,     /* operand */
    EXPRESSION_NEW,           /* operand */
    EXPRESSION_INDEX,         /* pair: the array and the index */
    EXPRESSION_TUPLE,         /* elements: two or more */
    EXPRESSION_LIST,          /* elements */
    EXPRESSION_RECORD,        /* record, with no subject */
    EXPRESSION_WITH,          /* record */
    EXPRESSION_WITH_ALL,      /* pair: `e with r` */
    EXPRESSION_PATH,          /* record, with no subject: the value of `at` in `{at.row = 3}` */
    EXPRESSION_RENAMING,      /* labelled, with no subject: the value of `old` in `{old as new}` */
    EXPRESSION_PROJECT,       /* labelled */
    EXPRESSION_WITHOUT,       /* labelled */
    EXPRESSION_DIFFERENCE,    /* typed: `e without (T)` */
    EXPRESSION_TRAIT,         /* trait */
    EXPRESSION_METHOD,        /* trait, of one member: a record or a trait, whichever is expected */
} ExpressionKind;

struct Expression {
    ExpressionKind kind;
    Span span;
    union {
        Literal literal;
        const Symbol *name;
        Expressions elements;
        Items items;
        const Expression *operand;
        const TraitSyntax *trait;
        struct {
            const Pattern *pattern;
            const TypeSyntax *annotation; /* or NULL */
            const Expression *body;
            bool is_rest; /* it stands for the code after a `<-` */
        } lambda;
        struct {
            TypeBinder binder;
            const Expression *body;
        } type_lambda;
        struct {
            const Expression *left;
            const Expression *right;
        } pair;
        struct {
            const Expression *subject;
            const TypeSyntax *type;
        } typed;
        struct {
            const Expression *condition;
            const Expression *then;
            const Expression *otherwise; /* or NULL */
        } conditional;
        struct {
            const Expression *subject;
            Arms arms;
        } match;
        struct {
            Operator operation;
            Span operator_span;
            const Expression *left;
            const Expression *right;
        } binary;
        struct {
            const Expression *subject;
            Bindings fields;
        } record;
        struct {
            const Expression *subject;
            Name label;
        } labelled;
    };
};

/* Declarations */

typedef struct {
    Name name;
    TypeSyntaxes fields;
} ConstructorSyntax;

typedef struct {
    Name name;
    TypeBinders parameters;
    VECTOR(ConstructorSyntax) constructors;
    bool hides_constructors; /* from other files */
} DataSyntax;

typedef struct {
    Name name;
    TypeBinders parameters;
    const TypeSyntax *type;
} AliasSyntax;

/* Types that may refer to one another. */
typedef struct {
    VECTOR(DataSyntax) data;
    VECTOR(AliasSyntax) aliases;
} TypeGroup;

typedef enum {
    ITEM_EXPRESSION, /* expression */
    ITEM_LET,        /* let; a plain name is a variable pattern */
    ITEM_LET_TRY,    /* let: `let?` */
    ITEM_LET_ARROW,  /* let: `let p <- f`; never in a file that has parsed */
    ITEM_LET_REC,    /* bindings */
    ITEM_OPEN,       /* expression: `let {..}` */
    ITEM_TYPE,       /* alias */
    ITEM_TYPE_GROUP, /* group: `data` or `type rec` */
    ITEM_IMPLEMENTS, /* implementation */
    ITEM_IMPORT,     /* import */
    ITEM_EXTERN,     /* foreign */
} ItemKind;

typedef struct {
    const char *operand; /* for #include, with its quotes or angle brackets */
    const char *path;    /* NULL if the C compiler is to find it */
} HeaderFile;

struct Item {
    ItemKind kind;
    bool is_private;
    Span span;

    /* The string after `extern`; its symbol is NULL if there is none. Besides ITEM_EXTERN, a `let`
     * has one if C can call it, an alias if it has a C type, and an opaque type is a group of one
     * `data` with no constructors. */
    Name c_name;
    union {
        const Expression *expression;
        Bindings bindings;
        AliasSyntax alias;
        TypeGroup group;
        struct {
            const Pattern *pattern;
            const Expression *value;
            const TypeSyntax *annotation; /* of the pattern before `<-` or after `let?` */
        } let;
        struct {
            Name type;
            Bindings members;
        } implementation;
        struct {
            Name path;
            Name alias;     /* its symbol is NULL if there is no `as` */
            bool is_choosy; /* it lists the names that it brings in plainly */
            Names chosen;
            const Module *module; /* filled in by the loader, or else the next is */
            HeaderFile header;
        } import;
        struct {
            Name name;
            const TypeSyntax *type;
        } foreign;
    };
};

/* One file. */
struct Module {
    const Source *source;
    Items items;
    bool is_library; /* the prelude or one of std/: it may name primitives */
    bool has_headers;
};

static inline bool is_header_import(const Item *item) {
    return item->kind == ITEM_IMPORT && item->import.header.operand != NULL;
}

#endif
