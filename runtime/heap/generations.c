/* A minor collection saves marking the old data, but keeps what has died of it. That pays where
 * much is old and little is added, so they are made for as long as they are seen to pay, and tried
 * ever more seldom where they do not. */
#include "heap/heap.h"

#include "os/pages.h"

enum {
    LEAST_OLD = MIB,    /* less is marked in no time */
    DOUBTFUL_SHARE = 3, /* of the allowance, which doubtful data may take up */
    LONGEST_PAUSE = 16,
    STRESS_CYCLE = 4, /* one collection in so many is major */
};

static size_t old_settled; /* what a minor collection need not scan, as of the last major one */
static size_t old_live;
static size_t last_surviving;
static size_t doubtful;

static size_t next_pause; /* how many major collections follow a minor one that did not pay */
static size_t majors_due;

Collection fa_choose_collection(size_t allowance) {
    static size_t count;
    bool is_minor = fa_is_stressed() ? ++count % STRESS_CYCLE != 0
                                     : majors_due == 0 && old_settled >= LEAST_OLD &&
                                           doubtful <= allowance / DOUBTFUL_SHARE;
    return is_minor ? COLLECTION_MINOR : COLLECTION_MAJOR;
}

void fa_note_collection(Collection collection, const Stock *stock, size_t live) {
    if (collection == COLLECTION_MAJOR) {
        old_settled = stock->surviving - stock->unsettled;
        old_live = live;
        majors_due = less(majors_due, 1);
    } else if (less(stock->surviving, last_surviving) < old_settled) {
        next_pause = 0;
    } else {
        next_pause = smaller(2 * next_pause + 2, LONGEST_PAUSE);
        majors_due = next_pause;
    }
    last_surviving = stock->surviving;
    doubtful = less(live, old_live);
}

size_t fa_doubtful_bytes(void) {
    return doubtful;
}
