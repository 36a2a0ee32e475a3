/* Errors and warnings about the program being compiled.
 *
 * They are collected and printed later, so that the checker can try one reading of an expression
 * and take back what it said. */
#ifndef FANDC_SUPPORT_DIAGNOSTIC_H
#define FANDC_SUPPORT_DIAGNOSTIC_H

#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>

#include "support/source.h"
#include "support/text.h"

typedef enum {
    CODE_SYNTAX,
    CODE_ENCODING,
    CODE_UNBOUND,
    CODE_MISMATCH,
    CODE_NOT_DISJOINT,
    CODE_AMBIGUOUS,
    CODE_CANNOT_INFER,
    CODE_NON_EXHAUSTIVE,
    CODE_IMPORT,
    CODE_LIMIT,
    CODE_DUPLICATE,   /* one name declared twice where it must be unique */
    CODE_EXTERN,      /* an `extern` that C cannot honour */
    CODE_UNREACHABLE, /* an arm that is never taken */
    CODE_UNSUPPORTED, /* a form that --eval or --trace does not run */
    CODE_RECURSIVE_TYPE,

    /* Only ever warnings, which a plain -Werror leaves as they are, so that no build breaks. */
    CODE_INDENTATION,
    CODE_UNUSED,
    CODE_PROTOTYPE,
    CODE_DISCARDED,
    CODE_SPLIT,
    CODE_COUNT,
} DiagnosticCode;

/* No more errors than this are printed, and no more warnings. */
enum {
    DIAGNOSTICS_SHOWN_LIMIT = 100
};

typedef struct Diagnostic Diagnostic;

Diagnostic *report_error(DiagnosticCode code, Span span, const char *format, ...) PRINTF_LIKE(3);
Diagnostic *report_warning(DiagnosticCode code, Span span, const char *format, ...) PRINTF_LIKE(3);

Span diagnostic_span(const Diagnostic *diagnostic);

/* Marks a further span, with a few words beside it. */
void diagnostic_label(Diagnostic *diagnostic, Span span, const char *format, ...) PRINTF_LIKE(3);
void diagnostic_note(Diagnostic *diagnostic, const char *format, ...) PRINTF_LIKE(2);

/* How much has been reported at some moment. */
typedef struct {
    size_t errors;
    size_t warnings;
} DiagnosticCount;

DiagnosticCount diagnostics_count(void);

/* The errors so far, in the order reported. */
Diagnostic *diagnostics_error(size_t index);

/* Takes back everything reported since the count was `earlier`. */
void diagnostics_retract(DiagnosticCount earlier);

typedef enum {
    WARNINGS_SHOWN,
    WARNINGS_HIDDEN,
    WARNINGS_ARE_ERRORS,
} WarningPolicy;

void diagnostics_set_warning_policy(WarningPolicy policy);

typedef enum {
    WARNING_ON,
    WARNING_OFF,
    WARNING_IS_ERROR, /* which also turns it on */
    WARNING_IS_NO_ERROR,
} WarningChoice;

/* Overrides the policy for one code. False if no warning has that name. */
bool diagnostics_choose_warning(const char *name, WarningChoice choice);

/* Turns on the warnings that are off unless asked for, but for those turned off by name. */
void diagnostics_show_all_warnings(void);

bool diagnostics_is_shown(DiagnosticCode warning);

/* Prints what has been reported, in source order, and forgets it. True if that held no error. */
bool diagnostics_flush(FILE *stream);

/* Whether that has ever printed anything. */
bool diagnostics_were_printed(void);

#endif
