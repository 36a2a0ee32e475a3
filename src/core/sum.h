/* The typing of sums in core. */
#ifndef FANDC_CORE_SUM_H
#define FANDC_CORE_SUM_H

#include "types/data.h"

/* Whether a constructor is one of a data type's, or one of a sum's tags. */
bool core_has_constructor(const Type *type, const Constructor *constructor);
size_t core_constructor_count(const Type *type);

/* The type of a field of such a constructor. */
const Type *core_field(const Constructor *constructor, size_t index, const Type *type);

/* Whether every value of `from` is, as it stands, a value of `to`: they differ only in that sums
 * which come out of `to` have more tags, and those which go into it have fewer. */
bool core_widens(const Type *from, const Type *to);

#endif
