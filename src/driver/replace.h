/* Giving a file new contents, and changing nothing else about it. */
#ifndef FANDC_DRIVER_REPLACE_H
#define FANDC_DRIVER_REPLACE_H

#include "support/text.h"

typedef enum {
    FILE_OUTPUT,
    FILE_EXECUTABLE,
    FILE_SOURCE, /* which cannot be made again, and is written over if no new file can be like it */
} FileRole;

/* Makes the file if it is not there, and follows a symbolic link. On failure returns false and sets
 * errno. */
bool file_replace(const char *path, const Text *contents, FileRole role);

#endif
