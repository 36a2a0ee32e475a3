/* Between URIs and the paths of files. Each result is the caller's to free. */
#ifndef FANDC_TOOLS_LSP_URI_H
#define FANDC_TOOLS_LSP_URI_H

/* NULL if it names no file on this machine. */
char *uri_to_path(const char *uri);

/* `path` is absolute. */
char *uri_from_path(const char *path);

/* The same for every path to one file, even if that is yet to be saved. */
char *canonical_path(const char *path);

#endif
