/* `.toString()`, which is chosen by a value's static type. */
#ifndef FANDC_ELABORATE_SHOW_H
#define FANDC_ELABORATE_SHOW_H

#include "elaborate/derive/derive.h"
#include "elaborate/derive/writer.h"
#include "elaborate/elaborator.h"

extern const Recipe showing;       /* bare: see show.c */
extern const Recipe showing_whole; /* with its own braces and parentheses */
extern const Recipe showing_alone; /* inside nothing, so that a String or a Char is not quoted */

const Term *show_to_string(Elaborator *elaborator, const Type *type, const Term *value);

/* Writes the same text, without making a string of it first. */
void show_to_writer(Elaborator *elaborator, Writer *writer, const Type *type, const Term *value);

#endif
