/* What a name that the program uses stands for. */
#ifndef FANDC_CHECK_LOOKUP_H
#define FANDC_CHECK_LOOKUP_H

#include "check/checker.h"

/* The symbol of `module` is NULL for a plain name. NULL after an error. */
const Entry *look_up(Checker *checker, Namespace space, Name module, Name name);

/* The same, but it reports nothing and does not count as a use. */
const Entry *peek(const Checker *checker, Namespace space, Name module, Name name);

/* The module and the name of an EXPRESSION_UPPER or an EXPRESSION_QUALIFIED. */
Name module_written(const Expression *upper);
Name name_written(const Expression *upper);

#endif
