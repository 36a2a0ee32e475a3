/* The C that the driver needs of a program's boundary, apart from the program itself. */
#ifndef FANDC_EMIT_FOREIGN_INTERFACE_H
#define FANDC_EMIT_FOREIGN_INTERFACE_H

#include "support/text.h"
#include "typed/foreign.h"

/* Whether C may call the program from any thread, so that it has a lock. */
bool is_threaded(const Boundary *boundary);

void write_includes(Text *output, const Boundary *boundary);

/* The probe is C that compiles cleanly if the program's declarations fit its headers. Each part of
 * it claims to be in a file called <probe_mark><subject>-<index>, so that a C compiler's message
 * tells what it is about. In a PROBE_USE, line 2 has the first argument, and so on. */
typedef enum {
    PROBE_HEADER,
    PROBE_TYPE,
    PROBE_SIGNATURE,  /* the types of an extern */
    PROBE_USE,        /* a call of it */
    PROBE_DEFINITION, /* its types */
    PROBE_AGREEMENT,  /* of a definition with its prototype, if a header has one */
} ProbeSubject;

extern const char probe_mark[];

void write_probe(Text *probe, const Boundary *boundary);

/* --emit-header */
void write_library_header(Text *header, const Boundary *boundary);

#endif
