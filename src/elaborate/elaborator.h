/* What the parts of elaboration share while they work on one program. */
#ifndef FANDC_ELABORATE_ELABORATOR_H
#define FANDC_ELABORATE_ELABORATOR_H

#include "core/block.h"
#include "core/core.h"
#include "support/table.h"

typedef struct Derived Derived;

typedef struct {
    Span span; /* of the expression at hand: where code that is made up for it reports errors */

    /* variable.c */
    Table variables;      /* Variable -> TermVariable */
    Table lazy_variables; /* a set */

    /* layout.c */
    Table lazy_labels; /* a set */
    Table layouts;     /* type -> core type */
    Table slots;       /* record type -> the place of each field in the product */
    Table core_data;   /* DataType -> core's DataType */
    DataTypes data;    /* core's, in order of first use */

    /* helper.c */
    Block helpers; /* the top-level definitions that elaboration makes up */

    /* top_like.c and convert.c */
    Table top_like_values; /* core type -> Term */
    Table conversions;     /* the tuple of the source types, the target -> Conversion */

    /* derive.c */
    Table derived;              /* Derivation, type -> Derived */
    VECTOR(Derived *) unplaced; /* those that are not yet among the helpers */
    Derived *deriving;          /* the one whose body is being built, or NULL */

    /* map.c and shape.c */
    Table mapped_parameters; /* a data type's parameter -> the variable that it is mapped to */
    Table shaped_parameters; /* a data type's parameter -> a variable for each shape */
    Table shapes;            /* type -> Shape */
} Elaborator;

#endif
