/* What --help and --version print. */
#ifndef FANDC_DRIVER_HELP_H
#define FANDC_DRIVER_HELP_H

extern const char help_text[];
extern const char version_text[];

#endif
