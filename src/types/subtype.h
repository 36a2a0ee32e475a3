/* Subtyping: whether it holds, and by which rule from which premises. */
#ifndef FANDC_TYPES_SUBTYPE_H
#define FANDC_TYPES_SUBTYPE_H

#include "types/component.h"
#include "types/types.h"

bool is_subtype(const Type *from, const Type *to);
bool is_equivalent(const Type *left, const Type *right);

/* A subtype without the help of Never, or of a view of a cell. Among components that compete, one
 * that fits plainly comes first. */
bool is_plain_subtype(const Type *from, const Type *to);

/* For disjointness and constraints: a subtype, if every `|` in both is read as `&`. */
bool is_subtype_without_unions(const Type *from, const Type *to);

/* The rules, with their numbers in the language reference, and their premises. The first that
 * applies is the one that is used, which a program can observe. */
typedef enum {
    SUBTYPE_SAME,         /* 1: none */
    SUBTYPE_TOP_LIKE,     /* 2: none */
    SUBTYPE_NEVER,        /* none; the source is the Never */
    SUBTYPE_CASES,        /* `from` is below `to` with each alternative for the source, a union */
    SUBTYPE_ALTERNATIVE,  /* `from` is below `nearest`, an alternative of `to` */
    SUBTYPE_INTERSECTION, /* 3: `from` is below each side, or each field of a record of several */
    SUBTYPE_ATOM,  /* 4: the source is the same base type, variable or application, part by part */
    SUBTYPE_FIELD, /* 5: what the sources hold, merged, is below what `to` holds */
    SUBTYPE_FUNCTION,  /* 6 and 8: the same for the results of functions or traits */
    SUBTYPE_FORALL,    /* 7: the same for the bodies, opened with one new variable */
    SUBTYPE_TUPLE,     /* 9: each part of the source is below that of `to` */
    SUBTYPE_ARGUMENTS, /* 10: the same for the arguments of a data type, a Ref or an Array */
} SubtypeRule;

/* Some rules take `from` as a whole. The others fail if no component is a source. */
static inline bool rule_needs_source(SubtypeRule rule) {
    return rule != SUBTYPE_SAME && rule != SUBTYPE_TOP_LIKE && rule != SUBTYPE_INTERSECTION &&
           rule != SUBTYPE_ALTERNATIVE;
}

/* The last step of a derivation of `from <: to`. The steps above it are those of its premises,
 * which are derived only when they are asked for: with recursive types the whole is infinite. */
typedef struct {
    SubtypeRule rule;
    const Type *from;
    const Type *to;
    size_t premise_count;

    /* The components of `from` that the rule uses, from left to right; rules 1 to 3 name none. Only
     * rules 5 to 8 may have several, which is how subtyping distributes. */
    Components sources;

    /* Rules 4 to 10: the first source, or for want of one the first component that has the shape of
     * `to`. NULL if there is none of those either. Where `to` is a union: the alternative that is
     * taken, or NULL. */
    const Type *nearest;

    const Type *variable; /* rule 7: what the bodies are opened with */
} SubtypeStep;

typedef struct {
    const Type *from;
    const Type *to;
    bool is_invariant; /* `to` must be below `from` as well */
    bool is_fixed;     /* and nothing could convert it, so the two must be the same */
} Premise;

/* If `from` is not a subtype of `to`, this is the one step that could have shown it: it lacks a
 * source, or a premise fails. */
SubtypeStep subtype_step(const Type *from, const Type *to);

Premise premise_of_step(const SubtypeStep *step, size_t index);

/* Rules 6 to 8: what makes `component` a source of `to`. It must accept the parameter, the
 * constraint or the `self`. */
Premise premise_of_input(const Type *component, const Type *to);
bool accepts_input(const Type *component, const Type *to);

/* The conversions that a step is made of: its premises, and then for functions that of the
 * argument to each source. */
size_t inner_conversion_count(const SubtypeStep *step);
Premise inner_conversion(const SubtypeStep *step, size_t index);

/* Rules 9 and 10, for the part at `index` of two types with one head. */
Premise premise_of_part(const Type *from, const Type *to, size_t index);

/* Whether a premise holds with nothing done to a value. */
bool premise_is_trivial(Premise premise);

/* For the evaluator, which chooses its own rules: the sources that rules 4 to 10 would give `to`,
 * a component. */
Components subtype_sources(const Type *from, const Type *to);

/* The same type, up to the order of fields inside one pair of braces, and of tagged parts. */
bool is_interchangeable(const Type *left, const Type *right);

/* Stands for the step from one cell's contents to another's, whatever their variables are called.
 * NULL if `to` would not fix the variables of `from`, so that the way back is unknown. */
const Type *view_signature(const Type *from, const Type *to);

#endif
