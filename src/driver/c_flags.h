/* The options of cc that fandc only passes on. */
#ifndef FANDC_DRIVER_C_FLAGS_H
#define FANDC_DRIVER_C_FLAGS_H

#include "cc/settings.h"
#include "driver/reader.h"

/* False if the word is no such option. */
bool c_flags_read(CFlags *flags, Reader *reader);

#endif
