/* Building code that adds text to a Buffer. Constant pieces in a row are added as one. */
#ifndef FANDC_ELABORATE_WRITER_H
#define FANDC_ELABORATE_WRITER_H

#include "core/block.h"
#include "support/text.h"

/* A writer starts with only its buffer set. */
typedef struct {
    const Term *buffer; /* a variable */
    Block block;
    Text pending;     /* constant text that is still to be added */
    const Term *last; /* the step before that, or NULL; it is kept back to be a tail call */
} Writer;

void write_text(Writer *writer, const char *text);

/* Adds the value of a term of type String. */
void write_string(Writer *writer, const Term *string);

/* Runs a term of type Unit, which adds to the buffer itself. */
void write_step(Writer *writer, const Term *step);

/* All of the steps, as a term of type Unit. */
const Term *writer_finish(Writer *writer);

/* A writer with a new buffer, and then the string that it has been given. */
Writer writer_open(void);
const Term *writer_close(Writer *writer);

#endif
