/* From core to the erased form.
 *
 * Nested lambdas become one function of several parameters. A type abstraction is a function of one
 * more parameter, which is always Unit, so that its body runs at each application. */
#include "opt/build.h"
#include "opt/passes.h"
#include "support/memory.h"
#include "support/table.h"

enum {
    MOST_MERGED_LAMBDAS = 16,
    LONGEST_UNROLLED_PATH = 8,
    LONGEST_NESTED_LIST = 32,
};

typedef struct {
    Builder builder;
    Table *meanings; /* of core's variables and join points */
} Lowering;

static Value *lower_value(Lowering *lowering, const Term *term, const Symbol *name);
static void lower_final(Lowering *lowering, const Term *term, Label *exit);

static Contents contents_of(const Type *type) {
    if (type_kind(type) == TYPE_DATA) {
        const Shape *shape = shape_of_constructor(type->expanded->data->constructors.items[0]);
        return shape->tagging == TAG_IS_WORD ? HOLDS_SCALAR : HOLDS_ANYTHING;
    }
    if (type_kind(type) != TYPE_BASE || type_is_base(type, BASE_STRING) ||
        type_is_base(type, BASE_BUFFER)) {
        return HOLDS_ANYTHING;
    }
    return type_is_base(type, BASE_DOUBLE) ? HOLDS_DOUBLE : HOLDS_SCALAR;
}

static Value *new_variable(const Symbol *name, const Type *type) {
    return variable_new(name == NULL ? symbol_of("t") : name, contents_of(type));
}

static Value *declare(Lowering *lowering, const TermVariable *variable) {
    Value *value = new_variable(variable->name, variable->type);
    table_put(lowering->meanings, variable, value);
    return value;
}

static Lowering lowering_at(const Lowering *lowering, Node **place) {
    return (Lowering){{place, lowering->builder.span}, lowering->meanings};
}

/* The builder, set to give its nodes the term's position. */
static Builder *at(Lowering *lowering, const Term *term) {
    if (term->span.source != NULL) {
        lowering->builder.span = term->span;
    }
    return &lowering->builder;
}

static Values lower_all(Lowering *lowering, Terms terms) {
    Values values = {0};
    for (size_t i = 0; i < terms.count; i++) {
        Value *value = lower_value(lowering, terms.items[i], NULL);
        VECTOR_PUSH(&values, value);
    }
    return values;
}

/* Functions */

static bool is_lambda(const Term *term) {
    return term->kind == TERM_LAMBDA || term->kind == TERM_TYPE_LAMBDA;
}

/* Defines a function but for its body, which it returns. */
static const Term *begin_function(Lowering *lowering, const Term *term, Value *variable) {
    Function *function = build_closure(at(lowering, term), variable, (Values){0});
    while (is_lambda(term) && function->parameters.count < MOST_MERGED_LAMBDAS) {
        if (term->kind == TERM_LAMBDA) {
            VECTOR_PUSH(&function->parameters, declare(lowering, term->lambda.parameter));
            term = term->lambda.body;
        } else {
            VECTOR_PUSH(&function->parameters, variable_new(symbol_of("type"), HOLDS_SCALAR));
            term = term->type_lambda.body;
        }
    }
    return term;
}

static void finish_function(const Lowering *lowering, Function *function, const Term *body) {
    Lowering inner = {{&function->body, function->span}, lowering->meanings};
    lower_final(&inner, body, NULL);
}

static Value *lower_lambda(Lowering *lowering, const Term *term, const Symbol *name) {
    const Term *named = term;
    while (name == NULL && named->kind == TERM_TYPE_LAMBDA) {
        named = named->type_lambda.body;
    }
    if (name == NULL) {
        bool has_name = named->kind == TERM_LAMBDA && named->lambda.name != NULL;
        name = has_name ? named->lambda.name : symbol_of("lambda");
    }
    Value *variable = new_variable(name, term->type);
    const Term *body = begin_function(lowering, term, variable);
    finish_function(lowering, function_of(variable), body);
    return variable;
}

