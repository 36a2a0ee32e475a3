/* Follows pointers among the runtime's objects, and hands every other pointer back to the
 * collector. */
#include "heap/heap.h"

#include "fandc/failure.h"
#include "os/pages.h"

enum {
    STACK_SPANS = 1 << 18,
    QUEUE_SPANS = 16,
    LENGTH_BITS = 8,
    SLICE_WORDS = 128,
    MOST_SLICES = 16,
};

/* Words that have yet to be scanned: their address, and below it how many. A dead one that is left
 * on the C stack is no pointer, and so keeps nothing alive in the next collection. */
typedef uint64_t Span;

static inline Span span_of(fa_value start, size_t words) {
    return start << LENGTH_BITS | words;
}

static inline const fa_value *start_of(Span span) {
    return fa_to_pointer(span >> LENGTH_BITS);
}

static inline size_t length_of(Span span) {
    return span % (1U << LENGTH_BITS);
}

static Span *stack;
static int large_kind;

static inline bool is_full(const Span *top) {
    return top == stack + STACK_SPANS;
}

static void hand_back(Lent *lent, fa_value word) {
    if (lent->limit != NULL) {
        lent->top = GC_mark_and_push(fa_to_pointer(word), lent->top, lent->limit, NULL);
    } else {
        GC_push_all_eager(&word, &word + 1);
    }
}

/* For the first granule of an object. Gives the stack's new top. */
static inline Span *mark(Block *block, Span *top, fa_value address) {
    size_t granule = granule_of(address);
    if (has_bit(&block->marks, granule)) {
        return top;
    }
    set_bit(&block->marks, granule);
    *top = span_of(address - address % GRANULE_SIZE, (size_t)block->granules * FA_GRANULE_WORDS);
    return top + (block->kind != FA_ATOMIC);
}

/* For a word that points into a block. If the stack is full, the collector takes the object, and
 * will call again. */
static Span *reach(Lent *lent, Span *top, fa_value word) {
    Block *block = block_at(word);
    if (block == NULL || is_full(top)) {
        hand_back(lent, word);
        return top;
    }
    fa_value object = fa_object_at(block, word);
    return object == 0 ? top : mark(block, top, object);
}

/* Watches the block that holds this word. A large object has none, and is always scanned again. */
static void watch(const fa_value *word) {
    Block *block = block_at(fa_from_pointer(word));
    if (block != NULL) {
        block->is_watched = true;
    }
}

static Span *push_slices(Span *top, const fa_value *object, size_t words) {
    for (size_t done = 0; done < words; done += SLICE_WORDS) {
        *top++ = span_of(fa_from_pointer(object + done), smaller(SLICE_WORDS, words - done));
    }
    return top;
}

/* For a word that points out of the blocks. The runtime's objects of middle size are marked here,
 * since a table of them would overflow the collector's stack. */
static Span *reach_outside(Lent *lent, Span *top, fa_value word) {
    const fa_value *object = GC_base(fa_to_pointer(word));
    size_t bytes = 0;
    if (object == NULL || GC_get_kind_and_size(object, &bytes) != large_kind ||
        bytes > (size_t)MOST_SLICES * SLICE_WORDS * sizeof *object ||
        top > stack + STACK_SPANS - MOST_SLICES) {
        hand_back(lent, word);
        return top;
    }
    if (GC_is_marked(object)) {
        return top;
    }
    GC_set_mark_bit(object);
    return push_slices(top, object, bytes / sizeof *object);
}

/* For a word in the heap's range that does not simply start an object. */
__attribute__((noinline)) static Span *follow(Lent *lent, Span *top, const fa_value *word) {
    if (block_at(*word) != NULL) {
        return reach(lent, top, *word);
    }
    watch(word);
    return reach_outside(lent, top, *word);
}

/* The collector's bounds on its heap. */
typedef struct {
    fa_value least;
    fa_value range;
} Bounds;

static inline Span *scan(Lent *lent, Span *top, Span span, Bounds heap) {
    const fa_value *end = start_of(span) + length_of(span);
    for (const fa_value *next = start_of(span); next < end; next++) {
        fa_value word = *next;
        if (word - heap.least <= heap.range) {
            Block *block = block_at(word);
            bool is_usual = block != NULL && starts_object(block, word) && !is_full(top);
            top = __builtin_expect(is_usual, 1) ? mark(block, top, word) : follow(lent, top, next);
        } else if (word == FA_UNFILLED) {
            watch(next);
        }
    }
    return top;
}

/* Empties the stack. Each span waits in a short queue while the processor fetches it. */
static void trace(Lent *lent, Span *top) {
    const fa_value least = fa_from_pointer(GC_least_plausible_heap_addr);
    const Bounds heap = {least, fa_from_pointer(GC_greatest_plausible_heap_addr) - least};
    Span queue[QUEUE_SPANS] = {0};
    size_t entered = 0;
    for (size_t left = 0; left < entered || top > stack; left++) {
        while (top > stack && entered - left < QUEUE_SPANS) {
            top--;
            __builtin_prefetch(start_of(*top));
            queue[entered++ % QUEUE_SPANS] = *top;
        }
        top = scan(lent, top, queue[left % QUEUE_SPANS], heap);
    }
}

void fa_trace_object(Lent *lent, const fa_value *object) {
    if (block_at(fa_from_pointer(object)) != NULL) {
        trace(lent, reach(lent, stack, fa_from_pointer(object)));
        return;
    }
    size_t words = GC_size(object) / sizeof *object;
    for (size_t done = 0; done < words; done += SLICE_WORDS) {
        trace(lent, push_slices(stack, object + done, smaller(SLICE_WORDS, words - done)));
    }
}

void fa_trace_marked(Lent *lent, const Block *block) {
    size_t words = (size_t)block->granules * FA_GRANULE_WORDS;
    Span *top = stack;
    for (size_t i = next_marked(block, 0); i < BLOCK_GRANULES; i = next_marked(block, i + 1)) {
        *top++ = span_of(fa_from_pointer(block->start + i * GRANULE_SIZE), words);
    }
    trace(lent, top);
}

void fa_start_tracing(int kind_of_large) {
    large_kind = kind_of_large;
    stack = map_zeros(STACK_SPANS * sizeof *stack);
    if (stack == NULL) {
        fa_out_of_memory();
    }
}
