/* Writing the loop for a pipeline.
 *
 * Its state is a cursor in the source, another in the present list of each `concatMap`, and the
 * result so far. Each turn takes an element at the last cursor that has one, and puts it through
 * the steps that follow.
 *
 * A list is made as the library makes one: by recursion under `::`, which `cons` turns into a loop,
 * and past a certain depth backwards, so that it is safe even without that. */
#include "opt/fuse/fuse.h"

enum {
    DEEPEST_RECURSION = 1048576
};

/* List or Option: a constructor without fields, and one with. */
typedef struct {
    const Shape *empty;
    const Shape *full;
} Container;

typedef struct {
    Stages stages;
    Container list;
    Value *function;
    Value *room; /* how much deeper it may recurse */
    Label *loop;
} Weaver;

/* Lists and options */

static Container container_of(const Type *type) {
    const DataType *data = type_expanded(type)->data;
    return (Container){shape_of_constructor(data->constructors.items[0]),
                       shape_of_constructor(data->constructors.items[1])};
}

static Value *empty_of(Container container) {
    Value *word = literal_int((int64_t)shape_word(container.empty));
    word->contents = HOLDS_ANYTHING;
    word->constructor = container.empty->name;
    return word;
}

/* The Option that a stage's callback returns, by the type of the library's parameter. */
static Container answer_of(Stage stage) {
    Values parameters = direct_callee(stage.call)->parameters;
    const Value *callback = parameters.items[parameters.count - stage.operation->arity];
    return container_of(type_part(callback->type, 1));
}

static Arm arm_for(const Shape *shape) {
    return (Arm){.key = literal_int((int64_t)shape->tag), .name = shape->name};
}

/* Ends the block with a switch. Gives the first field, and goes on in the arm that has it. */
static Value *build_opening(Builder *builder, Container container, Value *subject, Builder *empty) {
    Node *node = build_node(builder, NODE_SWITCH, NULL, values_of(subject));
    node->choice.tagging = container.full->tagging;
    VECTOR_PUSH(&node->choice.arms, arm_for(container.empty));
    VECTOR_PUSH(&node->choice.arms, arm_for(container.full));
    *empty = (Builder){&node->choice.arms.items[0].body, builder->span};
    builder->place = &node->choice.arms.items[1].body;
    return build_field(builder, variable_new(symbol_of("element")), container.full, subject, 0);
}

static Value *build_tail(Builder *builder, Container list, Value *cell) {
    return build_field(builder, variable_new(symbol_of("rest")), list.full, cell, 1);
}

static Value *build_cons(Builder *builder, Container list, Value *head, Value *tail) {
    return build_construct(builder, variable_temporary(), list.full, values_pair(head, tail));
}

static void build_return(Builder *builder, Value *result) {
    build_exit(builder, NULL, values_of(result));
}

static void build_reversal(Builder *builder, Container list, Value *backwards) {
    Value *rest = variable_new(symbol_of("rest"));
    Value *reversed = variable_new(symbol_of("reversed"));
    Label *loop =
        build_loop(builder, values_pair(rest, reversed), values_pair(backwards, empty_of(list)));
    Builder done;
    Value *element = build_opening(builder, list, rest, &done);
    Value *tail = build_tail(builder, list, rest);
    build_exit(builder, loop, values_pair(tail, build_cons(builder, list, element, reversed)));
    build_return(&done, reversed);
}

/* The state */

static Values with(Values state, size_t index, Value *value) {
    Values changed = values_copy(state);
    changed.items[index] = value;
    return changed;
}

static Value *build_binary(Builder *builder, Primitive primitive, Value *left, Value *right) {
    return build_primitive(builder, variable_temporary(), primitive, values_pair(left, right));
}

static Value *build_callback(Builder *builder, Stage stage, Values arguments) {
    builder->span = stage.call->span;
    return build_call(builder, variable_temporary(), stage.callback, arguments);
}

/* Endings */

