/* Finding the file that an import names. */
#ifndef FANDC_SYNTAX_LOCATE_H
#define FANDC_SYNTAX_LOCATE_H

#include <stdbool.h>

#include "support/symbol.h"
#include "syntax/load.h"

/* Returns the file's path, or NULL after reporting an error. */
const char *locate_import(Name import, const Module *importer, const SearchPath *search);

/* The same for every path and link that leads to one file or folder; NULL if there is none. */
const Symbol *file_identity(const char *path);

/* The file's name within the library, such as "std/list.fa", or NULL if it is not there. */
const char *library_name(const char *path, const SearchPath *search);

#endif