static void describe_function(const Value *value, const TermVariable *variable) {
    function_of(value)->is_conversion = variable->is_conversion;
    function_of(value)->is_named = !variable->is_conversion;
}

static void lower_let_rec(Lowering *lowering, const Term *term) {
    TermBindings bindings = term->let_rec.bindings;
    Node *group = build_node(at(lowering, term), NODE_GROUP, NULL, (Values){0});
    Lowering members = lowering_at(lowering, &group->members);
    Terms bodies = {0};
    for (size_t i = 0; i < bindings.count; i++) {
        Value *variable = declare(lowering, bindings.items[i].variable);
        VECTOR_PUSH(&bodies, begin_function(&members, bindings.items[i].value, variable));
        describe_function(variable, bindings.items[i].variable);
    }
    const Node *member = group->members;
    for (size_t i = 0; i < bodies.count; i++, member = member->next) {
        finish_function(lowering, member->function, bodies.items[i]);
    }
}

/* Lowers the declarations that a term starts with, and returns the rest of it. */
static const Term *lower_declarations(Lowering *lowering, const Term *term) {
    while (term->kind == TERM_LET || term->kind == TERM_LET_REC) {
        if (term->kind == TERM_LET_REC) {
            lower_let_rec(lowering, term);
            term = term->let_rec.body;
            continue;
        }
        TermBinding binding = term->let.binding;
        Value *value = lower_value(lowering, binding.value, binding.variable->name);
        if (is_lambda(binding.value)) {
            describe_function(value, binding.variable);
        }
        table_put(lowering->meanings, binding.variable, value);
        term = term->let.body;
    }
    return term;
}

/* Calls */

typedef struct {
    Value *callee;
    Values arguments;
} PendingCall;

static bool is_application(const Term *term) {
    return term->kind == TERM_APPLY || term->kind == TERM_TYPE_APPLY;
}

static Value *finish_call(Builder *builder, PendingCall call, Value *result) {
    const Function *function = function_of(call.callee);
    bool is_direct = function != NULL && function->parameters.count == call.arguments.count;
    while (!is_direct && call.arguments.count > MOST_UNKNOWN_ARGUMENTS) {
        Values first = values_slice(call.arguments, 0, MOST_UNKNOWN_ARGUMENTS);
        call.callee = build_call(builder, variable_temporary(), call.callee, first);
        call.arguments = values_slice(call.arguments, first.count, call.arguments.count);
    }
    return build_call(builder, result, call.callee, call.arguments);
}

/* Whether a call can wait for one more argument, with nothing happening in a different order. */
static bool can_wait(PendingCall call, const Term *application) {
    const Function *function = function_of(call.callee);
    if (function != NULL) {
        return call.arguments.count < function->parameters.count;
    }
    return call.arguments.count < MOST_UNKNOWN_ARGUMENTS &&
           (application->kind == TERM_TYPE_APPLY ||
            application->apply.argument->kind == TERM_VARIABLE ||
            application->apply.argument->kind == TERM_LITERAL);
}

static PendingCall lower_application(Lowering *lowering, const Term *term) {
    const Term *head = term->kind == TERM_APPLY ? term->apply.function : term->type_apply.function;
    PendingCall call = {0};
    if (!is_application(head)) {
        call.callee = lower_value(lowering, head, NULL);
    } else {
        call = lower_application(lowering, head);
        if (!can_wait(call, term)) {
            call.callee = finish_call(at(lowering, head), call, variable_temporary());
            call.arguments = (Values){0};
        }
    }
    Value *argument = term->kind == TERM_APPLY ? lower_value(lowering, term->apply.argument, NULL)
                                               : literal_unit();
    VECTOR_PUSH(&call.arguments, argument);
    return call;
}

/* Products and data */

/* A product of one field is that field. */
static bool is_transparent(const Shape *shape) {
    return shape->name == NULL && shape->width == 1;
}