static Value *first_total(const Weaver *weaver) {
    Stage last = weaver->stages.items[0];
    switch (last.operation->ending) {
    case END_LIST:
    case END_REVERSED:
        return empty_of(weaver->list);
    case END_FOLD:
        return last.arguments.items[1];
    case END_SUM:
    case END_COUNT:
        return literal_int(0);
    case END_FIRST:
        return empty_of(container_of(node_result(last.call)->type));
    case END_ANY:
        return literal_bool(false);
    case END_NONE:
        return literal_bool(true);
    default:
        return literal_unit();
    }
}

/* Goes on where there is no room left. */
static void build_recursion(const Weaver *weaver, Builder *builder, Value *element, Values state) {
    Value *has_room = build_binary(builder, PRIMITIVE_INT_GREATER, weaver->room, literal_int(0));
    Builder deeper;
    build_choice(builder, has_room, &deeper, builder);
    Values arguments = values_copy(state);
    Value *room = build_binary(&deeper, PRIMITIVE_INT_SUBTRACT, weaver->room, literal_int(1));
    VECTOR_PUSH(&arguments, room);
    deeper.span = (Span){0}; /* the program makes no such call, so no error may mention it */
    Value *rest = build_call(&deeper, variable_temporary(), weaver->function, arguments);
    build_return(&deeper, build_cons(&deeper, weaver->list, element, rest));
}

/* For an element that has come through every step. */
static void build_ending(const Weaver *weaver, Builder *builder, Value *element, Values state) {
    Stage last = weaver->stages.items[0];
    Value *total = VECTOR_LAST(&state);
    switch (last.operation->ending) {
    case END_LIST:
        build_recursion(weaver, builder, element, state);
        total = build_cons(builder, weaver->list, element, total);
        break;
    case END_REVERSED:
        total = build_cons(builder, weaver->list, element, total);
        break;
    case END_FOLD:
        total = build_callback(builder, last, values_pair(total, element));
        break;
    case END_SUM:
        total = build_binary(builder, PRIMITIVE_INT_ADD, total, element);
        break;
    case END_COUNT:
        total = build_binary(builder, PRIMITIVE_INT_ADD, total, literal_int(1));
        break;
    case END_UNIT:
        break;
    case END_FIRST: {
        const Shape *some = container_of(node_result(last.call)->type).full;
        build_return(builder,
                     build_construct(builder, variable_temporary(), some, values_of(element)));
        return;
    }
    case END_ANY:
    case END_NONE:
        build_return(builder, literal_bool(last.operation->ending == END_ANY));
        return;
    }
    build_exit(builder, weaver->loop, with(state, state.count - 1, total));
}

/* Steps */

/* Gives what comes out of a step that lets through one element at most. */
static Value *build_step(const Weaver *weaver, Builder *builder, Stage stage, Value *element,
                         Values state) {
    if (stage.operation->step == STEP_NONE) {
        return element;
    }
    Value *answer = build_callback(builder, stage, values_of(element));
    Builder rejected;
    switch (stage.operation->step) {
    case STEP_KEEP:
        build_choice(builder, answer, builder, &rejected);
        break;
    case STEP_DROP:
        build_choice(builder, answer, &rejected, builder);
        break;
    case STEP_PICK:
        element = build_opening(builder, answer_of(stage), answer, &rejected);
        break;
    default:
        return answer;
    }
    build_exit(&rejected, weaver->loop, values_copy(state));
    return element;
}

/* Takes an element from one of the cursors as far as the next, or else to the ending. */
static void build_steps(const Weaver *weaver, Builder *builder, size_t cursor, Value *element,
                        Values state) {
    size_t spreads = 0;
    for (size_t i = weaver->stages.count; i-- > 0;) {
        Stage stage = weaver->stages.items[i];
        if (stage.operation->step == STEP_SPREAD) {
            if (spreads++ == cursor) {
                Value *part = build_callback(builder, stage, values_of(element));
                build_exit(builder, weaver->loop, with(state, cursor + 1, part));
                return;
            }
        } else if (spreads == cursor) {
            element = build_step(weaver, builder, stage, element, state);
        }
    }
    build_ending(weaver, builder, element, state);
}

