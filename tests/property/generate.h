/* Well-typed expressions, made from the type down. Each is an atom or in parentheses. */
#ifndef FANDC_PROPERTY_GENERATE_H
#define FANDC_PROPERTY_GENERATE_H

#include "code.h"
#include "layer.h"

/* In generate.c. The scope can make the shape. */
Code *generate_inferred(Scope scope, const Shape *shape);
Code *generate_checked(Scope scope, const Shape *shape);

/* "[T]", or nothing. For a call whose arguments have exactly the types that T gives them, from
 * which inference must then find it. */
const char *type_argument(const Shape *shape);

/* What follows a function of type `forall A. ... -> A -> ...`: perhaps the type argument, then the
 * text `between`, then a value. */
Code *instantiate_with(Scope scope, const Shape *argument, const char *between);

/* Sometimes the name of the module that declares the type, and a dot. */
const char *qualifier_for(const DataShape *data);

/* The rest are ways to make an expression of exactly `shape`. One that does not apply gives NULL.
 */
typedef Code *(*Production)(Scope scope, const Shape *shape);

/* In introduce.c: by the form that belongs to the shape, and by operators. */
Code *introduce(Scope scope, const Shape *shape);
Code *by_operator(Scope scope, const Shape *shape);

/* In control.c */
Code *by_let_rec(Scope scope, const Shape *shape);
Code *by_mutual_recursion(Scope scope, const Shape *shape);
Code *by_fix(Scope scope, const Shape *shape);
Code *by_loop(Scope scope, const Shape *shape);
Code *by_fold(Scope scope, const Shape *shape);
Code *by_algebra(Scope scope, const Shape *shape);
Code *by_twice(Scope scope, const Shape *shape);
Code *by_counter(Scope scope, const Shape *shape);
Code *by_array(Scope scope, const Shape *shape);
Code *by_failure(Scope scope, const Shape *shape);
Code *by_attempt(Scope scope, const Shape *shape);

/* In generic.c. The items, each with its semicolon, define a polymorphic function and use it. */
Code *generic_items(Scope scope);
Code *by_generic_function(Scope scope, const Shape *shape);

/* In everyday.c */
Code *by_pipe(Scope scope, const Shape *shape);
Code *by_early_return(Scope scope, const Shape *shape);
Code *by_joined_branches(Scope scope, const Shape *shape);
Code *by_later_use(Scope scope, const Shape *shape);
Code *by_upper_bound(Scope scope, const Shape *shape);
Code *by_punning(Scope scope, const Shape *shape);
Code *by_never(Scope scope, const Shape *shape);
Code *by_view(Scope scope, const Shape *shape);

/* In parts.c. The first is to be checked against the shape, and cannot be inferred. */
Code *supply_in_parts(Scope scope, const Shape *shape);
Code *by_parts(Scope scope, const Shape *shape);
Code *by_methods(Scope scope, const Shape *shape);

/* In pattern.c. The first has a variable for each field, and adds those to the scope. */
const char *constructor_pattern(Scope *scope, const Shape *data, size_t index);
Code *by_case(Scope scope, const Shape *shape);
Code *by_watched_case(Scope scope, const Shape *shape);
Code *by_alternatives(Scope scope, const Shape *shape);
Code *by_destructuring(Scope scope, const Shape *shape);

/* In objects.c */
Code *introduce_trait(Scope scope, const Shape *shape);
Code *by_new(Scope scope, const Shape *shape);
Code *by_forwarding(Scope scope, const Shape *shape);
Code *by_mixin(Scope scope, const Shape *shape);
Code *by_with(Scope scope, const Shape *shape);
Code *by_without(Scope scope, const Shape *shape);

/* In records.c */
Code *by_difference(Scope scope, const Shape *shape);
Code *by_winning_merge(Scope scope, const Shape *shape);
Code *by_dropping_labels(Scope scope, const Shape *shape);
Code *by_with_record(Scope scope, const Shape *shape);
Code *by_path(Scope scope, const Shape *shape);
Code *by_renaming(Scope scope, const Shape *shape);
Code *by_optional_arguments(Scope scope, const Shape *shape);

/* In unions.c */
Code *introduce_union(Scope scope, const Shape *shape);
Code *by_narrowing(Scope scope, const Shape *shape);
Code *by_shape_patterns(Scope scope, const Shape *shape);
Code *by_common_field(Scope scope, const Shape *shape);
Code *by_recursive_union(Scope scope, const Shape *shape);

/* In value_laws.c. The items, each with its semicolon, try one law each. */
Code *value_law_items(Scope scope);

/* In abilities.c. The shape is not top-like. The items try that generic code shows, compares and
 * hashes as its specialisation does; unless `data_name` is NULL, they declare a type of that name.
 */
const Shape *invent_able_shape(Scope scope, Power power);
Code *ability_items(Scope scope, const char *data_name);

/* In operators.c. The items try the same law with a type operator. They need the declarations. */
extern const char operator_declarations[];
Code *operator_items(Scope scope);

/* In eliminate.c */
Code *by_use(Scope scope, const Shape *shape);

/* Takes one component of an expression apart: calls it, projects from it, and so on. The result
 * says what shape it has, and is NULL if that cannot be done here. */
Code *eliminate(Scope scope, Code *subject, const Shape *component);

/* False if some of the functions might be passed over, since they accept the argument only through
 * Never or a view, and another accepts it plainly; or if the call might be ambiguous. */
bool calls_all_that_accept(const Shape *merge, const Shape *argument);

/* An expression of type Unit that prints what a binding holds, calling the functions in it. */
Code *observe(Scope scope, const Binding *binding);

/* Names a value of the shape `bound` and observes it, and then makes one of `shape`. */
Code *observe_first(Scope scope, Code *value, const Shape *bound, const Shape *shape);

/* Whether `.toString()` is allowed, and ends. */
bool can_be_shown(Scope scope, const Shape *shape);

#endif
