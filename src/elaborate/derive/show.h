/* `.toString()`, which is chosen by a value's static type. */
#ifndef FANDC_ELABORATE_SHOW_H
#define FANDC_ELABORATE_SHOW_H

#include "elaborate/derive/writer.h"
#include "elaborate/elaborator.h"

const Term *show_to_string(Elaborator *elaborator, const Type *type, const Term *value);

/* Writes the same text, without making a string of it first. */
void show_to_writer(Elaborator *elaborator, Writer *writer, const Type *type, const Term *value);

#endif
