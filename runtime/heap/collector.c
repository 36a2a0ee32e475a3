/* Sets up Boehm GC: its settings, and where the roots are. C code in the same process may
 * use the collector too, and finds it as it expects. doc/runtime.md says why each step is safe. */
#define GC_THREADS /* for the declarations about signals */
#define GC_NO_THREAD_REDIRECTS

#include "heap/collector.h"

#include "fandc/failure.h"
#include "fandc/stack.h"
#include "heap/heap.h"

#include <gc/gc.h>
#include <gc/gc_inline.h>
#include <gc/gc_mark.h>
#include <signal.h>
#include <string.h>

_Static_assert(GRANULE_SIZE == GC_GRANULE_BYTES, "the runtime needs a 64-bit target");

enum {
    RESTART_SIGNAL_OFFSET = 5, /* the collector's own choice where it uses real-time signals */
};

/* AddressSanitizer reads this, if it is linked in. To find uses after return it would move local
 * variables off the stack, to where the collector does not look. */
/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
const char *__asan_default_options(void) __attribute__((visibility("default")));
const char *__asan_default_options(void) {
    return "detect_stack_use_after_return=0";
}
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */

/* Roots */

/* The part of the thread's own stack that is in use while the program runs on another. */
static struct {
    void *top;
    struct GC_stack_base bottom;
} caller;

static PushRoots *push_earlier_roots;

/* Runs in every collection, whichever thread started it, with the other threads stopped. */
static void push_roots(void) {
    fa_forget_room();
    fa_begin_marking();
    if (caller.top != NULL) {
        GC_push_all_eager(caller.top, caller.bottom.mem_base);
    }
    if (push_earlier_roots != NULL) {
        push_earlier_roots();
    }
}

typedef struct {
    PushRoots *push;
    PushRoots **earlier;
} Chain;

static void *add_to_chain(void *context) {
    const Chain *chain = context;
    *chain->earlier = GC_get_push_other_roots();
    GC_set_push_other_roots(chain->push);
    return NULL;
}

void fa_chain_roots(PushRoots *push, PushRoots **earlier) {
    GC_call_with_alloc_lock(add_to_chain, &(Chain){push, earlier});
}

/* Starting */

static bool can_keep_blocks;

int fa_collector_kind(fa_kind kind) {
    return kind == FA_ATOMIC ? fa_group->atomic_kind : fa_group->large_kind;
}

bool fa_can_keep_blocks(void) {
    return can_keep_blocks;
}

/* Once its ordinary allocator has served a kind, the collector asks about every granule of the old
 * blocks before it gives a new one. This way does not, while the heap has a free block. */
void *fa_request_block(void) {
    void *granules = NULL;
    GC_generic_malloc_many(GRANULE_SIZE, fa_group->block_kind, &granules);
    if (granules != NULL && GC_size(granules) != GRANULE_SIZE) {
        /* It has turned to that allocator, which adds a byte for C's pointers past the end. */
        return GC_generic_malloc(1, fa_group->block_kind);
    }
    return granules;
}

void fa_forget_free_granules(void) {
    fa_group->free_granules[1] = NULL;
}

/* The collector gives up if it has no memory for its own tables. */
static void on_abort(const char *reason) {
    fa_drop_handlers();
    if (reason == NULL || strstr(reason, "memory") != NULL) {
        fa_out_of_memory();
    }
    fa_runtime_error(NULL, "the garbage collector failed: %s", reason);
}

void fa_start_collector(void *stack_bottom) {
    GC_set_stackbottom(NULL, &(struct GC_stack_base){.mem_base = stack_bottom});
    GC_set_warn_proc(GC_ignore_warn_proc);
    GC_set_abort_func(on_abort);

    /* A first collection would only note which addresses the roots seem to point at. */
    GC_set_dont_precollect(1);

    /* A limit on processor time should still end the program. */
    if (GC_get_thr_restart_signal() == SIGXCPU) {
        GC_set_thr_restart_signal(SIGRTMIN + RESTART_SIGNAL_OFFSET);
    }
    GC_INIT();
}

void fa_join_collector(HeapGroup *group) {
    static bool has_joined;
    if (has_joined) {
        return;
    }
    has_joined = true;
    fa_start_stress();
    fa_join_group(group, &fa_own_heap);
    fa_chain_roots(push_roots, &push_earlier_roots);

    /* A collector that looks for leaks frees all that it has not marked itself. One whose blocks
     * are smaller than ours has no size class for half of one. */
    can_keep_blocks = !GC_get_find_leak() && GC_get_size_map_at(BLOCK_SIZE / 2) != (size_t)-1;

    /* A run points at dead objects, and its limit at one that is not its own. */
    GC_exclude_static_roots(fa_runs, fa_runs + FA_KINDS);

    /* Tags. These count already, unless C code has turned interior pointers off. */
    for (size_t tag = 1; tag < GRANULE_SIZE; tag++) {
        GC_register_displacement(tag);
    }
}

/* Changing stacks. No thread may collect while the collector has the wrong one. */

static void *set_stack(void *bottom) {
    GC_set_stackbottom(NULL, bottom);
    return NULL;
}

typedef struct {
    void (*program)(void);
} Launch;

static void run_program(void *context) {
    const Launch *launch = context;
    struct GC_stack_base bottom = {.mem_base = __builtin_frame_address(0)};
    GC_call_with_alloc_lock(set_stack, &bottom);
    GC_enable();
    fa_start_schedule(bottom.mem_base);
    launch->program();
    GC_disable();
}

static void report_overflow(void *context) {
    (void)context;
    fa_stack_overflow();
}

__attribute__((noinline)) static bool leave_stack(void (*program)(void), size_t stack_size) {
    Launch launch = {program};
    fa_stack_job job = {
        .size = stack_size, .run = run_program, .overflow = report_overflow, .context = &launch};
    GC_get_my_stackbottom(&caller.bottom);
    caller.top = __builtin_frame_address(0);
    bool has_run = fa_run_on_stack(&job);
    caller.top = NULL;
    GC_call_with_alloc_lock(set_stack, &caller.bottom);
    return has_run;
}

bool fa_run_with_collector(void (*program)(void), size_t stack_size) {
    __builtin_unwind_init(); /* puts the callers' registers in this frame, which is scanned */
    if (!GC_is_init_called()) {
        fa_start_collector(__builtin_frame_address(0));
    }
    static HeapGroup alone; /* since this program takes no lock */
    fa_join_collector(&alone);
    GC_disable();
    bool has_run = leave_stack(program, stack_size);
    GC_enable();
    return has_run;
}