/* Sources. These two go on where the cursor is at its end. */

static void build_list_turn(const Weaver *weaver, Builder *builder, size_t cursor) {
    Values state = weaver->loop->parameters;
    Builder more = *builder;
    Value *element = build_opening(&more, weaver->list, state.items[cursor], builder);
    Value *rest = build_tail(&more, weaver->list, state.items[cursor]);
    build_steps(weaver, &more, cursor, element, with(state, cursor, rest));
}

static void build_counting_turn(const Weaver *weaver, Builder *builder, Value *below) {
    Values state = weaver->loop->parameters;
    Value *number = state.items[0];
    Builder more;
    build_choice(builder, build_binary(builder, PRIMITIVE_INT_LESS, number, below), &more, builder);
    Value *next = build_binary(&more, PRIMITIVE_INT_ADD, number, literal_int(1));
    build_steps(weaver, &more, 0, number, with(state, 0, next));
}

static void build_turn(const Weaver *weaver, Builder *builder) {
    Values state = weaver->loop->parameters;
    for (size_t cursor = state.count - 2; cursor > 0; cursor--) {
        build_list_turn(weaver, builder, cursor);
    }
    Stage first = VECTOR_LAST(&weaver->stages);
    if (first.operation->source == SOURCE_LIST) {
        build_list_turn(weaver, builder, 0);
    } else {
        size_t below = first.operation->source == SOURCE_RANGE ? 1 : 0;
        build_counting_turn(weaver, builder, first.arguments.items[below]);
    }
    if (weaver->stages.items[0].operation->ending == END_LIST) {
        build_reversal(builder, weaver->list, VECTOR_LAST(&state));
    } else {
        build_return(builder, VECTOR_LAST(&state));
    }
}

static Value *first_cursor(Stage first) {
    switch (first.operation->source) {
    case SOURCE_LIST:
        return VECTOR_LAST(&first.arguments);
    case SOURCE_RANGE:
        return first.arguments.items[0];
    default:
        return literal_int(0);
    }
}

static Values first_state(const Weaver *weaver) {
    Values state = {0};
    VECTOR_PUSH(&state, first_cursor(VECTOR_LAST(&weaver->stages)));
    for (size_t i = 0; i < weaver->stages.count; i++) {
        if (weaver->stages.items[i].operation->step == STEP_SPREAD) {
            VECTOR_PUSH(&state, empty_of(weaver->list));
        }
    }
    VECTOR_PUSH(&state, first_total(weaver));
    return state;
}

static Values variables_for(Values state) {
    Values variables = {0};
    for (size_t i = 0; i < state.count; i++) {
        VECTOR_PUSH(&variables, variable_new(symbol_of(i + 1 < state.count ? "cursor" : "total")));
    }
    return variables;
}

void weave(Node **place, Stages stages) {
    Node *call = *place;
    Weaver weaver = {.stages = stages,
                     .list = container_of(node_result(stages.items[1].call)->type),
                     .function = variable_new(symbol_of("pipeline")),
                     .room = variable_new(symbol_of("room"))};
    Values state = first_state(&weaver);
    Values entry = variables_for(state);
    Values parameters = values_copy(entry);
    VECTOR_PUSH(&parameters, weaver.room);

    Builder builder = {place, call->span};
    builder.place = &build_node(&builder, NODE_GROUP, NULL, (Values){0})->members;
    Function *function = build_closure(&builder, weaver.function, parameters);
    function->is_recursive = true;
    builder.place = &function->body;
    weaver.loop = build_loop(&builder, variables_for(state), entry);
    build_turn(&weaver, &builder);

    call->span = (Span){0};
    call->operands = values_of(weaver.function);
    values_append(&call->operands, state);
    VECTOR_PUSH(&call->operands, literal_int(DEEPEST_RECURSION));
}
