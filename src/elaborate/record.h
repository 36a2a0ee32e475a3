/* Records: making one, reading a field, `with` and `without`. */
#ifndef FANDC_ELABORATE_RECORD_H
#define FANDC_ELABORATE_RECORD_H

#include "elaborate/elaborator.h"
#include "typed/typed.h"

const Term *elaborate_record(Elaborator *elaborator, const Typed *record);
const Term *elaborate_projection(Elaborator *elaborator, const Typed *projection);
const Term *elaborate_with(Elaborator *elaborator, const Typed *with);
const Term *elaborate_component(Elaborator *elaborator, const Typed *component);
const Term *elaborate_without(Elaborator *elaborator, const Typed *without);

#endif
