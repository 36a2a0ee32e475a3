/* The expressions that --trace rewrites: the calculus of the second paper, and the rest of the pure
 * core. They never change once made, and live in the collected heap, since a trace may not end. */
#ifndef FANDC_EVAL_TRACE_FORM_H
#define FANDC_EVAL_TRACE_FORM_H

#include "typed/typed.h"

/* Beside each kind: the fields that it uses, and its parts. */
typedef enum {
    FORM_LITERAL, /* literal */
    FORM_TOP,     /* type, or NULL: a top-like one, whose value in a field is too cyclic to write */
    FORM_VARIABLE,    /* variable, span */
    FORM_LAMBDA,      /* variable, parameter, type; the body. It is λx. e : parameter → type */
    FORM_TYPE_LAMBDA, /* type_variable, type; the body */
    FORM_FIX,         /* variable, type, span, unfolding; the body */
    FORM_UNFOLDING,   /* unfolding; the body of a `fix`, being evaluated. It prints as just that */
    FORM_APPLY,       /* the function, the argument */
    FORM_TYPE_APPLY,  /* type; the function */
    FORM_ANNOTATION,  /* type; the operand */
    FORM_TAGGED,      /* type, a union; parameter, its alternative; a value of that */
    FORM_LET,         /* variable, or NULL for `_`; the value, the body */
    FORM_IF,          /* the condition, then the branches */
    FORM_AND,         /* the two sides of `&&` */
    FORM_OR,          /* the two sides of `||` */
    FORM_MERGE,       /* the two sides */
    FORM_FIELD,       /* label; the contents */
    FORM_PROJECT,     /* label; the subject */
    FORM_OPERATOR,    /* operation, span; one or two operands */
    FORM_EQUAL,       /* two operands, compared part by part */
} FormKind;

enum {
    MOST_PARTS = 3
};

/* One evaluation of a `fix`. */
typedef struct {
    bool is_finished;
} Unfolding;

typedef struct Form Form;

struct Form {
    FormKind kind;
    const Form *parts[MOST_PARTS]; /* NULL after the last */
    const Variable *variable;
    const TypeVariable *type_variable;
    const Type *parameter;
    const Type *type;
    const Symbol *label;
    Literal literal;
    Primitive operation;
    Span span;
    Unfolding *unfolding; /* of a FORM_FIX: the one that it is a copy from, if any */

    bool shows_result; /* of a lambda: its type is not simply that of its body */
    bool is_negated;   /* of a test for equality: it is `!=` */
    bool is_record;    /* of a merge: it is fields in one pair of braces */

    const Type *principal; /* the principal type of a value; NULL for anything else */
};

/* Copies a description to the heap, and works out `principal`. */
const Form *form_new(const Form *description);

const Form *form_top(void);
const Form *form_variable(const Variable *variable);
const Form *form_annotation(const Form *operand, const Type *type);
const Form *form_merge(const Form *left, const Form *right);
const Form *form_field(const Symbol *label, const Form *contents);

/* `fields`, if any, with one more inside the same braces. */
const Form *form_add_field(const Form *fields, const Form *field);

const Form *form_with_part(const Form *form, size_t index, const Form *part);

/* Whether the form has a variable that is in scope in a part. */
bool form_binds_in(const Form *form, size_t index);

/* e[x ↦ v] and e[X ↦ A]. Variables are known by their addresses, so none is captured. */
const Form *form_substitute(const Form *form, const Variable *variable, const Form *replacement);
const Form *form_instantiate(const Form *form, const TypeVariable *variable, const Type *argument);

#endif
