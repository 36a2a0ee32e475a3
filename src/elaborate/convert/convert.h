/* Conversions: what a subtyping `A <: B` does to a value.
 *
 * This file makes each conversion once and applies it; coerce.c has the rules. */
#ifndef FANDC_ELABORATE_CONVERT_H
#define FANDC_ELABORATE_CONVERT_H

#include "elaborate/elaborator.h"
#include "elaborate/path.h"

/* A conversion from the merge of one or more sources. They are kept apart because each may be the
 * result of a call or a lazy field, which must not run unless the conversion needs it. */
typedef struct {
    VECTOR(size_t) needed;  /* the indices of those sources, ascending */
    const Term *function;   /* curried, over the needed sources */
    Path path;              /* if there is no function: where the result is in the one source */
    Definition *definition; /* of the function, if it is recursive */
    const Type *from;       /* only if there is one source, and a type is recursive */
    const Type *to;         /* the same */
} Conversion;

const Conversion *conversion_from_merge(Elaborator *elaborator, Types sources, const Type *to);
const Conversion *conversion_between(Elaborator *elaborator, const Type *from, const Type *to);

/* Its result is one of its sources, as it is. */
bool conversion_is_identity(const Conversion *conversion);

/* Evaluates each of the needed sources once, from left to right, and converts them. */
const Term *conversion_apply(const Conversion *conversion, Terms needed);

const Term *convert(Elaborator *elaborator, const Term *value, const Type *from, const Type *to);

/* Converts what a lazy cell will hold, without forcing it. `cell` is a variable. */
const Term *convert_lazily(Elaborator *elaborator, const Term *cell, const Type *from,
                           const Type *to);

/* The cell for what a conversion makes of the values of `cells`, which are variables. If those have
 * been computed it is made at once, so that conversions do not pile up; but `in_cycle`, where
 * a computed value may lead back to its cell, only if they were made with their values. */
const Term *convert_cells(const Conversion *conversion, Terms cells, bool in_cycle);

/* The conversion as a function of one value. */
const Term *conversion_function(Elaborator *elaborator, const Type *from, const Type *to);

#endif
