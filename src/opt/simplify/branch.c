/* Simplifying control flow: a switch on a known value, a label with one jump, and a jump that
 * carries a known value to a switch. */
#include "opt/simplify/simplify.h"
#include "support/memory.h"

enum {
    MOST_THREADED_ARMS = 16
};

/* The note on a label. */
typedef struct {
    size_t loop_depth;
    Nodes jumps;      /* that the walk has met */
    Nodes arm_labels; /* made of the arms of the switch that is its body */
    bool is_left_in_loop;
} Arrivals;

/* The arm that a switch takes on this subject, or NULL if that is not known. */
static Arm *known_arm(const Simplifier *simplifier, const Node *choice, const Value *subject) {
    const Node *object = defined_by(subject, NODE_CONSTRUCT);
    const Value *finding = recall(simplifier, subject, TOPIC_KEY);
    uint64_t key;
    if (is_literal(subject)) {
        key = tag_of_word(choice->choice.tagging, literal_word(subject));
    } else if (object != NULL) {
        key = object->shape->tag;
    } else if (finding != NULL) {
        key = literal_word(finding);
    } else {
        return NULL;
    }
    Arm *arm = choice->choice.arms.items;
    while (arm != &VECTOR_LAST(&choice->choice.arms) && literal_word(arm->key) != key) {
        arm++;
    }
    return arm;
}

Node **simplify_switch(Simplifier *simplifier, Node **place) {
    Node *node = *place;
    const Arm *taken = known_arm(simplifier, node, node_operand(node, 0));
    if (taken != NULL) {
        *place = taken->body;
        simplifier->program->changes++;
        return place;
    }
    for (size_t i = 0; i < node->choice.arms.count; i++) {
        Arm *arm = &node->choice.arms.items[i];
        size_t known = simplifier->questions.count;
        learn(simplifier, node_operand(node, 0), TOPIC_KEY, arm->key);
        simplify_block(simplifier, &arm->body);
        forget(simplifier, known);
    }
    return NULL;
}

Node **simplify_loop(Simplifier *simplifier, Node **place) {
    Node *node = *place;
    Values parameters = node->label->parameters;
    if (node->label->jumps == 0) {
        *place = node->next;
        build_copies(&(Builder){place, node->span}, parameters, node->operands);
        return place;
    }
    simplifier->location.loop_depth++;
    return &node->next;
}

/* Labels */

static void open_label(const Simplifier *simplifier, Label *label) {
    Arrivals *arrivals = NEW(Arrivals);
    arrivals->loop_depth = simplifier->location.loop_depth;
    label->note = arrivals;
}

static void put_body_at(Node **place, const Label *label, const Node *jump) {
    *place = label->body;
    build_copies(&(Builder){place, jump->span}, label->parameters, jump->operands);
}

/* Visits a label's body once all its jumps are known. False if the label is no longer needed. */
static bool close_label(Simplifier *simplifier, Label *label) {
    const Arrivals *arrivals = label->note;
    if (arrivals->jumps.count == 1 && !arrivals->is_left_in_loop) {
        Node *jump = arrivals->jumps.items[0];
        put_body_at(&jump->next, label, jump);
        make_vacant(jump);
        simplify_block(simplifier, &jump->next);
        return false;
    }
    if (arrivals->jumps.count > 0) {
        simplify_block(simplifier, &label->body);
    }
    return arrivals->jumps.count > 0;
}

Node **simplify_label(Simplifier *simplifier, Node **place) {
    Node *node = *place;
    open_label(simplifier, node->label);
    simplify_block(simplifier, &node->next);
    Nodes arm_labels = ((const Arrivals *)node->label->note)->arm_labels;
    if (!close_label(simplifier, node->label)) {
        *place = node->next;
    }
    for (size_t i = 0; i < arm_labels.count; i++) {
        if (close_label(simplifier, arm_labels.items[i]->label)) {
            build_insert(&(Builder){.place = place}, arm_labels.items[i]);
        }
    }
    return NULL;
}

/* Jumps */

/* What a value in a label's body is, given the arguments of a jump to it. */
static Value *argument_for(Value *value, const Node *jump) {
    size_t index = values_index(jump->label->parameters, value);
    return index < jump->operands.count ? node_operand(jump, index) : value_resolve(value);
}

/* Replaces a jump by a node from its label's body that only passes values on. */
static Node **short_cut(Node **place, const Node *ending) {
    Node *jump = *place;
    Values operands = {0};
    for (size_t i = 0; i < ending->operands.count; i++) {
        VECTOR_PUSH(&operands, argument_for(node_operand(ending, i), jump));
    }
    *place = node_new(ending->kind, jump->span, operands);
    (*place)->label = ending->label;
    if (ending->kind == NODE_JUMP && jump->label->jumps > 1) {
        ending->label->jumps++; /* or it might pass for a label with one jump */
    }
    return place;
}

/* Makes a label of each arm of the switch that is a label's body. The arms go on using the old
 * parameters, which each binds afresh when it is visited. */
static void label_the_arms(Label *label) {
    Arrivals *arrivals = label->note;
    Node *choice = label->body;
    Values old = label->parameters;
    label->parameters = values_like(old);
    choice->operands.items[0] = label->parameters.items[values_index(old, node_operand(choice, 0))];
    for (size_t i = 0; i < choice->choice.arms.count; i++) {
        Node **arm = &choice->choice.arms.items[i].body;
        Node *node = NULL;
        Label *target = build_label(&(Builder){&node, choice->span}, values_like(old));
        target->body = *arm;
        target->jumps = label->jumps + 1;
        target->note =
            memory_copy(&(Arrivals){.loop_depth = arrivals->loop_depth}, sizeof *arrivals);
        build_copies(&(Builder){&target->body, choice->span}, old, target->parameters);
        build_exit(&(Builder){arm, choice->span}, target, values_copy(label->parameters));
        VECTOR_PUSH(&arrivals->arm_labels, node);
    }
}

/* The arm that a jump is bound to end up in, if its label's body is a switch on a parameter. */
static const Arm *destined_arm(const Simplifier *simplifier, const Node *jump) {
    const Node *choice = jump->label->body;
    if (choice->kind != NODE_SWITCH || choice->choice.arms.count > MOST_THREADED_ARMS) {
        return NULL;
    }
    Value *subject = argument_for(node_operand(choice, 0), jump);
    bool is_parameter = subject != value_resolve(node_operand(choice, 0));
    return is_parameter ? known_arm(simplifier, choice, subject) : NULL;
}

Node **simplify_jump(Simplifier *simplifier, Node **place) {
    Node *jump = *place;
    Label *label = jump->label;
    if (label->body == NULL) {
        return NULL;
    }
    if (ends_block(label->body) && label->body->kind != NODE_SWITCH) {
        return short_cut(place, label->body);
    }
    /* What follows a loop stays outside it. */
    Arrivals *arrivals = label->note;
    bool leaves_loop = simplifier->location.loop_depth > arrivals->loop_depth;
    if (label->jumps == 1 && !leaves_loop) {
        put_body_at(place, label, jump);
        return place;
    }
    const Arm *arm = destined_arm(simplifier, jump);
    if (arm != NULL) {
        if (arrivals->arm_labels.count == 0) {
            label_the_arms(label);
        }
        simplifier->program->changes++;
        return short_cut(place, arm->body);
    }
    arrivals->is_left_in_loop |= leaves_loop;
    VECTOR_PUSH(&arrivals->jumps, jump);
    return NULL;
}
