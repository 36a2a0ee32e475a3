/* Cutting long functions into pieces, since C compilers take more than linear time on them.
 *
 * The walk goes backwards. When the rest of a block has grown too long it becomes a function of its
 * own, called on the spot. A piece that jumps to labels outside itself returns the jump's arguments
 * instead, after the number of the exit if it has several. */
#include "ir/build.h"
#include "opt/limits/limits.h"

enum {
    LONGEST_UNCUT = 2500, /* a function that is no longer than this is left whole */
    PIECE_LENGTH = 300,
    PIECE_LENGTH_IN_LOOP = 1500, /* where a cut costs time at every round */
    BRANCH_LENGTH = 2,           /* what a branch costs the C compiler beyond its code */
    MOST_ARMS = 128,
    MOST_EXITS = 8,
    MOST_EXIT_VALUES = 32,
};

typedef struct {
    Label *label; /* NULL for a return */
    size_t count; /* of values */
} Exit;

/* Of the rest of a block. */
typedef struct {
    size_t length;
    VECTOR(Exit) exits;
    bool has_tail_call;
    bool is_tangled; /* it has more exits than a piece can */
} Summary;

static size_t exit_number(const Summary *summary, const Label *label) {
    size_t number = 0;
    while (number < summary->exits.count && summary->exits.items[number].label != label) {
        number++;
    }
    return number;
}

static void add_exit(Summary *summary, Exit exit) {
    if (exit_number(summary, exit.label) < summary->exits.count) {
        return;
    }
    if (summary->exits.count == MOST_EXITS || exit.count > MOST_EXIT_VALUES) {
        summary->is_tangled = true;
    } else {
        VECTOR_PUSH(&summary->exits, exit);
    }
}

static void remove_exit(Summary *summary, const Label *label) {
    size_t number = exit_number(summary, label);
    if (number < summary->exits.count) {
        summary->exits.items[number] = summary->exits.items[--summary->exits.count];
    }
}

static void add_summary(Summary *summary, Summary part) {
    summary->length += part.length;
    summary->has_tail_call |= part.has_tail_call;
    summary->is_tangled |= part.is_tangled;
    for (size_t i = 0; i < part.exits.count; i++) {
        add_exit(summary, part.exits.items[i]);
    }
}

static size_t first_value(const Summary *summary) {
    return summary->exits.count > 1 ? 1 : 0;
}

static size_t result_count(const Summary *summary) {
    size_t count = 1;
    for (size_t i = 0; i < summary->exits.count; i++) {
        size_t needed = first_value(summary) + summary->exits.items[i].count;
        count = needed > count ? needed : count;
    }
    return count;
}

static void return_from_piece(Node *node, const Summary *summary, size_t number) {
    Values results = {0};
    if (first_value(summary) > 0) {
        VECTOR_PUSH(&results, literal_int((int64_t)number));
    }
    values_append(&results, node->operands);
    while (results.count < result_count(summary)) {
        VECTOR_PUSH(&results, literal_unit());
    }
    node->kind = NODE_RETURN;
    node->operands = results;
}

static void redirect_exits(Node *block, const Summary *summary) {
    for (Node *node = block; node != NULL; node = node->next) {
        if (node->kind == NODE_JUMP || node->kind == NODE_RETURN) {
            size_t number = exit_number(summary, node->kind == NODE_JUMP ? node->label : NULL);
            if (number < summary->exits.count) {
                return_from_piece(node, summary, number);
            }
        }
        for (size_t i = 0; i < branch_count(node); i++) {
            redirect_exits(*node_block(node, i), summary);
        }
    }
}

static void take_exit(Builder *builder, const Summary *summary, size_t number, Values results) {
    Exit exit = summary->exits.items[number];
    size_t first = first_value(summary);
    build_exit(builder, exit.label, values_slice(results, first, first + exit.count));
}

