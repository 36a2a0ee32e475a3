#include "elaborate/expression.h"

#include "core/build.h"
#include "elaborate/convert/convert.h"
#include "elaborate/convert/view.h"
#include "elaborate/derive/compare.h"
#include "elaborate/derive/show.h"
#include "elaborate/foreign.h"
#include "elaborate/layout.h"
#include "elaborate/match/match.h"
#include "elaborate/record.h"
#include "elaborate/trait.h"
#include "elaborate/variable.h"
#include "support/fatal.h"
#include "support/memory.h"
#include "typed/build.h"

static Terms elaborate_all(Elaborator *elaborator, TypedList list) {
    Terms terms = {0};
    for (size_t i = 0; i < list.count; i++) {
        VECTOR_PUSH(&terms, elaborate(elaborator, list.items[i]));
    }
    return terms;
}

Terms elaborate_components(Elaborator *elaborator, Block *block, const Typed *subject,
                           Components components) {
    const Term *value = elaborate(elaborator, subject);
    if (components.count > 1) {
        value = block_share(block, "merge", value);
    }
    Terms parts = {.items = NEW_ARRAY(const Term *, components.count), .count = components.count};
    for (size_t i = 0; i < components.count; i++) {
        Path path = layout_path(elaborator, subject->type, components.items[i].position);
        parts.items[i] = path_project(value, path);
    }
    return parts;
}

const Term *merge_all(Terms values) {
    const Term *merge = values.items[0];
    for (size_t i = 1; i < values.count; i++) {
        merge = term_pair(merge, values.items[i]);
    }
    return merge;
}

static const Term *elaborate_lambda(Elaborator *elaborator, const Symbol *name,
                                    const Typed *lambda) {
    const TermVariable *parameter = bind_variable(elaborator, lambda->lambda.parameter);
    return term_named_lambda(name, parameter, elaborate(elaborator, lambda->lambda.body));
}

/* A function cannot need itself before it is made, so it needs no cell. */
static const Term *elaborate_fix(Elaborator *elaborator, const Typed *fix) {
    const Variable *self = fix->lambda.parameter;
    const Typed *body = fix->lambda.body;
    if (body->kind != TYPED_LAMBDA && body->kind != TYPED_TYPE_LAMBDA) {
        const TermVariable *cell = bind_lazy_variable(elaborator, self);
        return term_fix(cell, elaborate(elaborator, body));
    }
    TermBinding binding = {.variable = bind_variable(elaborator, self)};
    binding.value = elaborate_definition(elaborator, self->name, body);
    TermBindings bindings = {0};
    VECTOR_PUSH(&bindings, binding);
    return term_let_rec(bindings, term_variable(binding.variable));
}

static const Term *elaborate_apply(Elaborator *elaborator, const Typed *apply) {
    Components callees = apply->apply.callees;
    Block block = {0};
    Terms calls = elaborate_components(elaborator, &block, apply->apply.function, callees);
    const Term *argument = elaborate(elaborator, apply->apply.argument);
    if (callees.count == 1) {
        return term_apply(calls.items[0], argument);
    }
    argument = block_share(&block, "argument", argument);
    for (size_t i = 0; i < calls.count; i++) {
        const Term *converted = convert(elaborator, argument, apply->apply.argument->type,
                                        type_parameter(callees.items[i].type));
        calls.items[i] = term_apply(calls.items[i], converted);
    }
    return block_finish(&block, merge_all(calls));
}

static const Term *elaborate_type_apply(Elaborator *elaborator, const Typed *apply) {
    Block block = {0};
    Terms calls = elaborate_components(elaborator, &block, apply->type_apply.function,
                                       apply->type_apply.callees);
    const Type *argument = layout(elaborator, apply->type_apply.argument);
    for (size_t i = 0; i < calls.count; i++) {
        calls.items[i] = term_type_apply(calls.items[i], argument);
    }
    return block_finish(&block, merge_all(calls));
}

