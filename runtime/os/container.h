/* The limit on memory that a container sets. The kernel refuses nothing on its account, but kills a
 * process that passes it. */
#ifndef FANDC_CONTAINER_H
#define FANDC_CONTAINER_H

#include <stddef.h>

/* The least limit of the control groups that a file like /proc/self/cgroup names and of those above
 * them, with `mount` for /sys/fs/cgroup. SIZE_MAX if there is none. */
size_t fa_control_group_limit(const char *membership, const char *mount);

/* What the stack or the heap may plan to take: most of this process's limit. */
size_t fa_memory_budget(void);

#endif
