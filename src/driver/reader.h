/* Going through the words of a command line. */
#ifndef FANDC_DRIVER_READER_H
#define FANDC_DRIVER_READER_H

#include <stdbool.h>

typedef struct {
    char **rest; /* the words still to be read, up to a NULL */
    const char *word;
} Reader;

/* Moves to the next word. False if there is none. */
bool reader_advance(Reader *reader);

bool reader_is(const Reader *reader, const char *option);

/* What follows the prefix in this word; NULL if it does not start so. */
const char *reader_after(const Reader *reader, const char *prefix);

/* Reads `-o VALUE` or `-oVALUE`, and for a long option `--name VALUE` or `--name=VALUE`. */
bool reader_has_value(Reader *reader, const char *option, const char **value);

#endif
