/* Diagnostics as data, for a tool that shows them in its own way. */
#ifndef FANDC_SUPPORT_DIAGNOSTIC_VIEW_H
#define FANDC_SUPPORT_DIAGNOSTIC_VIEW_H

#include "support/diagnostic.h"
#include "support/excerpt.h"

typedef VECTOR(const char *) Notes;

typedef struct {
    const Diagnostic *diagnostic;
    const char *code;
    bool is_error;
    Span span;
    const char *message;
    Labels labels;
    Notes notes;
} DiagnosticView;

typedef VECTOR(DiagnosticView) DiagnosticViews;

/* In place of diagnostics_flush: what that would print, but with no limit on their number. */
DiagnosticViews diagnostics_take(void);

#endif
