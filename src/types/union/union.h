/* Unions and their alternatives.
 *
 * A union is a list of *parts*, each under a *tag*. A value of it is a tag and a value of that
 * part. The tag is chosen when the union is made, from the outermost shape of the part, so that
 * `Int` has the same one in every union and most conversions between unions leave a value as it is.
 *
 * Substitution keeps the parts and their tags, or generic code and its callers would not agree on
 * them. So in `A | Unit`, the first part may come to be Never, Unit again, or a whole union. The
 * *alternatives* are what the language sees: the parts flattened, less Never and less repeats. */
#ifndef FANDC_TYPES_UNION_UNION_H
#define FANDC_TYPES_UNION_UNION_H

#include "types/types.h"

/* `A | B | ...`. With one alternative it is that, and with none it is Never. */
const Type *type_union(Types members);

/* The same, less each alternative that is a subtype of another. */
const Type *type_join(Types members);

/* Those of a union; none of a type with no values; and any other type is its own only one. The
 * result is shared: do not change it. */
Types type_alternatives(const Type *type);

/* The same type, but perhaps for the order and nesting of the alternatives in it. */
bool type_is_alike(const Type *left, const Type *right);

/* Whether to keep `type` in preference to its subtype `other`. Two that are equivalent may be shown
 * differently, so which is kept must not depend on which comes first. */
bool type_is_preferred(const Type *type, const Type *other);

/* The prelude's Omitted, if this is a union that has it, as an optional field's type is; or NULL.
 */
const Type *omitted_alternative(const Type *type);

static inline const Symbol *union_tag(const Type *type, size_t index) {
    return type_expanded(type)->labels[index];
}

/* The index of the part under a tag; the number of parts if there is none. */
size_t union_part_tagged(const Type *type, const Symbol *tag);

/* The index of the first part that is, or has among its own, one of the union's alternatives. */
size_t union_part_holding(const Type *type, const Type *alternative);

/* The union with its parts in the order of their tags. */
const Type *union_sorted(const Type *type);

/* `type`, with each union among its components read as the intersection of its alternatives. */
const Type *type_unions_as_intersections(const Type *type);

#endif
