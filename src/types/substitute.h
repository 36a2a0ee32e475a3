/* Replacing the variables in a type. Each shared part is visited once. */
#ifndef FANDC_TYPES_SUBSTITUTE_H
#define FANDC_TYPES_SUBSTITUTE_H

#include "types/types.h"

/* forall (variable * its constraint). body */
const Type *type_forall(const TypeVariable *variable, const Type *body);

/* The body of a `forall`, with `argument` for its variable. */
const Type *type_open(const Type *forall, const Type *argument);

const Type *type_fill_holes(const Type *operator_type, Types arguments);

/* A constraint that may be relied on, in which each wildcard fits whatever it is compared with; and
 * one that is to be met, in which the wildcards are a new variable. */
const Type *constraint_granted(const Type *constraint);
const Type *constraint_demanded(const Type *constraint);

const Symbol *type_bound_name(const Type *forall);

/* A new variable with the name, the constraint and the abilities of a `forall`. */
const TypeVariable *type_variable_for(const Type *forall);

/* The same with another constraint. */
TypeVariable *type_variable_under(const Type *forall, const Type *constraint);

/* A new variable with the holes and the abilities of `old`. */
const TypeVariable *type_variable_like(const TypeVariable *old, const Symbol *name,
                                       const Type *constraint);

/* Replaces each variable by the type in the same place; one whose type is NULL stays. */
const Type *type_substitute(const Type *type, TypeVariables variables, Types replacements);

/* Replaces each unknown, hole and error by what `fill` gives for it. */
typedef const Type *TypeFiller(const Type *leaf, void *context);
const Type *type_fill(const Type *type, TypeFiller *fill, void *context);

const Type *type_replace_unknowns(const Type *type, const Type *replacement);

/* Adds the variables and unknowns in `type` that `variables` lacks, in order of appearance. */
void type_collect_variables(const Type *type, TypeVariables *variables);

Types variables_as_types(TypeVariables variables);

/* A new vector of both. */
TypeVariables variables_joined(TypeVariables first, TypeVariables second);

/* The body of a `forall` in which every bound variable is one and the same. For a walk that does
 * not tell them apart, and must meet only finitely many types. */
const Type *type_open_blurred(const Type *forall);

typedef struct {
    TypeVariables from;
    TypeVariables to;
} Renaming;

/* Takes the variables of `type`, in order of appearance, to those of one fixed series, which have
 * no constraints. It leaves out `kept`, unknowns, and variables that are top-like. */
Renaming renaming_to_standard(const Type *type, TypeVariables kept);

const Type *type_rename(const Type *type, Renaming renaming);

#endif