static void call_piece(Builder *builder, Value *piece, const Summary *summary) {
    Node *call = build_node(builder, NODE_CALL, NULL, values_of(piece));
    for (size_t i = 0; i < result_count(summary); i++) {
        node_add_result(call, variable_temporary());
    }
    if (summary->exits.count == 0) {
        build_node(builder, NODE_UNREACHABLE, NULL, (Values){0});
    } else if (summary->exits.count == 1) {
        take_exit(builder, summary, 0, call->results);
    } else {
        Node *choice = build_node(builder, NODE_SWITCH, NULL, values_of(node_result(call)));
        for (size_t i = 0; i < summary->exits.count; i++) {
            Arm arm = {.key = literal_int((int64_t)i)};
            take_exit(&(Builder){&arm.body, builder->span}, summary, i, call->results);
            VECTOR_PUSH(&choice->choice.arms, arm);
        }
    }
}

typedef struct {
    const Symbol *name;
    bool runs_once;
    bool is_in_loop;
} Whole;

static void cut(Node **place, Summary *summary, Whole whole) {
    Node *rest = *place;
    Builder builder = {place, rest->span};
    Value *variable = variable_new(whole.name);
    *place = NULL;
    Function *piece = build_closure(&builder, variable, (Values){0});
    piece->body = rest;
    piece->is_piece = true;
    piece->runs_once = whole.runs_once;
    redirect_exits(rest, summary);
    call_piece(&builder, variable, summary);
    summary->length = 1;
}

/* Definitions that become static data or other C functions add nothing to this one. */
static size_t length_of(const Node *node) {
    bool is_static = node->kind == NODE_CONSTRUCT && node_result(node)->is_constant;
    bool is_apart = node->kind == NODE_FUNCTION && node_result(node)->is_top_level;
    return is_static || is_apart ? 0 : node_size(node);
}

/* Leaves all but the first arms to a second switch, so that there is somewhere to cut. */
static void divide_switch(Node *node) {
    Arms arms = node->choice.arms;
    Node *second = node_new(NODE_SWITCH, node->span, values_of(node_operand(node, 0)));
    second->choice.tagging = node->choice.tagging;
    second->choice.arms = (Arms){arms.items + MOST_ARMS, arms.count - MOST_ARMS, 0};
    node->choice.arms = (Arms){arms.items, MOST_ARMS, 0};
    VECTOR_PUSH(&node->choice.arms, ((Arm){.body = second}));
}

static Summary split_from(Node **place, Whole whole) {
    Node *node = *place;
    Summary summary = {0};
    if (node->next != NULL) {
        bool starts_loop = node->kind == NODE_LOOP;
        Whole inner = {whole.name, whole.runs_once && !starts_loop,
                       whole.is_in_loop || starts_loop};
        summary = split_from(&node->next, inner);
    }
    if (node->kind == NODE_SWITCH && node->choice.arms.count > 2 * (size_t)MOST_ARMS) {
        divide_switch(node);
    }
    for (size_t i = 0; i < branch_count(node); i++) {
        add_summary(&summary, split_from(node_block(node, i), whole));
    }
    if (node->kind == NODE_JUMP || node->kind == NODE_RETURN) {
        add_exit(&summary,
                 (Exit){node->kind == NODE_JUMP ? node->label : NULL, node->operands.count});
    } else if (node->kind == NODE_LABEL || node->kind == NODE_LOOP) {
        remove_exit(&summary, node->label);
    }
    summary.length += length_of(node);
    summary.has_tail_call |= is_tail_call(node) && !whole.runs_once;

    /* A piece with several exits must return to choose, so it can make no tail call. */
    bool can_cut = !summary.is_tangled && !(summary.has_tail_call && summary.exits.count > 1);
    /* A call of a piece may allocate, and nothing may before a copy has all its fields. */
    can_cut &= !is_support(node, "save");
    if (can_cut && summary.length > (whole.is_in_loop ? PIECE_LENGTH_IN_LOOP : PIECE_LENGTH)) {
        cut(place, &summary, whole);
    }
    return summary;
}

static size_t measure(Node *block) {
    size_t length = 0;
    for (Node *node = block; node != NULL; node = node->next) {
        length += length_of(node);
        for (size_t i = 0; i < branch_count(node); i++) {
            length += BRANCH_LENGTH + measure(*node_block(node, i));
        }
    }
    return length;
}

bool split_if_long(Function *function) {
    function->has_pieces = measure(function->body) > LONGEST_UNCUT;
    if (function->has_pieces) {
        split_from(&function->body,
                   (Whole){.name = function->name, .runs_once = function->runs_once});
    }
    return function->has_pieces;
}
