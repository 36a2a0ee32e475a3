/* The compiler's messages, as the protocol has them. */
#ifndef FANDC_TOOLS_LSP_DIAGNOSTICS_H
#define FANDC_TOOLS_LSP_DIAGNOSTICS_H

#include <jansson.h>

#include "support/diagnostic_view.h"

enum {
    SEVERITY_ERROR = 1,
    SEVERITY_WARNING = 2,
};

/* Its span must have a source. Notes become lines of the message, and labels related places. */
json_t *diagnostic_json(const Diagnostic *diagnostic);

#endif
