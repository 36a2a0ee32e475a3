/* A syntax tree for a file that is unfinished or has syntax errors. */
#ifndef FANDC_TOOLS_LSP_ANSWERS_MEND_H
#define FANDC_TOOLS_LSP_ANSWERS_MEND_H

#include "syntax/syntax.h"

/* Reports what parse_module does, but always gives a module. What was missing is a name that means
 * nothing and takes no room, so every span is still that of the text. */
Module *parse_mending(const Source *source);

#endif
