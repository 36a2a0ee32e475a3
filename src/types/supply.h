/* Which of several sources a conversion takes some part of its result from. The others are not
 * called, forced or looked at. */
#ifndef FANDC_TYPES_SUPPLY_H
#define FANDC_TYPES_SUPPLY_H

#include "types/component.h"
#include "types/inquiry.h"

/* Whether converting the merge of `sources` to `to` needs one of them, in some case. */
bool source_is_needed(Types sources, size_t index, const Type *to);

/* The same for one component of a type. */
bool component_is_needed(const Type *from, Component component, const Type *to);

/* The sources, with `replacement` for the union at a position in their intersection. */
Types sources_refined(Types sources, uint32_t position, const Type *replacement);

/* One source of a conversion, as a question about it holds it. */
typedef struct {
    Types sources;
    size_t index;
    const Type *source;
    const Type *from; /* the intersection of all the sources */
    uint32_t start;   /* the position in that of the source's first component */
    const Type *to;
} Supplier;

Question supplier_question(Types sources, size_t index, const Type *to);
Supplier supplier_in(Question question);
bool supplier_holds(const Supplier *supplier, Component component);

#endif
