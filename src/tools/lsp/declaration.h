/* Where a name or a label is declared. */
#ifndef FANDC_TOOLS_LSP_DECLARATION_H
#define FANDC_TOOLS_LSP_DECLARATION_H

#include "tools/lsp/analysis.h"

typedef VECTOR(Span) Spans;

/* None for what is built in. Records are structural, so a label may have several. */
Spans declarations_of(const Analysis *analysis, const Fact *fact);

/* The type of the field that a label stands for, or NULL if there is no such field. */
const Type *type_of_label(const Fact *fact);

/* Whether `let {..}` gave this name, which is then a label under another guise. */
bool is_opened_field(const Entry *entry);

#endif
