/* Asking the C compiler which headers some C includes. */
#ifndef FANDC_CC_RULE_H
#define FANDC_CC_RULE_H

#include "cc/settings.h"
#include "support/text.h"

typedef enum {
    HEADERS_ALL,
    HEADERS_OF_USER, /* and not the system's */
} HeaderChoice;

/* The file itself, and then its headers. Gives up on failure. */
Words files_of_c_file(const CcSettings *settings, const char *path, HeaderChoice choice);

/* The same for C that is in no file. */
Words files_of_c_code(const CcSettings *settings, const Text *c_code, HeaderChoice choice);

/* The prerequisites of the first rule in a text. */
Words read_prerequisites(const char *rule);

#endif
