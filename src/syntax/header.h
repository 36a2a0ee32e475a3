/* An import that names a C header. */
#ifndef FANDC_SYNTAX_HEADER_H
#define FANDC_SYNTAX_HEADER_H

#include "syntax/load.h"

/* False if the import is not of a header. Otherwise fills in its `header`, or reports an error. */
bool locate_header(Item *import, const Module *importer, const SearchPath *search);

#endif
