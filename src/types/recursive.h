/* Recursive types. One means its endless unfolding, and is kept as its name and its arguments.
 *
 * Within a group, an argument is a variable or has none. So, up to the names of variables, only
 * finitely many types are met in unfolding one, and a question about it must come up again in the
 * end: see inquiry.h. */
#ifndef FANDC_TYPES_RECURSIVE_H
#define FANDC_TYPES_RECURSIVE_H

#include "types/types.h"
#include "types/variance.h"

/* What an instance's width, top-likeness and variance take from one argument. */
typedef struct {
    uint32_t times_at_top; /* among the components */
    bool is_unguarded;     /* nothing but `&` and `|` lies above it */
    bool can_tell;         /* the instance is top-like only if this is */
    Variance variance;
} ArgumentUse;

struct RecursiveType {
    const Symbol *name;
    Span span;
    uint32_t number;          /* as of a type variable declared with it */
    TypeVariables parameters; /* those written, then the variables around it that it mentions */
    size_t written_count;
    const Type *body;

    /* These let an instance be summed up without unfolding it. */
    ArgumentUse *uses;
    uint32_t own_width;
    bool always_tells;
    bool has_operators; /* some body in its group has one, so `can_tell` says too little */
    bool has_union;     /* some body in its group has one */

    RecursiveType *finished; /* of a draft: the type that takes its place */
};

typedef VECTOR(RecursiveType *) RecursiveTypes;

/* A stand-in by which the bodies of a group can name one of its types. It unfolds to a field that
 * no other type has. */
RecursiveType *recursive_draft(const Symbol *name, Span span, TypeVariables parameters);

/* Sets each draft's `finished`, with the body in the same place. If a cycle passes through nothing
 * but `&` and `|`, returns a draft on it instead; and if nothing else lies above an application,
 * the finished type that has it. */
const RecursiveType *recursive_finish(RecursiveTypes drafts, Types bodies);

/* Variance depends on that of data types, which may be in the group. True if any has changed. */
bool recursive_refine_variance(RecursiveTypes group);

/* The type, applied to its own parameters. */
const Type *recursive_own_type(const RecursiveType *recursive);

bool recursive_is_always_top_like(const RecursiveType *recursive);
bool recursive_is_top_like(const RecursiveType *recursive, const Type *const *arguments);
size_t recursive_width(const RecursiveType *recursive, const Type *const *arguments);

#endif
