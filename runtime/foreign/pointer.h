/* C function pointers that are made at run time, each with a word of data. */
#ifndef FANDC_FOREIGN_POINTER_H
#define FANDC_FOREIGN_POINTER_H

/* A block is a run of equal pieces of code, and then a slot of data for each. */
#define POINTER_BYTES 32
#define POINTER_CODE_BYTES 65536 /* a whole number of pages on any system */

#if defined __ELF__ && (defined __x86_64__ || defined __aarch64__)
#define HAS_POINTER_CODE
#endif

#ifndef __ASSEMBLER__

#include "fandc/foreign.h"

/* A function that notes `target` and goes on to `entry`, with the arguments as they were. It is a
 * runtime error if the system allows none. The caller runs F&*, as does that of fa_free_pointer. */
fa_c_function *fa_new_pointer(fa_c_function *entry, const fa_callback *target);
void fa_free_pointer(fa_c_function *pointer);

/* Called once by each entry: the target of the pointer that led there. NULL if that was freed. */
const fa_callback *fa_take_target(void);

#endif

#endif
