/* Abilities: whether the values of a type can be shown, tested for equality, or put in order.
 *
 * A type has one if its parts do, and a variable if its binder asks for it. What a data type needs
 * of its arguments is worked out once for all of them, so the search ends even if the type refers
 * to itself at ever larger ones. */
#ifndef FANDC_TYPES_ABILITY_H
#define FANDC_TYPES_ABILITY_H

#include "types/component.h"
#include "types/data.h"

static inline bool abilities_cover(Abilities held, Abilities wanted) {
    return (wanted & ~held) == 0;
}

/* What a binder asks for by that name; none if it is not the name of an ability. */
Abilities abilities_named(const Symbol *name);

/* As a binder has them, such as "Order & Show"; and the same after " : ", or "" for none. */
const char *abilities_show(Abilities abilities);
const char *abilities_after_name(Abilities abilities);

/* Why a type lacks an ability. */
typedef struct {
    const Type *part;       /* NULL if it lacks none */
    Abilities ability;      /* the one that `part` lacks */
    const DataType *holder; /* the data type whose fields or key have `part`; or NULL */
} Shortfall;

/* `use` is the code that relies on the answer; see data_first_use. */
Shortfall find_shortfall(const Type *type, Abilities wanted, Span use);

static inline bool type_has_abilities(const Type *type, Abilities wanted, Span use) {
    return find_shortfall(type, wanted, use).part == NULL;
}

/* What one ability of a type needs of a variable in it. */
typedef struct {
    Abilities abilities;
    bool is_passed_on; /* to a member, which may make any use of them */
} Need;

/* One for each of the variables, and for each of the type's parameters. */
const Need *type_needs(const Type *type, Abilities ability, TypeVariables variables);
const Need *data_needs(const DataType *data, Abilities ability);

/* The components of a record or a merge that are not top-like, as `<` goes through them. */
Components components_in_order(const Type *type);

/* What a field's label adds to its hash. */
int64_t label_number(const Symbol *label);

/* The first code that relied on how the type is shown or compared; its source is NULL if none has.
 */
Span data_first_use(const DataType *data);

/* Gives a type its members or takes them away, and sets its first use. */
void data_set_members(DataType *data, const DataMember *key, const DataMember *to_string,
                      Span first_use);

#endif
