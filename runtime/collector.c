/* Sets up Boehm GC: the kinds of object, and where the roots are. C code in the same process may
 * use the collector too, and finds it as it expects. doc/runtime.md says why each step is safe. */
#define GC_THREADS /* for the declarations about signals */
#define GC_NO_THREAD_REDIRECTS

#include "collector.h"

#include "fandc/program.h"
#include "fandc/stack.h"
#include "schedule.h"
#include "stress.h"

#include <gc/gc.h>
#include <gc/gc_mark.h>
#include <signal.h>
#include <string.h>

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

static GC_push_other_roots_proc push_earlier_roots;

/* The collector follows no link in an atomic object, so it would free all of such a list but its
 * head, and hand those objects out a second time. */
static void mark_atomic_free_lists(void) {
    for (size_t granules = 1; granules < FA_SIZE_CLASSES; granules++) {
        const fa_value *object = fa_free_lists[FA_ATOMIC][granules];
        for (; object != NULL; object = fa_to_pointer(object[0])) {
            GC_set_mark_bit(object);
        }
    }
}

/* Runs in every collection, whichever thread started it, with the other threads stopped. */
static void push_roots(void) {
    mark_atomic_free_lists();
    if (caller.top != NULL) {
        GC_push_all_eager(caller.top, caller.bottom.mem_base);
    }
    if (push_earlier_roots != NULL) {
        push_earlier_roots();
    }
}

static void *add_roots(void *unused) {
    push_earlier_roots = GC_get_push_other_roots();
    GC_set_push_other_roots(push_roots);
    return unused;
}

/* Starting */

static int kinds[FA_KINDS];

int fa_collector_kind(fa_kind kind) {
    return kinds[kind];
}

/* The collector's ordinary kind takes an object's last word for padding, and does not scan it. */
static void add_kinds(void) {
    kinds[FA_ATOMIC] = (int)GC_new_kind(GC_new_free_list(), GC_DS_LENGTH, false, false);
    kinds[FA_SCANNED] = (int)GC_new_kind(GC_new_free_list(), GC_DS_LENGTH, true, true);

    /* Blocks with survivors are swept only for a kind that the ordinary allocator has served. */
    for (size_t kind = 0; kind < FA_KINDS; kind++) {
        GC_free(GC_generic_malloc(1, kinds[kind]));
    }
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

void fa_join_collector(void) {
    static bool has_joined;
    if (has_joined) {
        return;
    }
    has_joined = true;
    GC_call_with_alloc_lock(add_roots, NULL);
    add_kinds();
    fa_start_stress();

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
    fa_join_collector();
    GC_disable();
    bool has_run = leave_stack(program, stack_size);
    GC_enable();
    return has_run;
}
