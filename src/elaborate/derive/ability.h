/* Abilities at run time. A type variable that has some comes with dictionaries, which are plain
 * parameters after its own:
 *
 *     Show     show, show_alone; whether it is top-like, and whether it is Unit
 *     Equal    equal, hash
 *     Order    order, less
 */
#ifndef FANDC_ELABORATE_DERIVE_ABILITY_H
#define FANDC_ELABORATE_DERIVE_ABILITY_H

#include "elaborate/derive/derive.h"
#include "types/ability.h"

/* The layout of a `forall`, given that of its body. */
const Type *layout_with_abilities(Elaborator *elaborator, const Type *forall, const Type *body);

/* The parameters for the variable's dictionaries, which are in scope from here on. */
TermVariables bind_abilities(Elaborator *elaborator, const TypeVariable *variable);

/* `function`, at a type and then at the dictionaries for these of its abilities. The first is for
 * the program's own code, and the second for derived code. */
const Term *apply_to_type(Elaborator *elaborator, const Term *function, const Type *argument,
                          Abilities abilities);
const Term *apply_to_type_within(const Deriver *deriver, const Term *function, const Type *argument,
                                 Abilities abilities);

/* For the program's own code: a deriver with the dictionaries in scope that `type` needs. */
Deriver deriver_in_scope(Elaborator *elaborator, const Recipe *recipe, const Type *type);

/* Adds what a data type's function takes for a parameter, where that stands for `argument`. */
void add_argument(Dictionaries *dictionaries, const Deriver *deriver, const TypeVariable *parameter,
                  const Type *argument, Need need);

/* Calls a member on a value of `type`, an instance of its data type. */
const Term *call_member(const Deriver *deriver, const DataMember *member, const Type *type,
                        const Term *value);

/* The type of the key of such an instance. */
const Type *key_type(const Type *type);

#endif
