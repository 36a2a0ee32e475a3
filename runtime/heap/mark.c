/* The collector finds the roots, and calls `mark_from` for each of the runtime's objects that it
 * reaches. From there this follows pointers among small objects by itself, which is several times
 * quicker, and hands every other pointer back.
 *
 * A minor collection keeps the marks of the last, and so stops at every old object. That loses
 * nothing if each old object that could lead to an unmarked one is scanned again. It is either
 * mutable, or it was seen to be unfilled or to point out of the blocks, where marks are not kept.
 */
#include "heap/mark.h"

#include "fandc/program.h"
#include "heap/block.h"
#include "pages.h"

#include <gc/gc.h>
#include <gc/gc_disclaim.h>
#include <gc/gc_mark.h>
#include <pthread.h>

enum {
    STACK_SPANS = 1 << 18,
    QUEUE_SPANS = 16,
    LENGTH_BITS = 8,
    SLICE_WORDS = 128,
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

/* The collector's own stack. It lends that only to a mark procedure; elsewhere both are NULL. */
typedef struct {
    struct GC_ms_entry *top;
    struct GC_ms_entry *limit;
} Lent;

static MarkedKinds kinds;
static Span *stack;
static Collection wanted;

/* Whether the last marking was for a collection of the runtime's, and which that was. */
static bool was_wanted;
static GC_word last_collection;

/* Tracing */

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

/* For any word. If the stack is full, the collector takes the object, and will call again. */
static Span *reach(Lent *lent, Span *top, fa_value word) {
    Block *block = block_at(word);
    if (block == NULL || top == stack + STACK_SPANS) {
        hand_back(lent, word);
        return top;
    }
    fa_value object = fa_object_at(block, word);
    return object == 0 ? top : mark(block, top, object);
}

/* A minor collection must look at this word again. It does so anyway in a large object. */
static void watch(const fa_value *word) {
    Block *block = block_at(fa_from_pointer(word));
    if (block != NULL) {
        block->is_watched = true;
    }
}

/* For a word in the heap's range that does not simply start an object. */
__attribute__((noinline)) static Span *follow(Lent *lent, Span *top, const fa_value *word) {
    if (block_at(*word) == NULL) {
        watch(word);
    }
    return reach(lent, top, *word);
}

/* Empties the stack. Each span waits in a short queue while the processor fetches it. */
static void trace(Lent *lent, Span *top) {
    const fa_value least = fa_from_pointer(GC_least_plausible_heap_addr);
    const fa_value range = fa_from_pointer(GC_greatest_plausible_heap_addr) - least;
    const Span *bottom = stack;
    Span queue[QUEUE_SPANS] = {0};
    size_t entered = 0;
    for (size_t left = 0; left < entered || top > bottom; left++) {
        while (top > bottom && entered - left < QUEUE_SPANS) {
            top--;
            __builtin_prefetch(start_of(*top));
            queue[entered++ % QUEUE_SPANS] = *top;
        }
        const fa_value *next = start_of(queue[left % QUEUE_SPANS]);
        for (const fa_value *end = next + length_of(queue[left % QUEUE_SPANS]); next < end;
             next++) {
            fa_value word = *next;
            if (word - least > range) {
                if (word == FA_UNFILLED) {
                    watch(next);
                }
                continue;
            }
            Block *block = block_at(word);
            bool is_usual =
                block != NULL && starts_object(block, word) && top < bottom + STACK_SPANS;
            top = __builtin_expect(is_usual, 1) ? mark(block, top, word) : follow(lent, top, next);
        }
    }
}

/* The collector's object is a granule of a block, or else the whole of a large one. */
static void trace_object(Lent *lent, const fa_value *object) {
    if (block_at(fa_from_pointer(object)) != NULL) {
        trace(lent, reach(lent, stack, fa_from_pointer(object)));
        return;
    }
    size_t words = GC_size(object) / sizeof *object;
    for (size_t done = 0; done < words; done += SLICE_WORDS) {
        stack[0] = span_of(fa_from_pointer(object + done), smaller(SLICE_WORDS, words - done));
        trace(lent, stack + 1);
    }
}

/* Working with the collector */

/* The collector may have several threads that mark. The one anchor tells `fa_begin_marking` that
 * this has been called. */
static struct GC_ms_entry *mark_from(GC_word *object, struct GC_ms_entry *top,
                                     struct GC_ms_entry *limit, GC_word environment) {
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    (void)environment;
    Lent lent = {top, limit};
    pthread_mutex_lock(&lock);
    was_wanted &= wanted != COLLECTION_OF_C;
    const Block *witness = fa_some_block();
    if (witness != NULL) {
        GC_set_mark_bit(witness->start);
    }
    trace_object(&lent, (const fa_value *)object);
    pthread_mutex_unlock(&lock);
    return lent.top;
}

/* Marks its anchor. */
static void keep_block(Block *block) {
    GC_set_mark_bit(block->start);
}

static void clear_block(Block *block) {
    block->marks = (Bitmap){0};
    block->is_watched = false;
    keep_block(block);
}

static void scan_again(Block *block) {
    keep_block(block);
    if (is_settled(block)) {
        return;
    }
    block->is_watched = false;
    Span *top = stack;
    for (size_t i = next_marked(block, 0); i < BLOCK_GRANULES; i = next_marked(block, i + 1)) {
        *top++ = span_of(fa_from_pointer(block->start + i * GRANULE_SIZE),
                         (size_t)block->granules * FA_GRANULE_WORDS);
    }
    trace(&(Lent){0}, top);
}

static void trace_again(void *object, size_t bytes, void *context) {
    (void)bytes;
    int kind = GC_get_kind_and_size(object, NULL);
    if (kind == kinds.blocks || kind == kinds.large) {
        trace_object(context, object);
    }
}

bool fa_are_marks_whole(void) {
    return was_wanted && GC_get_gc_no() == last_collection + 1;
}

static void *set_wanted(void *collection) {
    wanted = *(const Collection *)collection;
    return NULL;
}

void fa_expect_collection(Collection collection) {
    GC_call_with_alloc_lock(set_wanted, &collection);
}

/* Usually the collector has just cleared its marks and called nothing yet, as an unmarked anchor
 * proves. Otherwise it has begun with other roots, or is recovering from a full stack, or keeps old
 * marks. It will not call for what it has marked already, so that is traced here. */
void fa_begin_marking(void) {
    const Block *witness = fa_some_block();
    bool has_begun = witness != NULL && GC_is_marked(witness->start);
    bool keeps_marks = wanted == COLLECTION_MINOR && !has_begun && fa_are_marks_whole();
    was_wanted = wanted != COLLECTION_OF_C;
    last_collection = GC_get_gc_no();
    fa_for_each_block(keeps_marks ? scan_again : clear_block);
    if (has_begun) {
        GC_enumerate_reachable_objects_inner(trace_again, &(Lent){0});
    }
}

/* The collector has marked little in a block, and asks before it reuses the rest. */
static int is_kept(void *granule) {
    return block_at(fa_from_pointer(granule)) != NULL;
}

MarkedKinds fa_add_marked_kinds(void) {
    stack = map_zeros(STACK_SPANS * sizeof *stack);
    if (stack == NULL) {
        fa_out_of_memory();
    }
    GC_word descriptor = GC_MAKE_PROC(GC_new_proc(mark_from), 0);
    kinds.free_granules = GC_new_free_list();
    kinds.blocks = (int)GC_new_kind(kinds.free_granules, descriptor, false, true);
    kinds.large = (int)GC_new_kind(GC_new_free_list(), descriptor, false, true);
    GC_register_disclaim_proc(kinds.blocks, is_kept, false);
    return kinds;
}

bool fa_is_marked(const void *object) {
    const Block *block = block_at(fa_from_pointer(object));
    if (block == NULL) {
        return GC_is_marked(object);
    }
    return has_bit(&block->marks, granule_of(fa_from_pointer(object)));
}
