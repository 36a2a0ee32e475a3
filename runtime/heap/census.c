/* The collector counts whole blocks of its own, though one object may be all that lives in each.
 * Visiting every object would add much to a collection, so this looks at the marks of a sample. */
#include "heap/heap.h"

#include "heap/group.h"
#include "os/pages.h"

#include <gc/gc.h>
#include <gc/gc_mark.h>

enum {
    LEAST_OCCUPIED = 4 * MIB, /* less is not worth the look */
    SAMPLE_SIZE = 256,
    MOST_TRIES = 32768, /* an address may be of free memory, or of another's mapping */
    MARGIN = 8,         /* added to the marked, to cover the luck of the draw */
};

typedef struct {
    size_t objects;
    size_t marked;
} Sample;

/* Steps of the golden ratio spread evenly over the heap, and fall in with no pattern of survival.
 */
static void *take_sample(void *result) {
    const double golden_ratio = 0.6180339887498949;
    Sample *sample = result;
    uintptr_t start = (uintptr_t)GC_least_plausible_heap_addr;
    double span = (double)((uintptr_t)GC_greatest_plausible_heap_addr - start);
    double place = 0;
    for (size_t i = 0; i < MOST_TRIES && sample->objects < SAMPLE_SIZE; i++) {
        place += place + golden_ratio < 1 ? golden_ratio : golden_ratio - 1;
        const void *object = GC_base((void *)(start + (uintptr_t)(place * span)));
        if (object != NULL && fa_heap_at(fa_from_pointer(object)) == NULL) {
            sample->objects++;
            sample->marked += GC_is_marked(object) != 0;
        }
    }
    return NULL;
}

size_t fa_surviving_bytes(size_t occupied) {
    Sample sample = {0};
    if (occupied >= LEAST_OCCUPIED) {
        GC_call_with_alloc_lock(take_sample, &sample);
    }
    size_t marked = sample.marked + MARGIN;
    return marked >= sample.objects ? occupied : occupied / sample.objects * marked;
}
