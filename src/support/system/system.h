/* What fandc asks of the operating system.
 *
 * This header brings in what nearly every caller needs: lists of words, whole files, and a way to
 * give up. scratch.h makes a temporary folder, and installation.h finds fandc's own files. */
#ifndef FANDC_SUPPORT_SYSTEM_SYSTEM_H
#define FANDC_SUPPORT_SYSTEM_SYSTEM_H

#include "support/system/file.h"
#include "support/system/status.h"
#include "support/system/words.h"

#endif
