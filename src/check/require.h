/* The places where disjointness is required, and how each calculus treats them. */
#ifndef FANDC_CHECK_REQUIRE_H
#define FANDC_CHECK_REQUIRE_H

#include "check/checker.h"

/* A value or a type, and where it was written. */
typedef struct {
    const Type *type;
    Span span;
} Side;

void require_mergeable(const Checker *checker, const Typed *left, const Typed *right, Span span);

/* `fields` are single fields in one pair of braces, of a value or of a type. */
typedef VECTOR(Side) Sides;
void require_distinct_fields(const Checker *checker, Sides fields);

/* Whether `&` in a written type is checked here. */
bool checks_written_types(const Checker *checker);
void require_disjoint_types(Side left, Side right, Span span);
void require_well_formed(const Type *applied_alias, Span span);
void require_well_formed_argument(const TypeVariable *unknown, const Type *inferred, Span span);

void report_unmet_constraint(const Checker *checker, const Type *forall, Side argument,
                             bool is_inferred);

/* An error, or under the biased calculus a warning. */
Diagnostic *report_not_disjoint(const Checker *checker, Span span, const char *message);

#endif