static void elaborate_let_rec(Elaborator *elaborator, Block *block, TypedBindings group) {
    TermBindings bindings = {0};
    for (size_t i = 0; i < group.count; i++) {
        TermBinding binding = {.variable = bind_variable(elaborator, group.items[i].variable)};
        VECTOR_PUSH(&bindings, binding);
    }
    for (size_t i = 0; i < group.count; i++) {
        bindings.items[i].value =
            elaborate_definition(elaborator, group.items[i].variable->name, group.items[i].value);
    }
    block_let_rec(block, bindings);
}

static void elaborate_let(Elaborator *elaborator, Block *block, const TypedPattern *pattern,
                          const Typed *value) {
    bool is_named = pattern->kind == MATCH_ANYTHING && pattern->variable != NULL;
    const Symbol *name = is_named ? pattern->variable->name : NULL;
    elaborate_destructuring(elaborator, block, pattern, value->type,
                            elaborate_definition(elaborator, name, value));
}

static const Term *hand_to_c(Elaborator *elaborator, const Statement *let) {
    const Typed *function = typed_variable(let->let.pattern->variable, let->definition->span);
    Typed *handing = typed_new(TYPED_FOREIGN, function->span, type_base(BASE_UNIT));
    handing->foreign.function = let->definition;
    VECTOR_PUSH(&handing->foreign.arguments, function);
    return elaborate(elaborator, handing);
}

static const Term *elaborate_block(Elaborator *elaborator, const Symbol *name, const Typed *typed) {
    Block block = {0};
    for (size_t i = 0; i < typed->block.statements.count; i++) {
        const Statement *statement = &typed->block.statements.items[i];
        if (statement->kind == STATEMENT_LET_REC) {
            elaborate_let_rec(elaborator, &block, statement->bindings);
        } else {
            elaborate_let(elaborator, &block, statement->let.pattern, statement->let.value);
        }
        if (statement->definition != NULL) {
            block_run(&block, hand_to_c(elaborator, statement));
        }
    }
    return block_finish(&block, elaborate_definition(elaborator, name, typed->block.result));
}

static const Term *elaborate_if(Elaborator *elaborator, const Typed *typed) {
    const Term *condition = elaborate(elaborator, typed->conditional.condition);
    const Term *then = elaborate(elaborator, typed->conditional.then);
    return term_if(condition, then, elaborate(elaborator, typed->conditional.otherwise));
}

/* A merge or a comparison. */
static const Term *elaborate_pair(Elaborator *elaborator, const Typed *typed) {
    const Term *left = elaborate(elaborator, typed->pair.left);
    const Term *right = elaborate(elaborator, typed->pair.right);
    if (typed->kind == TYPED_COMPARE) {
        return order_values(elaborator, typed->pair.left->type, left, right);
    }
    return typed->kind == TYPED_MERGE
               ? term_pair(left, right)
               : equal_values(elaborator, typed->pair.left->type, left, right);
}

static const Term *elaborate_construct(Elaborator *elaborator, const Typed *typed) {
    const Type *type = layout(elaborator, typed->type);
    const Constructor *constructor = layout_constructor(elaborator, typed->construct.constructor);
    return term_construct(constructor, elaborate_all(elaborator, typed->construct.arguments), type);
}

/* Past two pieces, a buffer saves making a string of each and copying it again and again. */
static const Term *elaborate_interpolation(Elaborator *elaborator, TypedList pieces) {
    if (pieces.count == 1) {
        return elaborate(elaborator, pieces.items[0]);
    }
    if (pieces.count == 2) {
        return term_operation(PRIMITIVE_STRING_CONCATENATE,
                              elaborate_all(elaborator, pieces).items);
    }
    Writer writer = writer_open();
    for (size_t i = 0; i < pieces.count; i++) {
        const Typed *piece = pieces.items[i];
        const Typed *shown = piece->kind == TYPED_SHOW ? piece->operand : piece;
        show_to_writer(elaborator, &writer, shown->type, elaborate(elaborator, shown));
    }
    return writer_close(&writer);
}

