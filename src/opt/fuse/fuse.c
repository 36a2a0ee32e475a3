/* Finding the pipelines that can be fused. It runs before anything is inlined, while the library's
 * functions are still called by name.
 *
 * Why it is sound. By itself a stage always ends, does nothing that can be seen, and calls its
 * callback once for each element, from first to last. In the fused loop each callback gets the
 * same elements in the same order, and each call has the position of its own stage. Only two things
 * change, and a stage joins a pipeline only if neither can be seen:
 *
 * 1. Its calls are put off. They mingle with those of the later stages, and come after any other
 *    code on the way to the last stage. So its callback must commute with all of that: one of the
 *    two is pure and always returns, or neither writes and at most one may fail or run for ever.
 * 2. If the last stage stops at the first match, some of its calls are not made. So its callback
 *    must then write nothing and always return.
 *
 * Nothing else may use its list, and the way from it to the last stage must be straight, so that
 * it still runs once. A range has no callback, and so needs none of this.
 *
 * As in `sweep`, the memory for a list that is never made cannot run out. */
#include "opt/fuse/fuse.h"
#include "opt/simplify/repeats.h"

enum {
    MOST_STAGES = 12,  /* each may need a parameter */
    LONGEST_GAP = 100, /* in nodes, between two stages */
    MAKER_SIZE = 60,   /* roughly, in nodes, of a loop that makes a list */
};

typedef VECTOR(Node **) Places;

/* The way back from a pipeline's last stage, along its chain of nodes. */
typedef struct {
    Places chain;
    size_t index;
    Behaviour passed; /* of all from there to the last stage */
    bool stops_early;
} Way;

/* Goes back to a stage, and says whether its work can wait for the end of the way. */
static bool can_wait(Way *way, Stage stage) {
    for (size_t gap = 0; gap < LONGEST_GAP && way->index > 0; gap++) {
        Node *node = *way->chain.items[--way->index];
        Behaviour later = way->passed;
        Behaviour behaviour = behaviour_of_node(node);
        way->passed |= behaviour;
        if (node == stage.call) {
            bool must_finish = (behaviour & (MAY_WRITE | MAY_STOP)) != 0;
            return behaviours_commute(behaviour, later) && !(way->stops_early && must_finish);
        }
        if (node->kind == NODE_LOOP) {
            return false;
        }
    }
    return false;
}

/* The stage that makes another's list, if there is one. */
static Stage producer_for(Stage stage) {
    Node *call = defined_by(VECTOR_LAST(&stage.arguments), NODE_CALL);
    if (stage.operation->source != SOURCE_LIST || call == NULL) {
        return (Stage){0};
    }
    Stage producer = stage_of(call);
    bool makes_list = producer.operation != NULL && producer.operation->ending == END_LIST;
    return makes_list ? producer : (Stage){0};
}

static Stages pipeline_to(Stage last, Places chain, size_t index) {
    Stages stages = {0};
    VECTOR_PUSH(&stages, last);
    Way way = {chain, index, behaviour_of_stage(last), last.operation->ending >= END_FIRST};
    while (stages.count < MOST_STAGES) {
        Stage producer = producer_for(VECTOR_LAST(&stages));
        if (producer.operation == NULL) {
            break;
        }
        bool is_range = producer.operation->source == SOURCE_RANGE;
        if (!is_range && (node_result(producer.call)->uses > 1 || !can_wait(&way, producer))) {
            break;
        }
        VECTOR_PUSH(&stages, producer);
    }
    return stages;
}

static void fuse_ending_at(Program *program, Places chain, size_t index) {
    Stage last = stage_of(*chain.items[index]);
    Stages stages = last.operation == NULL ? (Stages){0} : pipeline_to(last, chain, index);
    if (stages.count < 2) {
        return;
    }
    /* Any other loop is no larger than the calls and callbacks that it replaces. */
    if (last.operation->ending == END_LIST && is_too_repeated(last.call, MAKER_SIZE)) {
        return;
    }
    weave(chain.items[index], stages);
    program->changes++;
    for (size_t i = 1; i < stages.count; i++) {
        if (--node_result(stages.items[i].call)->uses == 0) {
            make_vacant(stages.items[i].call);
        }
    }
}

/* Goes backwards, to meet a pipeline at its end, and a call before the function is rewritten. */
static void fuse_block(Program *program, Node **block) {
    Places chain = {0};
    for (Node **place = block; *place != NULL; place = &(*place)->next) {
        VECTOR_PUSH(&chain, place);
    }
    for (size_t index = chain.count; index-- > 0;) {
        Node *node = *chain.items[index];
        for (size_t i = 0; i < node_block_count(node); i++) {
            fuse_block(program, node_block(node, i));
        }
        fuse_ending_at(program, chain, index);
    }
}

void fuse_lists(Program *program) {
    count_repeats(program);
    fuse_block(program, &program->main->body);
}
