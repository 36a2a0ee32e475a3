/* Sets up Boehm GC: what counts as a pointer, and where the roots are. doc/runtime.md says why each
 * setting is safe. */
#include "collector.h"

#include "fandc/program.h"
#include "schedule.h"

#include <gc/gc.h>
#include <gc/gc_mark.h>
#include <signal.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

/* AddressSanitizer reads this, if it is linked in. To find uses after return it would move local
 * variables off the stack, to where the collector does not look. */
/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
const char *__asan_default_options(void);
const char *__asan_default_options(void) {
    return "detect_stack_use_after_return=0";
}
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */

/* Shared libraries hold no values, so the only static data worth scanning is the executable's,
 * which has no name, or that of a library into which the program was linked. */
static int holds_roots(const char *library, void *start, size_t size) {
    return library[0] == '\0' || (uintptr_t)fa_free_lists - (uintptr_t)start < size;
}

/* The collector gives up if it has no memory for its own tables. */
static void on_abort(const char *reason) {
    if (reason == NULL || strstr(reason, "memory") != NULL) {
        fa_out_of_memory();
    }
    fa_runtime_error(NULL, "the garbage collector failed: %s", reason);
}

static void start_collector(const struct GC_stack_base *stack) {
    GC_set_stackbottom(NULL, stack);
    GC_set_warn_proc(GC_ignore_warn_proc);
    GC_set_abort_func(on_abort);
    GC_register_has_static_roots_callback(holds_roots);

    /* Otherwise each object has a byte added, and a pair takes two granules instead of one. The
     * variable would turn them back on, and an object's last word would then not be scanned. */
    GC_set_all_interior_pointers(0);
    unsetenv("GC_ALL_INTERIOR_POINTERS");

    /* A first collection would only note which addresses the roots seem to point at. */
    GC_set_dont_precollect(1);

    /* The collector takes this signal for stopping other threads. There are none, and a limit on
     * processor time should still end the program. */
    struct sigaction on_time_limit;
    sigaction(SIGXCPU, NULL, &on_time_limit);
    GC_INIT();
    sigaction(SIGXCPU, &on_time_limit, NULL);

    for (size_t tag = 1; tag < GRANULE_SIZE; tag++) {
        GC_register_displacement(tag);
    }
    GC_set_start_callback(fa_discard_free_lists);
}

static void *move_stack(void *stack) {
    GC_set_stackbottom(NULL, stack);
    return NULL;
}

void fa_run_with_collector(void (*program)(void)) {
    struct GC_stack_base stack = {.mem_base = __builtin_frame_address(0)};
    if (GC_is_init_called()) {
        GC_call_with_alloc_lock(move_stack, &stack);
    } else {
        start_collector(&stack);
    }
    fa_start_schedule(stack.mem_base);
    program();

    /* Keeps this frame, and so the program's below it, from being replaced by a tail call. */
    GC_reachable_here(&stack);
}
