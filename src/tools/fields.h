/* The fields that can be selected from a value, as the REPL and the language server show them. */
#ifndef FANDC_TOOLS_FIELDS_H
#define FANDC_TOOLS_FIELDS_H

#include "types/types.h"

/* The type of `e.label` where `e` has the type `owner`; NULL if some case lacks the label. */
const Type *type_selected(const Type *owner, const Symbol *label);

/* Each label that some case has, once. */
Symbols labels_in(const Type *owner);

#endif
