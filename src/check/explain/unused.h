/* The warning `unused`: local names, private declarations and imports that nothing uses. */
#ifndef FANDC_CHECK_EXPLAIN_UNUSED_H
#define FANDC_CHECK_EXPLAIN_UNUSED_H

#include "check/checker.h"

void note_use(Checker *checker, const Entry *entry);

/* A private item or an import, with the names that it has added. The scope keeps the local ones. */
void watch_for_use(Checker *checker, const Item *item, Entries names);

/* At the end of a module. */
void warn_of_unused(Checker *checker);

#endif
