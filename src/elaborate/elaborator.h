/* What the parts of elaboration share while they work on one program. */
#ifndef FANDC_ELABORATE_ELABORATOR_H
#define FANDC_ELABORATE_ELABORATOR_H

#include "core/block.h"
#include "core/core.h"
#include "support/table.h"
#include "typed/typed.h"
#include "types/inquiry.h"

typedef struct Definition Definition;

/* For one of Ref and Array. */
typedef struct {
    const DataType *data; /* NULL unless the program is laid out for views */
    bool is_wanted;
} Views;

typedef struct {
    Span span; /* of the expression at hand: where code that is made up for it reports errors */

    /* variable.c */
    Table variables;      /* Variable -> TermVariable */
    Table lazy_variables; /* a set */

    /* layout.c */
    Table lazy_labels; /* a set */
    Table layouts;     /* type -> core type */
    Table slots;       /* record type -> the place of each field in the product */
    Table core_data;   /* DataType or RecursiveType -> core's */
    DataTypes data;    /* core's, in order of first use */

    /* helper.c */
    Block helpers; /* the top-level definitions that elaboration makes up */

    /* top_like.c and convert.c */
    Table top_like_values; /* core type -> Term */
    Table conversions;     /* the tuple of the source types, the target -> Conversion */

    /* foresee.c */
    Inquiry idle_conversions;

    /* union/ */
    Table tags; /* Symbol -> Constructor */
    Inquiry widenings;

    /* cycle.c */
    VECTOR(Definition *) unplaced; /* those that are not yet among the helpers */
    Definition *defining;          /* the one whose body is being built, or NULL */
    size_t uses_in_cycle;          /* grows with each use of one that may lead back to that */

    /* derive.c */
    Table derived; /* kind, type -> Definition */
    Table kinds;   /* a kind is a Recipe, with the dictionaries that it is given */

    /* ability.c and member.c */
    Table given;     /* a type variable with abilities -> its Dictionaries */
    Table top_likes; /* such a variable -> one that stands for it where it is top-like */
    Table members;   /* DataMember -> TermVariable */
    bool has_used_member;
    const Typed *program;

    /* view.c */
    Views ref_views;
    Views array_views;
    Table view_tags; /* signature -> text */

    /* map.c and shape.c */
    Table mapped_parameters; /* a data type's parameter -> the variable that it is mapped to */
    Table shaped_parameters; /* a data type's parameter -> a variable for each shape */
    Table shapes;            /* type -> Shape */
} Elaborator;

#endif
