/* Liveness, by the usual walk backwards, repeated until what the loops need stops growing. */
#include "emit/lifetime.h"

#include "support/memory.h"
#include "support/table.h"

enum {
    SET_WORD_BITS = 64
};

/* A bit for each tracked variable. A set is not changed once it is made. */
typedef const uint64_t *Set;

struct Lifetimes {
    Values variables;
    Table numbers; /* of those, from one */
    size_t words;  /* in a set */
    Table needs;   /* of each label, without its parameters */
    Table dead;    /* by node */
    Table given;   /* by node */
    Table passing; /* by node, for the allocations that shelter them */
    Set lasting;
    bool is_brief;
    bool has_grown;
};

bool is_tracked(Value *value) {
    return value->may_hold_stream && value->uses > 0 && placement(value)->storage == STORAGE_LOCAL;
}

/* Sets */

static size_t number_of(const Lifetimes *lifetimes, const Value *value) {
    return (size_t)table_get(&lifetimes->numbers, value);
}

static bool has_bit(Set set, size_t bit) {
    return (set[bit / SET_WORD_BITS] >> bit % SET_WORD_BITS & 1U) != 0;
}

static Set set_of(const Lifetimes *lifetimes, Values values) {
    uint64_t *set = NEW_ARRAY(uint64_t, lifetimes->words);
    for (size_t i = 0; i < values.count; i++) {
        size_t number = number_of(lifetimes, values.items[i]);
        if (number > 0) {
            set[(number - 1) / SET_WORD_BITS] |= UINT64_C(1) << (number - 1) % SET_WORD_BITS;
        }
    }
    return set;
}

static Set either(const Lifetimes *lifetimes, Set left, Set right) {
    uint64_t *set = NEW_ARRAY(uint64_t, lifetimes->words);
    for (size_t i = 0; i < lifetimes->words; i++) {
        set[i] = left[i] | right[i];
    }
    return set;
}

static Set without(const Lifetimes *lifetimes, Set left, Set right) {
    uint64_t *set = NEW_ARRAY(uint64_t, lifetimes->words);
    for (size_t i = 0; i < lifetimes->words; i++) {
        set[i] = left[i] & ~right[i];
    }
    return set;
}

/* NULL is the empty set. */
static Values members_in(const Lifetimes *lifetimes, Set set) {
    Values members = {0};
    for (size_t i = 0; set != NULL && i < lifetimes->variables.count; i++) {
        if (has_bit(set, i)) {
            VECTOR_PUSH(&members, lifetimes->variables.items[i]);
        }
    }
    return members;
}

/* One node */

static Values written_by(Node *node) {
    Values written = {0};
    Nodes members = members_of(node);
    for (size_t i = 0; i < members.count; i++) {
        values_append(&written, bound_by(members.items[i]));
    }
    return written;
}

/* What the C for a node mentions, which includes what closures capture. */
static Values read_by(Node *node) {
    if (direct_callee(node) != NULL) {
        return routine_inputs(direct_callee(node), call_arguments(node));
    }
    Values read = {0};
    Nodes members = members_of(node);
    for (size_t i = 0; i < members.count; i++) {
        const Node *member = members.items[i];
        values_append(&read, member->operands);
        if (member->kind == NODE_FUNCTION &&
            placement(node_result(member))->storage != STORAGE_NONE) {
            values_append(&read, routine_of(member->function)->captures);
        }
    }
    return read;
}

/* Whether a node may call a C function that returns. */
static bool may_call(const Node *node) {
    if (node->kind != NODE_PRIMITIVE) {
        return node->kind != NODE_FIELD && node->kind != NODE_COPY;
    }
    switch (node->primitive) {
    case PRIMITIVE_REF_GET:
    case PRIMITIVE_REF_SET:
    case PRIMITIVE_INT_DIVIDE:
    case PRIMITIVE_INT_REMAINDER:
    case PRIMITIVE_ARRAY_GET_WORD:
    case PRIMITIVE_ARRAY_SET_WORD:
        return false;
    default:
        return !is_c_operator(node);
    }
}

