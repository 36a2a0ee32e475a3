/* Making each arm of a recursive function's `case` a function of its own.
 *
 * As one C function, an interpreter saves at every call all the registers that any arm needs, and
 * has one indirect jump for the processor to predict. Afterwards the function only picks an arm and
 * hands on its parameters, which the emitter writes as a call through a table (emit/table.c). The C
 * compiler inlines that, so each caller has a jump of its own, and each arm its own frame. */
#include "fandc/call.h"
#include "ir/build.h"
#include "opt/closures/scopes.h"
#include "opt/recursion/recursion.h"
#include "support/text.h"

enum {
    FEWEST_ARMS = 8, /* with fewer, tests and peel.c do better */
    LARGEST_KEY = 63,
    MOST_MEMBERS = 32, /* of a group; a larger one would become many hundreds of C functions */
};

/* A function that is a switch, perhaps in a loop and after some labels. */
typedef struct {
    Node *definition;
    const Node *loop; /* or NULL */
    Nodes labels;
    Node *choice;
    Values state; /* for each parameter, the variable that stands for it inside the loop */
    size_t result_count;
    Builder members; /* for the new functions */
} Dispatch;

/* Finding one */

/* Whether another turn of the loop is the same as another call. */
static bool find_state(Dispatch *dispatch) {
    Values parameters = dispatch->definition->function->parameters;
    dispatch->state = values_copy(parameters);
    const Node *loop = dispatch->loop;
    for (size_t i = 0; loop != NULL && i < loop->operands.count; i++) {
        size_t index = values_index(parameters, node_operand(loop, i));
        if (index == parameters.count || node_operand(loop, i)->uses > 1) {
            return false;
        }
        dispatch->state.items[index] = loop->label->parameters.items[i];
    }
    return true;
}

/* Zero if the block never returns. */
static size_t count_results(Node *block) {
    Nodes nodes = own_nodes(block);
    for (size_t i = 0; i < nodes.count; i++) {
        if (nodes.items[i]->kind == NODE_RETURN) {
            return nodes.items[i]->operands.count;
        }
    }
    return 0;
}

/* A switch on many constructors. */
static bool suits_a_table(const Node *choice) {
    if (choice->kind != NODE_SWITCH || choice->choice.arms.count < FEWEST_ARMS) {
        return false;
    }
    Arms arms = choice->choice.arms;
    for (size_t i = 0; i < arms.count; i++) {
        Arm arm = arms.items[i];
        if (arm.key != NULL && (arm.name == NULL || literal_word(arm.key) > LARGEST_KEY)) {
            return false;
        }
    }
    return true;
}

/* Its free variables become arguments too, and all must go from arm to arm without a closure. */
static bool fits_in_registers(const Dispatch *dispatch) {
    size_t inputs = dispatch->state.count;
    Values free = free_variables(dispatch->definition);
    for (size_t i = 0; i < free.count; i++) {
        inputs += is_global(free.items[i]) ? 0 : 1;
    }
    for (size_t i = 0; i < dispatch->labels.count; i++) {
        if (inputs + dispatch->labels.items[i]->label->parameters.count > MOST_PARAMETERS) {
            return false;
        }
    }
    return inputs <= FA_REGISTER_WORDS;
}

static bool find_dispatch(Dispatch *dispatch, Node *definition) {
    if (definition->kind != NODE_FUNCTION || escapes(node_result(definition))) {
        return false;
    }
    Node *node = definition->function->body;
    *dispatch = (Dispatch){.definition = definition};
    if (node->kind == NODE_LOOP) {
        dispatch->loop = node;
        node = node->next;
    }
    for (; node->kind == NODE_LABEL; node = node->next) {
        VECTOR_PUSH(&dispatch->labels, node);
    }
    dispatch->choice = node;
    if (!suits_a_table(node) || !find_state(dispatch)) {
        return false;
    }
    dispatch->result_count = count_results(definition->function->body);
    return values_index(dispatch->state, node_operand(node, 0)) < dispatch->state.count &&
           dispatch->result_count > 0 && fits_in_registers(dispatch);
}

/* Taking it apart. A label's note is the function that it has become. */

