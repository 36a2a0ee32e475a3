/* The compiler's memory: zeroed, and never freed piece by piece.
 *
 * A compiler runs briefly and keeps most of what it builds, so it allocates from an arena. The
 * collector does not scan the arena: a pointer to a run-time value must not be kept only here. */
#ifndef FANDC_SUPPORT_MEMORY_H
#define FANDC_SUPPORT_MEMORY_H

#include <stddef.h>

#define NEW(type) ((type *)memory_allocate(sizeof(type)))
#define NEW_ARRAY(type, count) ((type *)memory_allocate_array((count), sizeof(type)))

void *memory_allocate(size_t size);
void *memory_allocate_array(size_t count, size_t size);
void *memory_copy(const void *bytes, size_t size);

/* Names a static variable that points into the arena, so that memory_release zeroes it. */
void memory_register_cache(void *cache, size_t size);

/* Frees everything, for a process that compiles many programs. */
void memory_release(void);

#endif
