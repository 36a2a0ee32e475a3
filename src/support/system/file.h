/* Whole files, to and from memory. On failure these return false and set errno. */
#ifndef FANDC_SUPPORT_SYSTEM_FILE_H
#define FANDC_SUPPORT_SYSTEM_FILE_H

#include <stdbool.h>

#include "support/system/words.h"
#include "support/text.h"

/* More than `limit` bytes is the failure EFBIG. The second takes "-" for standard input. */
bool descriptor_read(int descriptor, Text *contents, size_t limit);
bool input_read(const char *path, Text *contents, size_t limit);

bool descriptor_write(int descriptor, const Text *contents);

/* Closes the descriptor in any case. A negative one, from an open that failed, is a failure. */
bool descriptor_write_and_close(int descriptor, const Text *contents);

bool file_read(const char *path, Text *contents);
bool file_write(const char *path, const Text *contents);

/* The names in a folder, in order, less those that are hidden. None if it cannot be read. */
Words folder_contents(const char *folder);

#endif
