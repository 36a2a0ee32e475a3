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

/* Adds a note and returns true if `type` is an object merged with a trait that provides the label.
 */
bool explain_unmade_trait(Diagnostic *diagnostic, const Type *type, const Symbol *label);

/* discarded.c: `from` is converted to `to`. */
void warn_of_discarded(const Type *from, const Type *to, Span span);

/* split.c: the same. */
void warn_of_split(const Type *from, const Type *to, Span span);

/* lookalike.c */

/* Notes for two different types that have one name. */
void explain_lookalikes(Diagnostic *diagnostic, const Type *found, const Type *expected);

/* `declaration` is as in types/print/contrast.h. */
void remember_hiding(const void *declaration, Span import);

/* way.c: the steps into a type, the last first. */
typedef struct Way {
    const char *step; /* such as "in the result" */
    const struct Way *before;
} Way;

/* A step into a value of type `whole`, which is named if it is recursive. */
const Way *way_into(const Way *before, const char *step, const Type *whole);

/* The step into a part of a component. */
const char *step_to_part(const Type *whole, size_t index);

/* Such as "in the field `x`, in the result, ". Empty for NULL. */
const char *way_show(const Way *way);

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
