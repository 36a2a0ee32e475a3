/* Values that C holds. A handle is from malloc, and on a ring whose values every collection marks.
 *
 * The collector's lock guards the ring, and leaving one needs no knowledge of which it is. So any
 * thread may release a handle, through any library's fa_release, without waiting for its turn. */
#include "foreign/entry.h"

#include "fandc/foreign.h"
#include "heap/collector.h"

#include <gc/gc.h>
#include <gc/gc_mark.h>
#include <stdlib.h>
#include <string.h>

typedef struct Handle {
    struct Handle *next;
    struct Handle *previous;
    const fa_library *library;
    const char *type;
    fa_value value;
} Handle;

static Handle ring = {.next = &ring, .previous = &ring};
static PushRoots *push_earlier_roots;

static void push_handles(void) {
    for (Handle *handle = ring.next; handle != &ring; handle = handle->next) {
        GC_push_all_eager(&handle->value, &handle->value + 1);
    }
    if (push_earlier_roots != NULL) {
        push_earlier_roots();
    }
}

static void *join_ring(void *context) {
    Handle *handle = context;
    handle->next = ring.next;
    handle->previous = &ring;
    ring.next->previous = handle;
    ring.next = handle;
    return handle;
}

static void *leave_ring(void *context) {
    Handle *handle = context;
    handle->previous->next = handle->next;
    handle->next->previous = handle->previous;
    return handle;
}

void *fa_new_handle(fa_value value, const fa_library *library, const char *type) {
    static bool is_pushed;
    if (!is_pushed) {
        is_pushed = true;
        fa_chain_roots(push_handles, &push_earlier_roots);
    }
    Handle *handle = malloc(sizeof *handle);
    if (handle == NULL) {
        fa_out_of_memory();
    }
    *handle = (Handle){.library = library, .type = type, .value = value};
    GC_call_with_alloc_lock(join_ring, handle);
    __asm__ volatile("" : : "r"(value)); /* till now, only this frame has kept the value alive */
    return handle;
}

fa_value fa_handle_value(const void *pointer, const fa_library *library, const char *type) {
    const Handle *handle = pointer;
    if (handle == NULL) {
        fa_runtime_error(NULL, "C gave NULL for a %s", type);
    }
    if (handle->type != type && strcmp(handle->type, type) != 0) {
        fa_runtime_error(NULL, "C gave a %s for a %s", handle->type, type);
    }
    if (handle->library != library) {
        fa_runtime_error(NULL, "C gave a %s that another library made", type);
    }
    return handle->value;
}

void fa_free_handle(void *handle) {
    free(GC_call_with_alloc_lock(leave_ring, handle));
}
