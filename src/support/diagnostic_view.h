/* Diagnostics as data, for a tool that shows them in its own way. */
#ifndef FANDC_SUPPORT_DIAGNOSTIC_VIEW_H
#define FANDC_SUPPORT_DIAGNOSTIC_VIEW_H

#include "support/diagnostic.h"
#include "support/excerpt.h"

typedef VECTOR(const char *) Notes;

struct Diagnostic {
    DiagnosticCode code;
    bool is_warning;
    bool is_shown_by_default; /* though most with its code are not */
    Span span;
    const char *message;
    Labels labels;
    Notes notes;
    size_t serial; /* counts up as reports are made */

    /* Set when it is taken. */
    size_t file_serial; /* of the first report about its file */
    const char *code_name;
    bool is_error; /* as a warning is under -Werror */
};

typedef VECTOR(Diagnostic *) Diagnostics;

/* In place of diagnostics_flush: what that would print, but with no limit on their number. */
Diagnostics diagnostics_take(void);

#endif
