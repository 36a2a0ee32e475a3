/* The recursive types of one program. They have the same links, which lead back into the family,
 * and differ in what else they hold, so that many are subtypes of each other or are disjoint. */
#ifndef FANDC_PROPERTY_FAMILY_H
#define FANDC_PROPERTY_FAMILY_H

#include "code.h"

enum {
    FAMILY_SIZE = 4
};

struct Family {
    Recursion members[FAMILY_SIZE];
    bool is_pure;      /* only what --trace covers */
    bool is_endless;   /* a link is a lazy member, so showing a value would not end */
    bool takes_itself; /* a link is a function from the family */
};

const Family *invent_family(bool is_pure);

/* Items that declare the types, and for each a function that makes values of it. */
Code *declare_family(const Family *family);

/* Any member. The argument is ignored if the family takes none. */
const Shape *family_instance(const Family *family, const Shape *argument);

Code *family_value(Scope scope, const Shape *instance);

/* Whether other code than the family's own may make its values. If they take themselves, such a
 * value could be applied to itself for ever. */
bool family_may_unfold(const Family *family);

#endif
