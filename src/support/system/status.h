/* How fandc ends. */
#ifndef FANDC_SUPPORT_SYSTEM_STATUS_H
#define FANDC_SUPPORT_SYSTEM_STATUS_H

#include "support/text.h"

typedef enum {
    STATUS_SUCCESS = 0,
    STATUS_BAD_PROGRAM = 1,
    STATUS_BAD_CALL = 2, /* also a file that cannot be read or written, or a failing C compiler */
    STATUS_FAULT = 70,
} Status;

/* Reports a problem that is not the program's, and exits with STATUS_BAD_CALL. */
_Noreturn void give_up(const char *format, ...) PRINTF_LIKE(1);

/* Gives up over a file; `error` is an errno value. */
_Noreturn void cannot_read(const char *path, int error);

/* Makes a crash end in a message and STATUS_FAULT. */
void catch_crashes(void);

#endif
