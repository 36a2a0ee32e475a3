/* Testing for the base cases of a recursive function where it is called.
 *
 * Half the calls in a walk over a tree are of leaves, and such a call costs more than all that it
 * does. So the function's *head*, the few tests that lead straight to a return, is copied in front
 * of the call. A head has no effect, so where it reaches no return the call is made as before. */
#include <string.h>

#include "opt/recursion/recursion.h"
#include "opt/simplify/simplify.h"
#include "support/memory.h"

enum {
    LONGEST_PATH = 12, /* from the start of a head to a return, in nodes */
    LARGEST_HEAD = 16,
    MOST_ARMS = 16,
    MOST_GROWTH = 64,      /* of one caller */
    LARGEST_UNFOLDED = 32, /* of a function that the C compiler is asked to inline in itself */
};

enum {
    MOST_UNFOLDED = 32 /* functions, since each costs the C compiler as much as tens of others */
};

/* Tracing a head. It is a function of its own, in which `unreachable` stands for making the call.
 * It has the original's variables, so only copies of it may go into the program.
 *
 * `steps` is how many more nodes may be looked at, and `room` how many more may be on this path. */

static Node *trace(size_t *steps, const Node *node, size_t room);

static Node *trace_step(size_t *steps, const Node *node, size_t room) {
    Node *copy = memory_copy(node, sizeof *node);
    copy->next = trace(steps, node->next, room - node_size(node));
    return copy->next == NULL ? NULL : copy;
}

/* Goes on into a body whose parameters are given `arguments`. */
static Node *trace_entry(size_t *steps, Values parameters, Values arguments, const Node *body,
                         size_t room) {
    Node *first = trace(steps, body, room);
    if (first != NULL) {
        build_copies(&(Builder){&first, body->span}, parameters, arguments);
    }
    return first;
}

/* A loop is followed for its first turn only. */
static Node *trace_label(size_t *steps, const Node *node, size_t room) {
    const Node *body = node->kind == NODE_LOOP ? node->next : node->label->body;
    return body == NULL ? NULL
                        : trace_entry(steps, node->label->parameters, node->operands, body, room);
}

/* One last arm stands for all that make the call, unless an arm that returns has that place. */
static Arms join_arms(Arms returning, Arms calling) {
    if (VECTOR_LAST(&returning).key == NULL) {
        for (size_t i = 0; i < returning.count; i++) {
            VECTOR_PUSH(&calling, returning.items[i]);
        }
        return calling;
    }
    if (calling.count > 0) {
        VECTOR_PUSH(&returning, ((Arm){.body = calling.items[0].body}));
    }
    return returning;
}

static Node *trace_switch(size_t *steps, const Node *node, size_t room) {
    Node *copy = memory_copy(node, sizeof *node);
    Arms arms = node->choice.arms;
    Arms returning = {0};
    Arms calling = {0};
    for (size_t i = 0; i < arms.count; i++) {
        Arm arm = arms.items[i];
        arm.body = trace(steps, arm.body, room - node_size(node));
        if (arm.body != NULL) {
            VECTOR_PUSH(&returning, arm);
        } else {
            arm.body = node_new(NODE_UNREACHABLE, node->span, (Values){0});
            VECTOR_PUSH(&calling, arm);
        }
    }
    if (returning.count == 0) {
        return NULL;
    }
    copy->choice.arms = join_arms(returning, calling);
    return copy;
}

/* Whether a primitive is quick, and may be done twice. */
static bool is_cheap(const Node *node) {
    switch (node->primitive) {
    case PRIMITIVE_INT_ADD:
    case PRIMITIVE_INT_SUBTRACT:
    case PRIMITIVE_BIT_AND:
    case PRIMITIVE_REF_GET:
    case PRIMITIVE_ARRAY_LENGTH:
    case PRIMITIVE_STRING_SIZE:
    case PRIMITIVE_STRING_EQUAL:
        return true;
    default: {
        const PrimitiveInfo *info = primitive_info(node->primitive);
        return info->result == 'b' && strchr("icdb", info->parameters[0]) != NULL &&
               is_movable(node);
    }
    }
}

/* An object is made only where the return is certain, lest the call make it again. */
static bool leads_to_return(const Node *node) {
    for (size_t i = 0; i < LONGEST_PATH && node->kind == NODE_CONSTRUCT; i++) {
        node = node->next;
    }
    return node->kind == NODE_RETURN;
}

/* A copy of the paths from a node that return soon and have no effect, or NULL if none does. */
static Node *trace(size_t *steps, const Node *node, size_t room) {
    if (node_size(node) > room || *steps == 0) {
        return NULL;
    }
    --*steps;
    switch (node->kind) {
    case NODE_COPY:
    case NODE_FIELD:
        return trace_step(steps, node, room);
    case NODE_PRIMITIVE:
        return is_cheap(node) ? trace_step(steps, node, room) : NULL;
    case NODE_CONSTRUCT:
        return leads_to_return(node) ? trace_step(steps, node, room) : NULL;
    case NODE_LABEL:
        return trace(steps, node->next, room);
    case NODE_LOOP:
    case NODE_JUMP:
        return trace_label(steps, node, room);
    case NODE_SWITCH:
        return node->choice.arms.count <= MOST_ARMS ? trace_switch(steps, node, room) : NULL;
    case NODE_RETURN:
        return memory_copy(node, sizeof *node);
    default:
        return NULL;
    }
}

