/* The checker's messages. Two types that do not fit together go in, and a diagnostic that says why
 * comes out. suggest.h does the same for a name that means nothing, and example.h for a value that
 * no arm matches. */
#ifndef FANDC_CHECK_EXPLAIN_EXPLAIN_H
#define FANDC_CHECK_EXPLAIN_EXPLAIN_H

#include "support/diagnostic.h"
#include "typed/typed.h"
#include "types/disjoint.h"

/* mismatch.c */
Diagnostic *report_mismatch(Span span, const Type *found, const Type *expected);

/* The same without notes, for types that hold unknowns. */
Diagnostic *report_wrong_shape(Span span, const Type *found, const Type *expected);

/* Notes that lead to the part of `expected` that `found` does not supply. */
void explain_mismatch(Diagnostic *diagnostic, const Type *found, const Type *expected);

/* "the fields x : Int and y : Bool", for those of `expected` that `found` lacks; or NULL. */
const char *describe_missing_fields(const Type *found, const Type *expected);

/* overlap.c */

/* Such as "both have a field x : Int". */
const char *describe_overlap(const Overlap *overlap);

/* Notes with a type that both could be used at, or the constraint that would keep them apart. */
void explain_overlap(Diagnostic *diagnostic, const Overlap *overlap);

/* How a message refers to a value: its text in backquotes if that is short, or else `otherwise`. */
const char *describe_value(const Typed *value, const char *otherwise);

/* The operand of a merge that holds the component at `position`. */
const Typed *merge_operand_at(const Typed *merge, uint32_t position);

#endif
