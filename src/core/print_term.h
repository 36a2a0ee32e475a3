/* For core's printer: the text of terms. */
#ifndef FANDC_CORE_PRINT_TERM_H
#define FANDC_CORE_PRINT_TERM_H

#include "core/core.h"
#include "core/naming.h"

/* A zeroed one is empty. */
typedef struct {
    Text text;
    Naming naming;
    Table mentioned; /* the variables that the text uses */
    size_t depth;
} Printer;

void print_term(Printer *printer, const Term *term);

/* A `let` or a `let rec` without its body. */
void print_definition(Printer *printer, const Term *term);

#endif
