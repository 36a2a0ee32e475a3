/* The end of a program that has failed. */
#ifndef FANDC_REPORT_H
#define FANDC_REPORT_H

#include "fandc/failure.h"

/* Flushes the output, reports the error and the calls that led to it, and exits with status 1. */
_Noreturn void fa_report_failure(const fa_failure *failure);

#endif
