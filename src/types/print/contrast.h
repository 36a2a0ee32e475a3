/* What a message needs in order to show two types side by side. */
#ifndef FANDC_TYPES_PRINT_CONTRAST_H
#define FANDC_TYPES_PRINT_CONTRAST_H

#include "support/table.h"
#include "types/types.h"

/* Of a data type, an alias or a recursive type. */
typedef struct {
    const void *identity; /* NULL for any other type */
    const Symbol *name;
    Span span;
} Declaration;

Declaration type_declaration(const Type *type);

/* How many of its parts are written as its arguments. */
size_t type_written_count(const Type *type);

/* From the identity of each declaration that shares its name with another in the two types, to that
 * name after its module's. */
Table names_told_apart(const Type *first, const Type *second);

/* Only for printing: `type`, with what it has in common with `other` left out. */
const Type *type_contrast(const Type *type, const Type *other);

/* What stands for the parts that are left out. */
const Type *type_ellipsis(void);

#endif
