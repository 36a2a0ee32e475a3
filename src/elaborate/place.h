/* Places: a value and its parts, as a tree that is projected only as far as it is used.
 *
 * Code is built from the terms of whichever places it needs. place_bind then supplies the
 * projections, each once, so that taking every field of a long merge takes linear time. */
#ifndef FANDC_ELABORATE_PLACE_H
#define FANDC_ELABORATE_PLACE_H

#include "elaborate/elaborator.h"
#include "elaborate/path.h"

typedef struct Place Place;
typedef VECTOR(Place *) Places;

struct Place {
    const Type *type; /* in core */
    const Term *term; /* NULL until a part is used */
    Place *parent;    /* NULL for a root */
    size_t index;     /* in the parent */
    Place **parts;    /* each is made when it is first asked for */
    uint32_t needed_parts;
    bool is_assembled; /* it is only its parts, which belong to other places */
    bool is_needed;    /* it is used, or some place inside it is */
};

/* A root. If its parts are to be used, `term` is a variable. */
Place *place_of(const Term *term);

Place *place_part(Place *place, size_t index);
Place *place_follow(Place *place, Path path);

/* The component at `position` of a value whose type in the source is `type`. */
Place *place_component(Elaborator *elaborator, Place *place, const Type *type, size_t position);

/* The value at `place`, of `type` in the source, with `replacement` for the union at a position. */
Place *place_refined(Place *place, const Type *type, size_t position, Place *replacement);

/* The product of `parts`: the place that they are the parts of, if there is one. */
Place *place_product(Places parts);

const Place *place_root(const Place *place);

/* The way to a place from its root. */
Path place_path(const Place *place);

/* Uses a place. */
const Term *place_term(Place *place);

/* `body` under the bindings of the places in `root` that have been used. */
const Term *place_bind(const Place *root, const Term *body);

#endif
