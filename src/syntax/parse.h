/* Parsing one file. */
#ifndef FANDC_SYNTAX_PARSE_H
#define FANDC_SYNTAX_PARSE_H

#include "support/source.h"
#include "syntax/syntax.h"

/* Returns NULL after reporting errors. The modules of imports are left for the loader. */
Module *parse_module(const Source *source);

/* The parser's steps in place of their result; see derivation.h. NULL after reporting errors. */
const struct Derivation *parse_derivation(const Source *source);

#endif