/* With no position, so that an error still points where it did. */
static Node *tail_call(const Dispatch *dispatch, Value *callee, Values arguments) {
    Node *call = NULL;
    Builder builder = {.place = &call};
    build_call(&builder, variable_temporary(), callee, arguments);
    while (call->results.count < dispatch->result_count) {
        node_add_result(call, variable_temporary());
    }
    build_exit(&builder, NULL, values_copy(call->results));
    return call;
}

/* What a jump to the loop or to one of the labels passes, once that is a function. */
static Values arguments_of_jump(const Dispatch *dispatch, const Node *jump) {
    Values arguments = values_copy(dispatch->state);
    if (dispatch->loop == NULL || jump->label != dispatch->loop->label) {
        values_append(&arguments, jump->operands);
        return arguments;
    }
    for (size_t i = 0; i < jump->operands.count; i++) {
        size_t index = values_index(dispatch->state, jump->label->parameters.items[i]);
        arguments.items[index] = node_operand(jump, i);
    }
    return arguments;
}

static void replace_jumps(const Dispatch *dispatch, Node **place) {
    for (; *place != NULL; place = &(*place)->next) {
        Node *node = *place;
        if (node->kind == NODE_JUMP && node->label->note != NULL) {
            *place = tail_call(dispatch, node->label->note, arguments_of_jump(dispatch, node));
            return;
        }
        for (size_t i = 0; i < branch_count(node); i++) {
            replace_jumps(dispatch, node_block(node, i));
        }
    }
}

/* Makes a block a function of the state and of `more`, in the same group. */
static Function *outline(Dispatch *dispatch, Value *variable, Values more, Node *block) {
    Values parameters = values_like(dispatch->state);
    values_append(&parameters, more);
    Function *function = build_closure(&dispatch->members, variable, parameters);
    function->body = block;
    replace_jumps(dispatch, &function->body);
    substitute(function->body, dispatch->state, parameters);
    return function;
}

/* As in `eval_Add`, for profiles. */
static Value *name_part(const Dispatch *dispatch, const Symbol *constructor) {
    const Symbol *name = dispatch->definition->function->name;
    if (constructor != NULL && constructor != name) {
        name = symbol_of(format_string("%s_%s", name->text, constructor->text));
    }
    return variable_new(name);
}

static void take_apart(Dispatch *dispatch) {
    Function *function = dispatch->definition->function;
    dispatch->members = (Builder){&dispatch->definition->next, function->span};
    if (dispatch->loop != NULL) {
        dispatch->loop->label->note = node_result(dispatch->definition);
    }
    for (size_t i = 0; i < dispatch->labels.count; i++) {
        Label *label = dispatch->labels.items[i]->label;
        label->note = name_part(dispatch, NULL);
        outline(dispatch, label->note, label->parameters, label->body);
    }
    Arms arms = dispatch->choice->choice.arms;
    for (size_t i = 0; i < arms.count; i++) {
        Value *variable = name_part(dispatch, arms.items[i].name);
        outline(dispatch, variable, (Values){0}, arms.items[i].body)->is_arm = true;
        arms.items[i].body = tail_call(dispatch, variable, dispatch->state);
    }
    function->parameters = dispatch->state;
    function->body = dispatch->choice;
}

/* If one member of a local group is a closure then all are, and each arm would be allocated. */
static bool makes_closures(const Node *group) {
    for (const Node *member = group->members; member != NULL; member = member->next) {
        const Value *variable = node_result(member);
        if (!is_global(variable) && (member->kind != NODE_FUNCTION || escapes(variable))) {
            return true;
        }
    }
    return false;
}

typedef VECTOR(Dispatch) Dispatches;

static void find_in_group(Node *node, void *context) {
    Dispatches *found = context;
    if (node->kind != NODE_GROUP || makes_closures(node) || members_of(node).count > MOST_MEMBERS) {
        return;
    }
    for (Node *member = node->members; member != NULL; member = member->next) {
        Dispatch dispatch;
        if (find_dispatch(&dispatch, member)) {
            VECTOR_PUSH(found, dispatch);
        }
    }
}

void separate_arms(Program *program) {
    Dispatches found = {0};
    walk_nodes(program->main->body, find_in_group, &found);
    for (size_t i = 0; i < found.count; i++) {
        take_apart(&found.items[i]);
    }
}
