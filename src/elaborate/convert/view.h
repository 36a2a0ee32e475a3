/* Views: a Ref or an Array at an equivalent type, which converts at each read and write.
 *
 * If a program makes a view of any Ref, every Ref in it is laid out as
 *
 *     data Cell[A] = Plain Ref[A] | View String Cell[Top] Ref[Top] (Int -> A) (Int -> A -> Unit)
 *
 * and likewise for Array. A view holds a tag that names its conversion, the cell that it was made
 * from, the plain cell at the end of the chain, and how to read and write at an index. The opposite
 * conversion knows the tag, and gives the cell back.
 *
 * Core cannot say "some type", so the two cells are held at Top, by %reinterpret. The first is
 * taken back only where the tag proves its type, and the second is only compared and measured. */
#ifndef FANDC_ELABORATE_VIEW_H
#define FANDC_ELABORATE_VIEW_H

#include "elaborate/elaborator.h"

/* Lays out for views the kinds that an earlier elaboration found to want them. */
void views_prepare(Elaborator *elaborator, const Elaborator *earlier);
bool views_are_lacking(const Elaborator *elaborator);

/* `kind` is TYPE_REF or TYPE_ARRAY, and `contents` is in core. */
const Type *view_layout(const Elaborator *elaborator, TypeKind kind, const Type *contents);

/* A primitive, on cells as they are laid out. `result` is in core. */
const Term *view_primitive(Elaborator *elaborator, Primitive operation, Terms arguments,
                           const Type *result);

/* A conversion between equivalent types. For one that goes only forward, the rest are NULL. */
typedef struct {
    const Term *forward;
    const Term *backward;
    const Term *forward_tag;
    const Term *backward_tag;
} TwoWay;

/* The tag for a signature (types/subtype.h). If that is NULL, a tag that is never trusted. */
const Term *view_tag(Elaborator *elaborator, const Type *signature);

/* `cell` is a variable. */
const Term *view_convert(Elaborator *elaborator, TypeKind kind, const Term *cell,
                         TwoWay conversion);

/* For C, in a program that is laid out for views. view_lend gives the plain cell of the variable
 * `cell`, or a copy if that is a view, and view_take_back then writes the copy through the view. */
const Term *view_lend(Elaborator *elaborator, TypeKind kind, const Term *cell);
const Term *view_take_back(Elaborator *elaborator, const Term *cell, const Term *lent);

/* A plain cell as `type`, its layout in such a program. */
const Term *view_wrap_plain(const Term *plain, const Type *type);

#endif
