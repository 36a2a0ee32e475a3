/* The options of cc that fandc only passes on. */
#ifndef FANDC_DRIVER_C_FLAGS_H
#define FANDC_DRIVER_C_FLAGS_H

#include "driver/reader.h"
#include "driver/words.h"

typedef struct {
    const char *level; /* -O2 and the like */
    Words common;      /* for all the C: macros, folders of headers, and how code is generated */
    Words dialect;     /* for the user's C alone: its standard, and warnings */
    Words link;        /* files for the link, with -l, -L and the like, in the order given */
} CFlags;

/* False if the word is no such option. */
bool c_flags_read(CFlags *flags, Reader *reader);

/* The word of a command that lets the C compiler change the results of Doubles; NULL if none. */
const char *c_flags_inexact(const Words *command);

#endif
