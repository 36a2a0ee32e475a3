/* Calling a function on another stack. */
#ifndef FANDC_SWITCH_H
#define FANDC_SWITCH_H

#include <stddef.h>

/* The stack is `size` bytes from `lowest` up, and both are multiples of 16. */
void fa_call_on_stack(void *context, char *lowest, size_t size, void (*function)(void *context));

#endif
