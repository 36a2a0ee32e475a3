/* Reading and writing that go on after a signal, and wait on a descriptor that does not block. */
#ifndef FANDC_DESCRIPTOR_H
#define FANDC_DESCRIPTOR_H

#include <stdbool.h>
#include <stddef.h>
#include <sys/types.h>

/* As open and read, with errno set on failure. The descriptor is closed on exec. */
int fa_open(const char *path, int flags);
ssize_t fa_read_some(int descriptor, char *bytes, size_t capacity);

/* These set errno if they fail. `events` is POLLIN or POLLOUT. */
bool fa_write_all(int descriptor, const char *bytes, size_t size);
bool fa_await(int descriptor, short events);

/* In threaded code, if a read would wait: lets other threads run until it may not, and is true. */
bool fa_yield_for_input(int descriptor);

#endif
