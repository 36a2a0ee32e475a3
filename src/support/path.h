/* File names, and the files behind them. */
#ifndef FANDC_SUPPORT_PATH_H
#define FANDC_SUPPORT_PATH_H

#include <stdbool.h>

/* "-", which stands for standard input or output. */
bool path_is_dash(const char *path);

const char *path_base(const char *path);
const char *path_folder(const char *path);
const char *path_join(const char *folder, const char *name);

/* From the last dot of the last part on; "" if it has none but at its start. */
const char *path_suffix(const char *path);
const char *path_with_suffix(const char *path, const char *suffix);

/* The same file, named so that a command does not take it for an option or a response file. */
const char *path_as_operand(const char *path);

/* Where a chain of symbolic links ends, whether or not a file is there. */
const char *path_follow_links(const char *path);

/* From the root, with no link and no `..` in it; or the path as it is, if no file is there. */
const char *path_resolved(const char *path);

bool path_exists(const char *path);
bool path_is_folder(const char *path);

/* It exists and is not a regular file: a device, a pipe, a folder. */
bool path_is_special(const char *path);

bool path_is_same_file(const char *first, const char *second);

#endif
