/* What abilities and abstract types add to the checker, by the file that holds it. */
#ifndef FANDC_CHECK_ABILITY_ABILITY_H
#define FANDC_CHECK_ABILITY_ABILITY_H

#include "check/checker.h"
#include "types/ability.h"

/* binder.c */

/* Brings the variable of a binder into scope. If it names no abilities, it takes `inherited`. */
const TypeVariable *bind_type_binder(Checker *checker, TypeBinder binder, const Type *constraint,
                                     Abilities inherited);

/* `fun (A : Show) -> e` is a plain lambda where `A` is a constructor of a type called `Show`. This
 * is that lambda, or NULL. */
const Expression *as_plain_lambda(const Checker *checker, const Expression *type_lambda);

/* require.c */

/* Those of the `foralls` whose abilities the argument has. If there are none, reports that and
 * returns them all. */
Components require_able_argument(Checker *checker, Components foralls, const Type *argument,
                                 Span span);

/* Notes that say which part of `type` lacks an ability, and what would give it one. */
void explain_shortfall(Diagnostic *diagnostic, const Type *type, Shortfall shortfall);

/* undetermined.c: a type argument that nothing determines, and that is only shown or compared, is
 * Never. */

/* An expression whose value is only shown. */
const Typed *synthesize_shown(Checker *checker, const Expression *expression);

/* The one type of `first` and `second`, which both wait, with Never for what neither shows. NULL if
 * they lack more than type arguments. `second` may be NULL. */
const Type *type_with_nevers(Checker *checker, const Expression *first, const Expression *second);

/* `type` with Never for each hole that was made since `mark` was the newest. */
const Type *with_nevers(TypeStore *store, const Type *type, uint32_t mark);

/* A value of `type` is shown or compared. Its holes become Never unless another use fills them. */
void default_to_never(Checker *checker, const Type *type);

/* implements.c */

void declare_implementation(Checker *checker, const Item *item);

/* Undoes that for the statements from `first` on, which are to be checked again or never run. */
void withdraw_implementations(Checker *checker, size_t first);

/* intrinsic.c */

/* The function for an `extern "%name"` that is derived from a type; NULL for any other name. */
const Typed *derived_intrinsic(Name name);

/* privacy.c */

/* Adds a note and returns true if the imported file keeps such a name to itself. */
bool explain_private(Diagnostic *diagnostic, const Item *import, Namespace space,
                     const Symbol *name);

/* The same for any file that the present one imports. */
bool explain_private_anywhere(Diagnostic *diagnostic, const Checker *checker, Namespace space,
                              const Symbol *name);

/* The entries of an item that other files get. */
Entries public_entries(const Item *item, Entries entries);

#endif
