/* Making a failing program small. */
#ifndef FANDC_PROPERTY_SHRINK_H
#define FANDC_PROPERTY_SHRINK_H

#include "code.h"

/* Changes the code in place, keeping each change after which `still_fails(context)`. A change may
 * leave a variable unbound, so that must tell one failure from another. */
void shrink(Code *code, bool (*still_fails)(const void *context), const void *context);

#endif
