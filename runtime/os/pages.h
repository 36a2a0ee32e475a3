/* Sizes of memory, and advice to the kernel on how to back it. */
#ifndef FANDC_PAGES_H
#define FANDC_PAGES_H

#include <stddef.h>
#include <sys/mman.h>

enum {
    KIB = 1024,
    MIB = 1024 * KIB,
    GIB = 1024 * MIB,
    HUGE_PAGE_SIZE = 2 * MIB,
};

static inline size_t smaller(size_t a, size_t b) {
    return a < b ? a : b;
}

static inline size_t larger(size_t a, size_t b) {
    return a > b ? a : b;
}

/* A difference that stops at zero. */
static inline size_t less(size_t whole, size_t part) {
    return whole - smaller(part, whole);
}

/* Memory that costs nothing until it is touched, and that the collector does not scan. Or NULL. */
static inline void *map_zeros(size_t size) {
    void *memory = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    return memory == MAP_FAILED ? NULL : memory;
}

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
