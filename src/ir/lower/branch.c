/* Lowering the terms that end a block. */
#include "ir/lower/lowering.h"

static void lower_into(const Lowering *lowering, Node **place, const Term *term, Label *exit) {
    Lowering inner = lowering_at(lowering, place);
    lower_final(&inner, term, exit);
}

static void lower_if(Lowering *lowering, const Term *term, Label *exit) {
    Value *condition = lower_value(lowering, term->conditional.condition, NULL);
    Builder then;
    Builder otherwise;
    build_choice(builder_at(lowering, term), condition, &then, &otherwise);
    lower_into(lowering, then.place, term->conditional.then, exit);
    lower_into(lowering, otherwise.place, term->conditional.otherwise, exit);
}

static Arm lower_branch(const Lowering *lowering, CaseBranch branch, Value *subject, Label *exit) {
    const Shape *shape = shape_of_constructor(branch.constructor);
    Arm arm = {.key = literal_int((int64_t)shape->tag), .name = branch.constructor->name};
    Lowering inner = lowering_at(lowering, &arm.body);
    for (size_t i = 0; i < branch.fields.count; i++) {
        Value *field = lower_binder(&inner, branch.fields.items[i]);
        if (shape_is_transparent(shape)) {
            build_copies(&inner.builder, values_of(field), values_of(subject));
        } else {
            build_field(&inner.builder, field, shape, subject, i);
        }
        watch_variable(&inner, branch.fields.items[i]);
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
    Node *node = node_new(NODE_SWITCH, builder_at(lowering, term)->span, values_of(subject));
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
    Node *node = node_new(NODE_SWITCH, builder_at(lowering, term)->span, values_of(subject));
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
    Label *label = build_label(builder_at(lowering, term), (Values){0});
    for (size_t i = 0; i < point->parameters.count; i++) {
        VECTOR_PUSH(&label->parameters, lower_binder(lowering, point->parameters.items[i]));
    }
    table_put(lowering->meanings, point, label);
    Lowering inner = lowering_at(lowering, &label->body);
    for (size_t i = 0; i < point->parameters.count; i++) {
        watch_variable(&inner, point->parameters.items[i]);
    }
    lower_final(&inner, term->join.code, exit);
    lower_final(lowering, term->join.scope, exit);
}

void lower_final(Lowering *lowering, const Term *term, Label *exit) {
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
    case TERM_WIDEN:
        lower_final(lowering, term->operand, exit);
        break;
    case TERM_JUMP: {
        Values arguments = lower_all(lowering, term->jump.arguments);
        build_exit(builder_at(lowering, term), table_get(lowering->meanings, term->jump.point),
                   arguments);
        break;
    }
    default: {
        Value *value = lower_value(lowering, term, NULL);
        build_exit(builder_at(lowering, term), exit, values_of(value));
    }
    }
}
