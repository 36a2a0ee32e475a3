/* Errors that come from a name which an import has hidden. */
#ifndef FANDC_CHECK_EXPLAIN_HIDDEN_H
#define FANDC_CHECK_EXPLAIN_HIDDEN_H

#include "check/checker.h"

/* A plain name has been found to mean `entry`. */
void note_if_hiding(Checker *checker, const Entry *entry);

/* Checks the item once more, with `hidden` in scope, and leaves nothing behind but its messages. */
typedef void Recheck(void *context, const Entry *hidden);

/* Adds the import to each error since `start` that the name which it hides would not have had. */
void blame_hiding_imports(Checker *checker, DiagnosticCount start, Recheck *recheck, void *context);

#endif
