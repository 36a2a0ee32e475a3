/* Forms that make one record or trait from another, and optional arguments. Each is written out as
 * conversions, projections and merges, so no later stage knows of them. */
#ifndef FANDC_CHECK_RECORDS_RECORDS_H
#define FANDC_CHECK_RECORDS_RECORDS_H

#include "check/checker.h"

/* with.c */
const Typed *check_with(Checker *checker, const Expression *expression);
const Typed *check_with_all(Checker *checker, const Expression *expression);

/* For `{at.row = 3}` and `{old as new}`, where no `with` is in front. */
const Typed *report_stray_change(const Expression *change);

/* without.c */
const Typed *check_without(Checker *checker, const Expression *expression);
const Typed *check_difference(Checker *checker, const Expression *expression);
const Type *resolve_difference(Checker *checker, const TypeSyntax *syntax);

/* rename.c */

/* Each of `renamings` is an `old as new`. They take effect together. */
const Typed *rename_labels(Checker *checker, const Typed *subject, Bindings renamings, Span span);

/* The labels of all fields that may be lazy, now that the whole program has been checked. */
Symbols all_lazy_labels(const Checker *checker);

/* optional.c */

/* `type | Omitted`. `span` is where `type` is written. */
const Type *type_or_omitted(const Checker *checker, const Type *type, Span span);

bool has_defaults(const Pattern *parameter);

/* Brings the names of a parameter with defaults into scope, and adds what gives them values. */
void bind_with_defaults(Checker *checker, const Pattern *parameter, const Typed *argument,
                        Statements *statements);

/* leave_out.c */

bool has_optional_field(const Type *parameter);

/* An argument for a parameter with optional fields, at its own type. */
const Typed *synthesize_argument(Checker *checker, const Expression *argument,
                                 const Type *parameter);

/* The argument, with `Omitted` for each optional field of the functions that it leaves out. */
const Typed *supply_omitted(Checker *checker, const Typed *argument, Components functions);

#endif
