/* Keeps errno from one extern to the next, whatever the runtime's own calls do to it. */
#include "fandc/foreign.h"

#include "fandc/primitives.h"

#include <errno.h>

void fa_restore_errno(void) {
    errno = fa_extern_errno;
}

void fa_save_errno(void) {
    fa_extern_errno = errno;
}