/* Whether a block soon leaves its function, having run no other code of the program's. A stream
 * cannot grow meanwhile, so a dead pointer in a register does no harm. */
static bool is_brief(const Plan *plan, const Function *function, Node *block) {
    for (Node *node = block; node != NULL; node = node->next) {
        if (is_tail_call(node)) {
            return is_promised(plan, function, node);
        }
        if (node->kind == NODE_LOOP || node->kind == NODE_CALL || node->kind == NODE_FORCE ||
            node->kind == NODE_FOREIGN || is_primitive(node, PRIMITIVE_ATTEMPT)) {
            return false;
        }
        for (size_t i = 0; i < branch_count(node); i++) {
            if (!is_brief(plan, function, *node_block(node, i))) {
                return false;
            }
        }
    }
    return true;
}

static bool can_shelter(const Lifetimes *lifetimes, const Node *node) {
    return lifetimes->is_brief && is_object(node) && node_result(node)->uses > 0 &&
           placement(node_result(node))->storage == STORAGE_LOCAL;
}

/* The walk. Each of these gives what is needed before its node. */

static Set needed_at(Lifetimes *lifetimes, Node *node);

static Set needs_of(const Lifetimes *lifetimes, const Label *label) {
    Set needs = table_get(&lifetimes->needs, label);
    return needs != NULL ? needs : set_of(lifetimes, (Values){0});
}

static Set needed_at_label(Lifetimes *lifetimes, Node *node, Set read) {
    bool is_loop = node->kind == NODE_LOOP;
    Node *body = is_loop ? node->next : node->label->body;
    Set parameters = set_of(lifetimes, node->label->parameters);
    Set inside = needed_at(lifetimes, body);
    Set needs = without(lifetimes, inside, parameters);
    Set added = without(lifetimes, needs, needs_of(lifetimes, node->label));
    lifetimes->has_grown |= is_loop && members_in(lifetimes, added).count > 0;
    table_put(&lifetimes->needs, node->label, needs);
    table_put(&lifetimes->dead, body,
              without(lifetimes, either(lifetimes, read, parameters), inside));
    return is_loop ? either(lifetimes, needs, read) : needed_at(lifetimes, node->next);
}

static Set needed_at_jump(Lifetimes *lifetimes, const Node *node, Set read) {
    Set needs = needs_of(lifetimes, node->label);
    Set kept = either(lifetimes, needs, set_of(lifetimes, node->label->parameters));
    table_put(&lifetimes->given, node, without(lifetimes, read, kept));
    return either(lifetimes, needs, read);
}

static Set needed_at_switch(Lifetimes *lifetimes, const Node *node, Set read) {
    Arms arms = node->choice.arms;
    Set *in_arms = NEW_ARRAY(Set, arms.count);
    Set needed = read;
    for (size_t i = 0; i < arms.count; i++) {
        in_arms[i] = needed_at(lifetimes, arms.items[i].body);
        needed = either(lifetimes, needed, in_arms[i]);
    }
    for (size_t i = 0; i < arms.count; i++) {
        table_put(&lifetimes->dead, arms.items[i].body, without(lifetimes, needed, in_arms[i]));
    }
    return needed;
}

static Set needed_at_statement(Lifetimes *lifetimes, Node *node, Set read) {
    Set after = needed_at(lifetimes, node->next);
    Set written = set_of(lifetimes, written_by(node));
    Set passing = without(lifetimes, after, written);
    Set needed = either(lifetimes, passing, without(lifetimes, read, written));
    if (node->kind == NODE_CALL || node->kind == NODE_FORCE) {
        table_put(&lifetimes->given, node, without(lifetimes, read, after));
        passing = wipes_stack(node) ? either(lifetimes, passing, read) : passing;
    } else {
        passing = either(lifetimes, passing, read);
        written = either(lifetimes, written, read);
    }
    table_put(&lifetimes->dead, node->next, without(lifetimes, written, after));
    if (can_shelter(lifetimes, node)) {
        table_put(&lifetimes->passing, node, passing);
    } else if (may_call(node)) {
        lifetimes->lasting = either(lifetimes, lifetimes->lasting, passing);
    }
    return needed;
}

