/* Values that C holds. See also fandc/foreign.h. */
#ifndef FANDC_FOREIGN_HANDLE_H
#define FANDC_FOREIGN_HANDLE_H

/* The handle may be from any copy of the runtime. */
void fa_free_handle(void *handle);

#endif
