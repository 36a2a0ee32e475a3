/* Parsing one file. */
#ifndef FANDC_SYNTAX_PARSE_H
#define FANDC_SYNTAX_PARSE_H

#include "support/source.h"
#include "syntax/syntax.h"

/* Returns NULL after reporting errors. The modules of imports are left for the loader. */
Module *parse_module(const Source *source);

#endif
