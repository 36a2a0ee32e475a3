/* Going through the words of a command line. */
#ifndef FANDC_DRIVER_READER_H
#define FANDC_DRIVER_READER_H

#include <stdbool.h>

#include "cc/settings.h"

typedef struct {
    char **rest; /* the words still to be read, up to a NULL */
    const char *word;
} Reader;

/* Moves to the next word. False if there is none. */
bool reader_advance(Reader *reader);

bool reader_is(const Reader *reader, const char *option);

/* Reads `-o VALUE` or `-oVALUE`, and for a long option `--name VALUE` or `--name=VALUE`. */
bool reader_has_value(Reader *reader, const char *option, const char **value);

/* c_flags.c: the options of cc that fandc only passes on */

/* False if the word is no such option. */
bool c_flags_read(CFlags *flags, Reader *reader);

#endif
