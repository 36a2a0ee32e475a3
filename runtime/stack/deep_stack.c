/* Reserves a stack within the process's limits, and switches to it. */
#include "stack/deep_stack.h"

#include "os/container.h"
#include "stack/switch.h"

#include <stdint.h>
#include <sys/mman.h>
#include <sys/resource.h>

#if HAVE_DECL_MAP_NORESERVE
#define STACK_MAPPING (MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE)
#else
#define STACK_MAPPING (MAP_PRIVATE | MAP_ANONYMOUS)
#endif

enum {
    LIMIT_SHARE = 4, /* under `ulimit -v` or `ulimit -d` a stack takes a quarter at most */
    UNTRIMMED_SIZE = 16 * MIB,
    SAMPLE_DEPTH = 2 * KIB, /* so as not to share a set in the cache with the top of the stack */
    SAMPLE_WORDS = 16,      /* longer than most frames, each of which holds a return address */
};

/* Reserving */

static size_t within_share(size_t size, int resource) {
    struct rlimit limit;
    if (getrlimit(resource, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY) {
        limit.rlim_cur = SIZE_MAX;
    }
    return smaller(size, limit.rlim_cur / LIMIT_SHARE);
}

/* A resource limit counts the whole stack against the heap, but a container only what is used. */
static size_t affordable_size(size_t wanted) {
    size_t size = within_share(within_share(wanted, RLIMIT_AS), RLIMIT_DATA);
    return larger(smaller(size, fa_memory_budget()), SMALLEST_STACK);
}

void fa_unmap_stack(const DeepStack *stack) {
    munmap(stack->spare, (size_t)(stack->base - stack->spare));
}

static bool map_exactly(DeepStack *stack, size_t size) {
    stack->spare =
        mmap(NULL, SPARE_SIZE + GUARD_SIZE + size, PROT_READ | PROT_WRITE, STACK_MAPPING, -1, 0);
    if (stack->spare == MAP_FAILED) {
        return false;
    }
    stack->guard = stack->spare + SPARE_SIZE;
    stack->lowest = stack->guard + GUARD_SIZE;
    stack->base = stack->lowest + size;
    if (mprotect(stack->guard, GUARD_SIZE, PROT_NONE) != 0) {
        fa_unmap_stack(stack);
        return false;
    }
    /* Most programs never leave the top of the stack, where small pages are cheaper. */
    if (size > HUGE_PAGE_SIZE) {
        prefer_huge_pages(stack->lowest, size - HUGE_PAGE_SIZE);
    }
    return true;
}

bool fa_map_stack(DeepStack *stack, size_t size) {
    for (size = affordable_size(size); size >= SMALLEST_STACK; size /= 2) {
        if (map_exactly(stack, size - size % KIB)) {
            return true;
        }
    }
    return false;
}

/* Words near the top of the part to give back are zero unless a recursion has reached them. */
__attribute__((no_sanitize_address)) void fa_trim_stack(const DeepStack *stack) {
#ifdef MADV_DONTNEED
    if (stack_bytes(stack) <= UNTRIMMED_SIZE) {
        return;
    }
    const uintptr_t *sample = (const uintptr_t *)(stack->base - UNTRIMMED_SIZE - SAMPLE_DEPTH);
    uintptr_t traces = 0;
#pragma GCC unroll 16
    for (size_t i = 0; i < SAMPLE_WORDS; i++) {
        traces |= sample[i];
    }
    if (traces != 0) {
        madvise(stack->lowest, stack_bytes(stack) - UNTRIMMED_SIZE, MADV_DONTNEED);
    }
#else
    (void)stack;
#endif
}

/* Switching */

/* AddressSanitizer must hear of each switch. These are null unless the program is linked with it,
 * which can be so even when this library was built without. */
/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
void __sanitizer_start_switch_fiber(void **saved, const void *bottom, size_t size)
    __attribute__((weak));
void __sanitizer_finish_switch_fiber(void *saved, const void **old_bottom, size_t *old_size)
    __attribute__((weak));
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */

typedef struct {
    void (*function)(void *context);
    void *context;
} Call;

static void run_announced(void *context) {
    const Call *call = context;
    const void *outer_bottom = NULL;
    size_t outer_size = 0;
    __sanitizer_finish_switch_fiber(NULL, &outer_bottom, &outer_size);
    call->function(call->context);
    __sanitizer_start_switch_fiber(NULL, outer_bottom, outer_size);
}

void fa_switch_stack(const DeepStack *stack, void (*function)(void *context), void *context) {
    if (__sanitizer_start_switch_fiber == NULL) {
        fa_call_on_stack(context, stack->lowest, stack_bytes(stack), function);
        return;
    }
    Call call = {function, context};
    void *sanitizer_state = NULL;
    __sanitizer_start_switch_fiber(&sanitizer_state, stack->lowest, stack_bytes(stack));
    fa_call_on_stack(&call, stack->lowest, stack_bytes(stack), run_announced);
    __sanitizer_finish_switch_fiber(sanitizer_state, NULL, NULL);
}
