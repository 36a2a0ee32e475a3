/* Sizes of memory, and advice to the kernel on how to back it. */
#ifndef FANDC_PAGES_H
#define FANDC_PAGES_H

#include <stddef.h>
#include <stdint.h>
#include <sys/mman.h>

enum {
    KIB = 1024,
    MIB = 1024 * KIB,
    GIB = 1024 * MIB,
    HUGE_PAGE_SIZE = 2 * MIB,
};

/* One fault on a huge page does the work of 512 on small ones. It is only advice, and may fail.
 * The range starts at a page. */
static inline void prefer_huge_pages(char *start, size_t size) {
#ifdef MADV_HUGEPAGE
    madvise(start, size, MADV_HUGEPAGE);
#else
    (void)start;
    (void)size;
#endif
}

#endif