/* A partial application, as in `map (eval env)`, leaves a function that only calls another. */
static Node *trace_function(size_t *steps, const Function *function, size_t room) {
    const Node *first = function->body;
    const Function *callee = is_tail_call(first) ? direct_callee(first) : NULL;
    if (callee == NULL) {
        return trace(steps, first, room);
    }
    /* The arguments may be the callee's own parameters, so all are read before any is bound. */
    Values arguments = values_like(callee->parameters);
    Node *head = trace_entry(steps, callee->parameters, arguments, callee->body, room);
    if (head != NULL) {
        build_copies(&(Builder){&head, first->span}, arguments, call_arguments(first));
    }
    return head;
}

static void add_size(Node *node, void *size) {
    *(size_t *)size += node->kind == NODE_UNREACHABLE ? 0 : node_size(node);
}

/* The head with the longest paths that is small enough, or NULL. */
static Function *head_of(const Function *function) {
    for (size_t room = LONGEST_PATH; room > 0; room--) {
        size_t steps = (size_t)LARGEST_HEAD * LONGEST_PATH;
        Function head = {.parameters = function->parameters};
        head.body = trace_function(&steps, function, room);
        if (head.body == NULL) {
            return NULL;
        }
        walk_nodes(head.body, add_size, &head.size);
        if (head.size <= LARGEST_HEAD) {
            return memory_copy(&head, sizeof head);
        }
    }
    return NULL;
}

/* Where a head goes on. */
typedef struct {
    Label *call;
    Label *after;
} Exits;

static void connect_exit(Node *node, void *context) {
    const Exits *exits = context;
    if (node->kind == NODE_RETURN || node->kind == NODE_UNREACHABLE) {
        node->label = node->kind == NODE_RETURN ? exits->after : exits->call;
        node->kind = NODE_JUMP;
    }
}

/* Gives the place of what followed the call. */
static Node **put_head_before(Node **place, const Function *model) {
    Node *call = *place;
    Function *head = copy_function(model, call);
    Builder builder = {place, call->span};
    Exits exits = {.after = build_label(&builder, call->results)};
    exits.after->body = call->next;
    exits.call = build_label(&builder, (Values){0});
    exits.call->body = call;
    node_set_results(call, values_like(call->results));
    build_exit(&(Builder){&call->next, call->span}, exits.after, values_copy(call->results));

    walk_nodes(head->body, connect_exit, &exits);
    *builder.place = head->body;
    build_copies(&builder, head->parameters, call_arguments(call));
    return &exits.after->body;
}

/* `allowance` is how much the function that has this block may still grow. */
static void peel_block(Node **place, size_t *allowance) {
    while (*place != NULL) {
        Node *node = *place;
        const Function *callee = direct_callee(node);
        const Function *head = callee == NULL ? NULL : callee->note;
        if (head != NULL && !is_tail_call(node) && head->size <= *allowance) {
            *allowance -= head->size;
            place = put_head_before(place, head);
            continue;
        }
        for (size_t i = 0; i < branch_count(node); i++) {
            peel_block(node_block(node, i), allowance);
        }
        place = &node->next;
    }
}

/* Which functions gain */

/* The most recursive calls on any one path, taking each loop to turn twice. `labels` has the counts
 * of their bodies. */
static size_t count_calls(Table *labels, Node *block) {
    size_t count = 0;
    for (Node *node = block; node != NULL; node = node->next) {
        const Function *callee = direct_callee(node);
        if (callee != NULL && callee->is_recursive) {
            count++;
        } else if (node->kind == NODE_LOOP) {
            return count + 2 * (size_t)(count_calls(labels, node->next) > 0);
        } else if (node->kind == NODE_LABEL) {
            table_put(labels, node->label, (const void *)count_calls(labels, node->label->body));
        } else if (node->kind == NODE_JUMP) {
            count += (size_t)table_get(labels, node->label);
        } else if (node->kind == NODE_SWITCH) {
            size_t most = 0;
            for (size_t i = 0; i < node->choice.arms.count; i++) {
                size_t in_arm = count_calls(labels, node->choice.arms.items[i].body);
                most = in_arm > most ? in_arm : most;
            }
            count += most;
        }
    }
    return count;
}

/* A recursion that never forks comes to a base case only once, and would test for it twice. */
static bool recursion_forks(const Function *function) {
    return function->is_recursive && count_calls(&(Table){0}, function->body) > 1;
}

static bool suits_unfolding(const Function *function) {
    size_t size = 0;
    walk_nodes(function->body, add_size, &size);
    return size <= LARGEST_UNFOLDED && !function->is_arm;
}

void peel_base_cases(Program *program) {
    Functions functions = program->functions;
    for (size_t i = 0; i < functions.count; i++) {
        Function *function = functions.items[i];
        function->note = function->is_recursive ? head_of(function) : NULL;
    }
    size_t unfolded = 0;
    for (size_t i = 0; i < functions.count; i++) {
        Function *function = functions.items[i];
        if (recursion_forks(function)) {
            peel_block(&function->body, &(size_t){MOST_GROWTH});
            function->is_unfolded = unfolded < MOST_UNFOLDED && suits_unfolding(function);
            unfolded += function->is_unfolded;
        }
    }
}
