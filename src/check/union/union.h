/* What the checker does for unions, outside patterns (pattern/cases.h) and inference
 * (infer/alternatives.h). Each function is called by the rule of one form, when that meets a type
 * with cases. */
#ifndef FANDC_CHECK_UNION_UNION_H
#define FANDC_CHECK_UNION_UNION_H

#include "check/checker.h"
#include "types/union/cases.h"

/* written.c */

const Type *resolve_union(Checker *checker, const TypeSyntax *syntax);

/* What resolve_union checks, for a union that is written in another way. */
void require_no_redundancy(const Type *type, Span span);

/* The unions in an alias with parameters are checked where it is applied. */
void require_useful_alternatives(const Type *applied_alias, Span span);

/* expected.c */

/* Whether the expression is a form, such as a lambda, that may need one alternative of the hint. */
bool is_shaped_for_union(const Expression *expression, Hint hint);
const Typed *check_for_union(Checker *checker, const Expression *expression, Hint hint);

/* uses.c */

/* Whether the fields `label` of a value depend on its case. */
bool field_depends_on_case(const Type *type, const Symbol *label);

/* A field for each label that every case has. */
Components fields_of_every_case(const Type *type);

/* `value.label`, which has the union of the field's types. Every case must have it. */
const Typed *project_from_cases(const Typed *value, Name label, Span span);

/* The one type that the field has in every case, as `with` needs. */
const Type *same_field_of_cases(const Type *type, Name label);

/* `update` is a TYPED_WITH whose subject has cases. The result does the same for each of them. */
const Typed *update_each_case(const Typed *update);

/* The value, at a component of that kind which is above all its cases; or else as it is. */
const Typed *at_shared_component(const Typed *value, TypeKind kind);

/* The same, at a function that takes `argument`. */
const Typed *at_shared_function(const Typed *value, const Type *argument);

/* A type argument can leave a union with one alternative, or none. The value, at that type. */
const Typed *at_sole_alternative(const Typed *value);

/* equality.c */

/* The type of one operand of `==`, if the other converts to it by taking alternatives; or NULL. */
const Type *union_to_compare_at(const Type *left, const Type *right);

/* Reports, and returns false, if one value could be under two alternatives that `==` tells apart.
 */
bool require_distinct_alternatives(const Checker *checker, const Type *type, Span span);

#endif