/* The forms that evaluate a list of operands and put them together. */
static const Term *elaborate_operation(Elaborator *elaborator, const Typed *typed) {
    const Type *type = layout(elaborator, typed->type);
    switch (typed->kind) {
    case TYPED_TUPLE:
        return term_product(elaborate_all(elaborator, typed->elements));
    case TYPED_LIST:
        return term_list(elaborate_all(elaborator, typed->elements), type);
    case TYPED_PRIMITIVE:
        return view_primitive(elaborator, typed->primitive.operation,
                              elaborate_all(elaborator, typed->primitive.arguments), type);
    default:
        return elaborate_foreign(elaborator, typed->foreign.function,
                                 elaborate_all(elaborator, typed->foreign.arguments));
    }
}

static const Term *elaborate_form(Elaborator *elaborator, const Symbol *name, const Typed *typed) {
    switch (typed->kind) {
    case TYPED_LITERAL:
        return term_literal(typed->literal);
    case TYPED_VARIABLE:
        return elaborate_variable(elaborator, typed);
    case TYPED_CONVERT:
        return convert(elaborator, elaborate_definition(elaborator, name, typed->operand),
                       typed->operand->type, typed->type);
    case TYPED_LAMBDA:
        return elaborate_lambda(elaborator, name, typed);
    case TYPED_TYPE_LAMBDA:
        return term_type_lambda(typed->type_lambda.parameter,
                                elaborate_definition(elaborator, name, typed->type_lambda.body));
    case TYPED_FIX:
        return elaborate_fix(elaborator, typed);
    case TYPED_APPLY:
        return elaborate_apply(elaborator, typed);
    case TYPED_TYPE_APPLY:
        return elaborate_type_apply(elaborator, typed);
    case TYPED_BLOCK:
        return elaborate_block(elaborator, name, typed);
    case TYPED_IF:
        return elaborate_if(elaborator, typed);
    case TYPED_CASE:
        return elaborate_case(elaborator, typed);
    case TYPED_MERGE:
    case TYPED_EQUAL:
    case TYPED_COMPARE:
        return elaborate_pair(elaborator, typed);
    case TYPED_RECORD:
        return elaborate_record(elaborator, typed);
    case TYPED_PROJECT:
        return elaborate_projection(elaborator, typed);
    case TYPED_WITH:
        return elaborate_with(elaborator, typed);
    case TYPED_COMPONENT:
        return elaborate_component(elaborator, typed);
    case TYPED_WITHOUT:
        return elaborate_without(elaborator, typed);
    case TYPED_CONSTRUCT:
        return elaborate_construct(elaborator, typed);
    case TYPED_TUPLE:
    case TYPED_LIST:
    case TYPED_PRIMITIVE:
    case TYPED_FOREIGN:
        return elaborate_operation(elaborator, typed);
    case TYPED_SHOW:
        return show_to_string(elaborator, typed->operand->type,
                              elaborate(elaborator, typed->operand));
    case TYPED_CONCATENATE:
        return elaborate_interpolation(elaborator, typed->elements);
    case TYPED_TRAIT:
        return elaborate_trait(elaborator, name, typed);
    case TYPED_NEW:
        return elaborate_new(elaborator, typed);
    case TYPED_FORWARD:
        return elaborate_forward(elaborator, typed);
    case TYPED_ERROR:
        break;
    }
    fatal_fault("an error was left in a checked program");
}

const Term *elaborate_definition(Elaborator *elaborator, const Symbol *name, const Typed *typed) {
    Span outer = elaborator->span;
    if (typed->span.source != NULL) {
        elaborator->span = typed->span;
        fatal_focus(typed->span);
    }
    const Term *term = term_at(elaborator->span, elaborate_form(elaborator, name, typed));
    elaborator->span = outer;
    return term;
}

const Term *elaborate(Elaborator *elaborator, const Typed *typed) {
    return elaborate_definition(elaborator, NULL, typed);
}