static Value *construct(Builder *builder, Value *result, const Shape *shape, Values fields) {
    if (shape->width == 0) {
        Value *word = literal_int((int64_t)shape_word(shape));
        word->contents = shape->tagging == TAG_IS_WORD ? HOLDS_SCALAR : HOLDS_ANYTHING;
        return word;
    }
    return is_transparent(shape) ? fields.items[0]
                                 : build_construct(builder, result, shape, fields);
}

static Value *lower_projection(Lowering *lowering, const Term *term, Value *result) {
    Value *object = lower_value(lowering, term->project.subject, NULL);
    const Type *type = term->project.subject->type;
    size_t index = term->project.index;
    size_t times = term->project.times;
    for (; times > 1 && times <= LONGEST_UNROLLED_PATH; times--) {
        const Shape *shape = shape_of_product(type_part_count(type));
        object = build_field(at(lowering, term), variable_temporary(), shape, object, index);
        type = type_part(type, index);
    }
    const Shape *shape = times == 1 ? shape_of_product(type_part_count(type)) : NULL;
    build_field(at(lowering, term), result, shape, object, index);
    result->definition->field.times = times;
    return result;
}

/* A loop that reverses a list. Leaves the builder after it. */
static Value *reverse(Builder *builder, Value *list, Value *nil, const Shape *cons, Value *result) {
    Label *done = build_label(builder, values_of(result));
    Value *rest = variable_new(symbol_of("rest"), HOLDS_ANYTHING);
    Value *reversed = variable_new(symbol_of("reversed"), HOLDS_ANYTHING);
    Label *loop = build_loop(builder, values_pair(rest, reversed), values_pair(list, nil));

    Node *choice = build_node(builder, NODE_SWITCH, NULL, values_of(rest));
    Arms *arms = &choice->choice.arms;
    choice->choice.tagging = cons->tagging;
    VECTOR_PUSH(arms, ((Arm){.key = literal_int((int64_t)cons->tag), .name = cons->name}));
    VECTOR_PUSH(arms, ((Arm){0}));

    builder->place = &arms->items[0].body;
    Value *head = build_field(builder, variable_temporary(), cons, rest, 0);
    Value *tail = build_field(builder, variable_temporary(), cons, rest, 1);
    Value *cell = build_construct(builder, variable_temporary(), cons, values_pair(head, reversed));
    build_exit(builder, loop, values_pair(tail, cell));

    builder->place = &arms->items[1].body;
    build_exit(builder, done, values_of(reversed));
    builder->place = &done->body;
    return result;
}

static Value *lower_list(Lowering *lowering, const Term *term, Value *result) {
    const DataType *data = term->type->expanded->data;
    const Shape *cons = shape_of_constructor(data->constructors.items[1]);
    Value *nil =
        construct(NULL, NULL, shape_of_constructor(data->constructors.items[0]), (Values){0});
    Value *list = nil;
    if (term->parts.count <= LONGEST_NESTED_LIST) {
        Values elements = lower_all(lowering, term->parts);
        for (size_t i = elements.count; i > 0; i--) {
            Values fields = values_pair(elements.items[i - 1], list);
            list = build_construct(at(lowering, term), variable_like(result), cons, fields);
        }
        return list;
    }
    /* Built backwards, so that the elements are not all alive at once. */
    for (size_t i = 0; i < term->parts.count; i++) {
        Values fields = values_pair(lower_value(lowering, term->parts.items[i], NULL), list);
        list = build_construct(&lowering->builder, variable_temporary(), cons, fields);
    }
    return reverse(at(lowering, term), list, nil, cons, result);
}

/* Lazy cells */

static Value *lower_delay(Lowering *lowering, const Term *term, Value *result) {
    Value *thunk = variable_new(symbol_of("member"), HOLDS_ANYTHING);
    Function *function = build_closure(at(lowering, term), thunk, values_of(variable_temporary()));
    finish_function(lowering, function, term->operand);
    build_node(&lowering->builder, NODE_DELAY, result, values_of(thunk));
    return result;
}

