/* From a document to text, with lines broken where they have to be. */
#ifndef FANDC_TOOLS_FORMAT_PRINT_H
#define FANDC_TOOLS_FORMAT_PRINT_H

#include "support/text.h"
#include "tools/format/document.h"

Text document_print(const Document *document);

#endif
