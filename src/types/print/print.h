/* Types as a user would write them. */
#ifndef FANDC_TYPES_PRINT_PRINT_H
#define FANDC_TYPES_PRINT_PRINT_H

#include "types/types.h"

/* How tightly a type holds together as it is written, from the loosest to the tightest. It needs
 * parentheses in a place that asks for more. */
typedef enum {
    TIGHTNESS_ARROW,
    TIGHTNESS_UNION,
    TIGHTNESS_INTERSECTION,
    TIGHTNESS_ATOM,
} Tightness;

Tightness type_tightness(const Type *type);

/* For a message: what is past a few lines' length is left out. */
const char *type_show(const Type *type);

/* For a message that has `other` in it too. A name that means two types gets its module, and a long
 * type is cut down to where it differs. */
const char *type_show_beside(const Type *type, const Type *other);

/* Leaves out only what is past about a megabyte, which an unfolded graph can exceed by far. */
const char *type_show_whole(const Type *type);

/* What follows the name of a variable in its binder: nothing, `[_]`, `[_, _]` and so on. */
const char *holes_show(size_t arity);

#endif