static Value *lower_fix(Lowering *lowering, const Term *term, const Symbol *name) {
    Value *hole = declare(lowering, term->lambda.parameter);
    build_node(at(lowering, term), NODE_HOLE, hole, (Values){0});
    Value *value = lower_value(lowering, term->lambda.body, name);
    build_node(at(lowering, term), NODE_FILL, NULL, values_pair(hole, value));
    return value;
}

/* Branches */

static void lower_into(const Lowering *lowering, Node **place, const Term *term, Label *exit) {
    Lowering inner = lowering_at(lowering, place);
    lower_final(&inner, term, exit);
}

static void lower_if(Lowering *lowering, const Term *term, Label *exit) {
    Value *condition = lower_value(lowering, term->conditional.condition, NULL);
    Builder then;
    Builder otherwise;
    build_choice(at(lowering, term), condition, &then, &otherwise);
    lower_into(lowering, then.place, term->conditional.then, exit);
    lower_into(lowering, otherwise.place, term->conditional.otherwise, exit);
}

static Arm lower_branch(const Lowering *lowering, CaseBranch branch, Value *subject, Label *exit) {
    const Shape *shape = shape_of_constructor(branch.constructor);
    Arm arm = {.key = literal_int((int64_t)shape->tag), .name = branch.constructor->name};
    Lowering inner = lowering_at(lowering, &arm.body);
    for (size_t i = 0; i < branch.fields.count; i++) {
        if (is_transparent(shape)) {
            table_put(inner.meanings, branch.fields.items[i], subject);
        } else {
            build_field(&inner.builder, declare(&inner, branch.fields.items[i]), shape, subject, i);
        }
    }
    lower_final(&inner, branch.body, exit);
    return arm;
}

static void finish_switch(Lowering *lowering, Node *node, const Term *otherwise, Label *exit) {
    Arms *arms = &node->choice.arms;
    if (otherwise != NULL) {
        VECTOR_PUSH(arms, ((Arm){0}));
        lower_into(lowering, &VECTOR_LAST(arms).body, otherwise, exit);
    }
    *lowering->builder.place = arms->count == 1 ? arms->items[0].body : node;
}

static void lower_case(Lowering *lowering, const Term *term, Label *exit) {
    Value *subject = lower_value(lowering, term->match.subject, NULL);
    Node *node = node_new(NODE_SWITCH, at(lowering, term)->span, values_of(subject));
    const Term *otherwise = term->match.otherwise;
    for (size_t i = 0; i < term->match.branches.count; i++) {
        CaseBranch branch = term->match.branches.items[i];
        node->choice.tagging = shape_of_constructor(branch.constructor)->tagging;
        VECTOR_PUSH(&node->choice.arms, lower_branch(lowering, branch, subject, exit));
        if (node->choice.arms.count == branch.constructor->data->constructors.count) {
            otherwise = NULL;
        }
    }
    finish_switch(lowering, node, otherwise, exit);
}

static void lower_switch(Lowering *lowering, const Term *term, Label *exit) {
    Value *subject = lower_value(lowering, term->choice.subject, NULL);
    Node *node = node_new(NODE_SWITCH, at(lowering, term)->span, values_of(subject));
    for (size_t i = 0; i < term->choice.branches.count; i++) {
        SwitchBranch branch = term->choice.branches.items[i];
        Arm arm = {.key = literal_new(branch.literal)};
        lower_into(lowering, &arm.body, branch.body, exit);
        VECTOR_PUSH(&node->choice.arms, arm);
    }
    finish_switch(lowering, node, term->choice.otherwise, exit);
}

static void lower_join(Lowering *lowering, const Term *term, Label *exit) {
    const JoinPoint *point = term->join.point;
    Label *label = build_label(at(lowering, term), (Values){0});
    for (size_t i = 0; i < point->parameters.count; i++) {
        VECTOR_PUSH(&label->parameters, declare(lowering, point->parameters.items[i]));
    }
    table_put(lowering->meanings, point, label);
    lower_into(lowering, &label->body, term->join.code, exit);
    lower_final(lowering, term->join.scope, exit);
}

