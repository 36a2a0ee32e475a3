/* What the text around a shown value depends on: whether it needs braces or parentheses.
 *
 * A field of a data type may be `A & {y : Int}`, which at A = {x : Int} is one pair of braces, and
 * at A = Top has nothing of A in it. So a data type's show function is made for the shapes of its
 * arguments, of which there are only a few. */
#ifndef FANDC_ELABORATE_SHAPE_H
#define FANDC_ELABORATE_SHAPE_H

#include "elaborate/elaborator.h"

/* Of the components of a type that are not top-like. */
typedef struct {
    bool starts_with_field;
    bool ends_with_field;
    bool is_merge; /* it is shown with ` ,, ` */
} Shape;

Shape shape_of(Elaborator *elaborator, const Type *type);

/* A variable to stand for a parameter of a data type. It has the shape of `argument`, and is
 * top-like if that is. */
const TypeVariable *shape_variable(Elaborator *elaborator, const TypeVariable *parameter,
                                   const Type *argument);

#endif
