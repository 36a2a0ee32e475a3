/* The fields of a record literal, or the members of a trait. */
#ifndef FANDC_CHECK_FORMS_FIELDS_H
#define FANDC_CHECK_FORMS_FIELDS_H

#include "check/checker.h"

/* What is written in one pair of braces, and what is expected of it. Any of the types may be NULL.
 */
typedef struct {
    Bindings written;
    const TraitSyntax *trait; /* NULL for a record */
    bool is_method;           /* its one member goes straight toward what is expected */

    /* What a member is checked toward: the first of these that has its label. */
    Hint expected; /* of a record, its hint; of a trait, what it implements */
    Hint provided; /* by the trait that is expected */
    const Type *self;
    const Type *inherited;
} Braces;

typedef struct {
    Statements statements; /* the private declarations */
    Bindings bindings;     /* as written, but with the methods that each default stands for */
    TypedFields fields;    /* one for each of those */
} CheckedBraces;

CheckedBraces check_braces(Checker *checker, const Braces *braces);

/* The fields `label` of `type`. If there are none, reports that. `what` is "field" or "member". */
Components require_fields(const Type *type, Name label, const char *what);

#endif