/* Ends the block with a term whose value goes to `exit`, or is returned if that is NULL. */
static void lower_final(Lowering *lowering, const Term *term, Label *exit) {
    term = lower_declarations(lowering, term);
    switch (term->kind) {
    case TERM_IF:
        lower_if(lowering, term, exit);
        break;
    case TERM_CASE:
        lower_case(lowering, term, exit);
        break;
    case TERM_SWITCH:
        lower_switch(lowering, term, exit);
        break;
    case TERM_JOIN:
        lower_join(lowering, term, exit);
        break;
    case TERM_JUMP: {
        Values arguments = lower_all(lowering, term->jump.arguments);
        build_exit(at(lowering, term), table_get(lowering->meanings, term->jump.point), arguments);
        break;
    }
    default: {
        Value *value = lower_value(lowering, term, NULL);
        build_exit(at(lowering, term), exit, values_of(value));
    }
    }
}

/* Lowers a term whose value is bound to a new variable, `result`, unless it needs none. */
static Value *lower_operation(Lowering *lowering, const Term *term, Value *result) {
    Values operands;
    switch (term->kind) {
    case TERM_APPLY:
    case TERM_TYPE_APPLY: {
        PendingCall call = lower_application(lowering, term);
        return finish_call(at(lowering, term), call, result);
    }
    case TERM_PRODUCT:
        operands = lower_all(lowering, term->parts);
        return construct(at(lowering, term), result, shape_of_product(operands.count), operands);
    case TERM_CONSTRUCT:
        operands = lower_all(lowering, term->construct.arguments);
        return construct(at(lowering, term), result,
                         shape_of_constructor(term->construct.constructor), operands);
    case TERM_PROJECT:
        return lower_projection(lowering, term, result);
    case TERM_LIST:
        return lower_list(lowering, term, result);
    case TERM_DELAY:
        return lower_delay(lowering, term, result);
    case TERM_READY:
        operands = values_pair(literal_unit(), lower_value(lowering, term->operand, NULL));
        return build_construct(at(lowering, term), result, shape_of_ready_cell(), operands);
    case TERM_FORCE:
        operands = values_of(lower_value(lowering, term->operand, NULL));
        build_node(at(lowering, term), NODE_FORCE, result, operands);
        return result;
    case TERM_PRIMITIVE:
        operands = lower_all(lowering, term->primitive.arguments);
        return build_primitive(at(lowering, term), result, term->primitive.operation, operands);
    case TERM_FOREIGN:
        operands = lower_all(lowering, term->foreign.arguments);
        build_node(at(lowering, term), NODE_FOREIGN, result, operands)->foreign =
            term->foreign.function;
        return result;
    default: {
        Label *after = build_label(at(lowering, term), values_of(result));
        lower_final(lowering, term, after);
        lowering->builder.place = &after->body;
        return result;
    }
    }
}

/* `name`, if there is one, is for the variable that holds the value. */
static Value *lower_value(Lowering *lowering, const Term *term, const Symbol *name) {
    term = lower_declarations(lowering, term);
    switch (term->kind) {
    case TERM_LITERAL:
        return literal_new(term->literal);
    case TERM_VARIABLE:
        return table_get(lowering->meanings, term->variable);
    case TERM_LAMBDA:
    case TERM_TYPE_LAMBDA:
        return lower_lambda(lowering, term, name);
    case TERM_FIX:
        return lower_fix(lowering, term, name);
    default:
        return lower_operation(lowering, term, new_variable(name, term->type));
    }
}

Program *lower_program(const CoreProgram *core) {
    Program *program = NEW(Program);
    program->main = NEW(Function);
    program->main->runs_once = true;
    Table meanings = {0};
    Lowering lowering = {.builder.place = &program->main->body, .meanings = &meanings};
    lower_final(&lowering, core->body, NULL);
    return program;
}
