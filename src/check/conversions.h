/* What is wrong with a conversion that subtyping allows: it may be ambiguous, or drop an effect.
 * These are looked for last, so that inference and overloading know nothing of them. */
#ifndef FANDC_CHECK_CONVERSIONS_H
#define FANDC_CHECK_CONVERSIONS_H

#include "check/checker.h"

/* Each conversion in a finished tree. */
void check_conversions(const Checker *checker, const Typed *typed);

/* The same for the statements of the program, from the one at `first` on. */
void check_conversions_since(const Checker *checker, size_t first);

/* One conversion. Returns whether it is unambiguous. */
bool check_conversion(const Checker *checker, const Type *from, const Type *to, Span span);

#endif