static Set needed_at(Lifetimes *lifetimes, Node *node) {
    Set read = set_of(lifetimes, read_by(node));
    switch (node->kind) {
    case NODE_LABEL:
    case NODE_LOOP:
        return needed_at_label(lifetimes, node, read);
    case NODE_JUMP:
        return needed_at_jump(lifetimes, node, read);
    case NODE_SWITCH:
        return needed_at_switch(lifetimes, node, read);
    case NODE_RETURN:
    case NODE_UNREACHABLE:
        table_put(&lifetimes->given, node, read);
        return read;
    default:
        return needed_at_statement(lifetimes, node, read);
    }
}

/* The whole function */

static void track(Lifetimes *lifetimes, Values variables) {
    for (size_t i = 0; i < variables.count; i++) {
        Value *variable = variables.items[i];
        if (is_tracked(variable) && number_of(lifetimes, variable) == 0) {
            VECTOR_PUSH(&lifetimes->variables, variable);
            table_put(&lifetimes->numbers, variable, (const void *)lifetimes->variables.count);
        }
    }
}

static void track_block(Lifetimes *lifetimes, Node *block) {
    for (Node *node = block; node != NULL; node = node->next) {
        track(lifetimes, written_by(node));
        for (size_t i = 0; i < branch_count(node); i++) {
            track_block(lifetimes, *node_block(node, i));
        }
    }
}

static Values inputs_of(const Function *function) {
    Values inputs = routine_inputs(function, function->parameters);
    values_append(&inputs, routine_of(function)->captures);
    return inputs;
}

static Lifetimes *track_function(const Function *function) {
    Lifetimes *lifetimes = NEW(Lifetimes);
    track(lifetimes, inputs_of(function));
    track_block(lifetimes, function->body);
    return lifetimes;
}

bool handles_streams(const Function *function) {
    return track_function(function)->variables.count > 0;
}

const Lifetimes *find_lifetimes(const Plan *plan, const Function *function) {
    Lifetimes *lifetimes = track_function(function);
    if (lifetimes->variables.count == 0) {
        return NULL;
    }
    lifetimes->words = 1 + lifetimes->variables.count / SET_WORD_BITS;
    lifetimes->lasting = set_of(lifetimes, (Values){0});
    lifetimes->is_brief = is_brief(plan, function, function->body);
    Set needed;
    do {
        lifetimes->has_grown = false;
        needed = needed_at(lifetimes, function->body);
    } while (lifetimes->has_grown);
    table_put(&lifetimes->dead, function->body,
              without(lifetimes, set_of(lifetimes, inputs_of(function)), needed));
    return lifetimes;
}

Values dead_before(const Lifetimes *lifetimes, const Node *node) {
    return lifetimes == NULL ? (Values){0}
                             : members_in(lifetimes, table_get(&lifetimes->dead, node));
}

Values given_away_by(const Lifetimes *lifetimes, const Node *node) {
    return lifetimes == NULL ? (Values){0}
                             : members_in(lifetimes, table_get(&lifetimes->given, node));
}

Values sheltered_by(const Lifetimes *lifetimes, const Node *node) {
    Set passing = lifetimes == NULL ? NULL : table_get(&lifetimes->passing, node);
    return passing == NULL ? (Values){0}
                           : members_in(lifetimes, without(lifetimes, passing, lifetimes->lasting));
}

bool outlasts_a_call(const Lifetimes *lifetimes, const Value *variable) {
    size_t number = lifetimes == NULL ? 0 : number_of(lifetimes, variable);
    return number > 0 && has_bit(lifetimes->lasting, number - 1);
}
