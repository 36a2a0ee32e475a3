/* Reading what gcc and clang say about the probe, in the C locale. */
#ifndef FANDC_CC_PROBE_COMPLAINT_H
#define FANDC_CC_PROBE_COMPLAINT_H

#include <stdbool.h>

#include "emit/foreign/interface.h"

typedef enum {
    COMPLAINT_MISSING_FILE,
    COMPLAINT_UNDECLARED,
    COMPLAINT_NO_FUNCTION,
    COMPLAINT_TOO_FEW,
    COMPLAINT_TOO_MANY,
    COMPLAINT_VOID,     /* a result that is not there */
    COMPLAINT_POINTERS, /* two that differ, though perhaps harmlessly */
    COMPLAINT_TYPES,
    COMPLAINT_OTHER,
} ComplaintKind;

typedef struct {
    const char *written; /* NULL if the message names none */
    const char *plain;   /* with typedefs expanded */
} QuotedType;

typedef struct {
    ComplaintKind kind;
    ProbeSubject subject;
    size_t index;
    size_t line;
    const char *text;  /* the C compiler's own words */
    const char *place; /* in a header, as "file:line:column"; NULL if it is in the probe */
    QuotedType theirs;
    QuotedType ours;
} Complaint;

typedef VECTOR(Complaint) Complaints;

/* The errors, and the warnings that mean a misfit. Any that are about no part of the probe are left
 * out. */
Complaints read_complaints(const char *messages);

/* pointer_fit.c: whether a pointer fits a prototype, given both types as a C compiler prints them
 */

/* True if they differ only by qualifiers, by the sign of a `char`, or in that one has `void *` for
 * a pointer of the other's. Function pointers are compared so, part by part. */
bool pointers_fit(const char *first, const char *second);

#endif
