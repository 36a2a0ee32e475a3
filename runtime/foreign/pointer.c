/* Hands out function pointers from blocks. A block's code is written once, before it can be run, so
 * no page is ever both writable and executable. */
#include "foreign/pointer.h"

#include "os/c_locale.h"

#include <errno.h>
#include <string.h>
#include <sys/mman.h>

enum {
    BLOCK_BYTES = 2 * POINTER_CODE_BYTES,
    MOST_ARRIVALS = 8,
};

typedef struct Slot {
    fa_c_function *hub; /* first, where the code looks */
    fa_c_function *entry;
    const fa_callback *target;
    struct Slot *next_free;
} Slot;

_Static_assert(sizeof(Slot) == POINTER_BYTES, "each slot lies at the same distance from its code");

static Slot *free_slots;

#ifdef HAS_POINTER_CODE

extern const char fa_pointer_pattern[POINTER_BYTES];
fa_c_function fa_pointer_hub;

static bool add_block(void) {
    char *code =
        mmap(NULL, BLOCK_BYTES, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (code == MAP_FAILED) {
        return false;
    }
    for (size_t offset = 0; offset < POINTER_CODE_BYTES; offset += POINTER_BYTES) {
        memcpy(code + offset, fa_pointer_pattern, POINTER_BYTES);
    }
    __builtin___clear_cache(code, code + POINTER_CODE_BYTES);
    if (mprotect(code, POINTER_CODE_BYTES, PROT_READ | PROT_EXEC) != 0) {
        munmap(code, BLOCK_BYTES);
        return false;
    }
    Slot *slots = (Slot *)(code + POINTER_CODE_BYTES);
    for (size_t i = 0; i < POINTER_CODE_BYTES / POINTER_BYTES; i++) {
        slots[i] = (Slot){.hub = fa_pointer_hub, .next_free = free_slots};
        free_slots = &slots[i];
    }
    return true;
}

#else

static bool add_block(void) {
    errno = ENOSYS;
    return false;
}

#endif

fa_c_function *fa_new_pointer(fa_c_function *entry, const fa_callback *target) {
    if (free_slots == NULL && !add_block()) {
        fa_runtime_error(NULL, "cannot make a function pointer: %s", fa_describe_error(errno));
    }
    Slot *slot = free_slots;
    free_slots = slot->next_free;
    slot->entry = entry;
    slot->target = target;
    return (fa_c_function *)((uintptr_t)slot - POINTER_CODE_BYTES);
}

void fa_free_pointer(fa_c_function *pointer) {
    Slot *slot = (Slot *)((uintptr_t)pointer + POINTER_CODE_BYTES);
    slot->target = NULL;
    slot->next_free = free_slots;
    free_slots = slot;
}

/* Calls on their way from a pointer to fa_take_target. There is more than one only if a signal's
 * handler calls a pointer just then. */
static _Thread_local volatile struct {
    size_t count;
    const fa_callback *targets[MOST_ARRIVALS];
} arrivals;

/* For fa_pointer_hub. */
fa_c_function *fa_pointer_called(const Slot *slot) __attribute__((used));
fa_c_function *fa_pointer_called(const Slot *slot) {
    size_t index = arrivals.count++;
    arrivals.targets[index % MOST_ARRIVALS] = slot->target;
    return slot->entry;
}

const fa_callback *fa_take_target(void) {
    const fa_callback *target = arrivals.targets[(arrivals.count - 1) % MOST_ARRIVALS];
    arrivals.count--;
    return target;
}
