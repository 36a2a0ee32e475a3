/* A frame for the variables that the pieces of a long function share.
 *
 * A piece would otherwise capture all that any later piece uses, and the code to pass those on
 * would grow with the square of the function's length. */
#include "ir/build.h"
#include "opt/limits/limits.h"
#include "support/memory.h"

enum {
    MOST_CAPTURED = 64 /* a function whose pieces share no more than this needs no frame */
};

typedef struct {
    Value *variable;
    Values shared;
} Frame;

/* The note on a variable of the function or one of its pieces. */
typedef struct {
    const Frame *frame;
    bool is_shared;
    size_t index;
} Slot;

/* Where the variables that a node binds come into scope. */
static Node **scope_of(Node *node) {
    return node->kind == NODE_LABEL ? &node->label->body : &node->next;
}

static bool is_piece(const Node *node) {
    return node->kind == NODE_FUNCTION && node->function->is_piece;
}

static size_t own_block_count(const Node *node) {
    return is_piece(node) ? 1 : branch_count(node);
}

/* Functions stay known, and the rest of these are at hand anyway. */
static void add_slots(const Frame *frame, Values variables) {
    for (size_t i = 0; i < variables.count; i++) {
        Value *variable = variables.items[i];
        if (!variable->is_top_level && !variable->is_constant && function_of(variable) == NULL) {
            variable->note = memory_copy(&(Slot){.frame = frame}, sizeof(Slot));
        }
    }
}

static Slot *slot_in(const Frame *frame, const Value *value) {
    Slot *slot = value->note;
    return slot != NULL && slot->frame == frame ? slot : NULL;
}

static void find_shared(Frame *frame, Node *block, const Function *piece) {
    for (Node *node = block; node != NULL; node = node->next) {
        for (size_t i = 0; i < node->operands.count; i++) {
            Slot *slot = slot_in(frame, node_operand(node, i));
            if (slot != NULL && !slot->is_shared && node_operand(node, i)->owner != piece) {
                *slot = (Slot){frame, true, frame->shared.count};
                VECTOR_PUSH(&frame->shared, node_operand(node, i));
            }
        }
        add_slots(frame, bound_by(node));
        for (size_t i = 0; i < own_block_count(node); i++) {
            find_shared(frame, *node_block(node, i), is_piece(node) ? node->function : piece);
        }
    }
}

static void store_shared(const Frame *frame, Builder *builder, Values variables) {
    for (size_t i = 0; i < variables.count; i++) {
        const Slot *slot = slot_in(frame, variables.items[i]);
        if (slot != NULL && slot->is_shared) {
            build_save(builder, frame->variable, slot->index, variables.items[i]);
        }
    }
}

static void load_shared(const Frame *frame, Builder *builder, Node *node, const Function *piece) {
    const Shape *shape = shape_of_product(frame->shared.count);
    for (size_t i = 0; i < node->operands.count; i++) {
        Value *operand = node_operand(node, i);
        const Slot *slot = slot_in(frame, operand);
        if (slot != NULL && operand->owner != piece) {
            Value *copy = variable_like(operand);
            node->operands.items[i] =
                build_field(builder, copy, shape, frame->variable, slot->index);
        }
    }
}

static void use_frame(const Frame *frame, Node **place, const Function *piece) {
    while (*place != NULL) {
        Node *node = *place;
        load_shared(frame, &(Builder){place, node->span}, node, piece);
        for (size_t i = 0; i < own_block_count(node); i++) {
            use_frame(frame, node_block(node, i), is_piece(node) ? node->function : piece);
        }
        store_shared(frame, &(Builder){scope_of(node), node->span}, bound_by(node));
        place = &node->next;
    }
}

bool give_frame(Function *function) {
    if (!function->has_pieces) {
        return false;
    }
    Frame *frame = NEW(Frame);
    add_slots(frame, function->parameters);
    find_shared(frame, function->body, function);
    if (frame->shared.count <= MOST_CAPTURED) {
        return false;
    }
    frame->variable = variable_new(symbol_of("frame"));
    use_frame(frame, &function->body, function);
    Builder builder = {&function->body, function->span};
    build_support(&builder, frame->variable, "frame",
                  values_of(literal_int((int64_t)frame->shared.count)));
    store_shared(frame, &builder, function->parameters);
    return true;
}
