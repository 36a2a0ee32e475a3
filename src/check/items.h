/* Checking the items at the top level of a file. */
#ifndef FANDC_CHECK_ITEMS_H
#define FANDC_CHECK_ITEMS_H

#include "check/checker.h"

/* Checks those of `checker->module`, and returns its result. What they do when they run is added to
 * the checker's statements, and what is public to `exports`, unless that is NULL. */
const Typed *check_top_level(Checker *checker, Scope *exports);

/* In check.c: checks the imported module if that has not been done, and brings its names in. */
void check_import(Checker *checker, const Item *import);

#endif
