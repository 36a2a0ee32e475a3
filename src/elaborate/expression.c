#include "elaborate/expression.h"

#include "core/build.h"
#include "elaborate/convert/convert.h"
#include "elaborate/convert/view.h"
#include "elaborate/derive/ability.h"
#include "elaborate/derive/compare.h"
#include "elaborate/derive/hash.h"
#include "elaborate/derive/show.h"
#include "elaborate/derive/top_likeness.h"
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

static const Term *elaborate_type_lambda(Elaborator *elaborator, const Symbol *name,
                                         const Typed *lambda) {
    TermVariables dictionaries = bind_abilities(elaborator, lambda->type_lambda.parameter);
    const Term *body = elaborate_definition(elaborator, name, lambda->type_lambda.body);
    for (size_t i = dictionaries.count; i > 0; i--) {
        body = term_named_lambda(name, dictionaries.items[i - 1], body);
    }
    return term_type_lambda(lambda->type_lambda.parameter, body);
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

    for (size_t i = 0; i < calls.count; i++) {
        Abilities abilities = type_abilities(apply->type_apply.callees.items[i].type);
        calls.items[i] =
            apply_to_type(elaborator, calls.items[i], apply->type_apply.argument, abilities);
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

/* Helpers go before the whole program, until one has called a member of a data type. From then on
 * they go just before the top-level item that first needs them, where that member is in scope. */
static void place_late_helpers(Elaborator *elaborator, Block *block, size_t item,
                               size_t first_helper) {
    if (!elaborator->has_used_member) {
        return;
    }
    Block *helpers = &elaborator->helpers;
    for (size_t i = item; i < block->count; i++) {
        VECTOR_PUSH(helpers, block->items[i]);
    }
    block->count = item;
    for (size_t i = first_helper; i < helpers->count; i++) {
        VECTOR_PUSH(block, helpers->items[i]);
    }
    helpers->count = first_helper;
}

static void elaborate_statement(Elaborator *elaborator, Block *block, const Statement *statement) {
    if (statement->kind == STATEMENT_LET_REC) {
        elaborate_let_rec(elaborator, block, statement->bindings);
    } else {
        elaborate_let(elaborator, block, statement->let.pattern, statement->let.value);
    }
    if (statement->definition != NULL) {
        block_run(block, hand_to_c(elaborator, statement));
    }
    if (statement->member != NULL) {
        table_put(&elaborator->members, statement->member,
                  table_get(&elaborator->variables, statement->let.pattern->variable));
    }
}

static const Term *elaborate_block(Elaborator *elaborator, const Symbol *name, const Typed *typed) {
    Block block = {0};
    Statements statements = typed->block.statements;
    const Term *result = NULL;
    for (size_t i = 0; i <= statements.count; i++) {
        size_t item = block.count;
        size_t first_helper = elaborator->helpers.count;
        if (i < statements.count) {
            elaborate_statement(elaborator, &block, &statements.items[i]);
        } else {
            result = elaborate_definition(elaborator, name, typed->block.result);
        }
        if (typed == elaborator->program) {
            place_late_helpers(elaborator, &block, item, first_helper);
        }
    }
    return block_finish(&block, result);
}

static const Term *elaborate_if(Elaborator *elaborator, const Typed *typed) {
    const Term *condition = elaborate(elaborator, typed->conditional.condition);
    const Term *then = elaborate(elaborator, typed->conditional.then);
    return term_if(condition, then, elaborate(elaborator, typed->conditional.otherwise));
}

/* A merge, a comparison or a hash. */
static const Term *elaborate_pair(Elaborator *elaborator, const Typed *typed) {
    const Term *left = elaborate(elaborator, typed->pair.left);
    const Term *right = elaborate(elaborator, typed->pair.right);
    if (typed->kind == TYPED_HASH) {
        return hash_value(elaborator, typed->pair.right->type, left, right);
    }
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

/* `<` on values of a variable type has a dictionary of its own. */
static const Term *elaborate_primitive(Elaborator *elaborator, const Typed *typed,
                                       const Type *type) {
    TypedList arguments = typed->primitive.arguments;
    const Typed *order = arguments.items[0];
    if (typed->primitive.operation != PRIMITIVE_DOUBLE_LESS || order->kind != TYPED_COMPARE ||
        type_kind(order->pair.left->type) != TYPE_VARIABLE) {
        return view_primitive(elaborator, typed->primitive.operation,
                              elaborate_all(elaborator, arguments), type);
    }
    const Term *left = elaborate(elaborator, order->pair.left);
    return less_values(elaborator, order->pair.left->type, left,
                       elaborate(elaborator, order->pair.right));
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
        return elaborate_primitive(elaborator, typed, type);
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
        return elaborate_type_lambda(elaborator, name, typed);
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
    case TYPED_HASH:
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
    case TYPED_IS_UNIT: {
        Deriver deriver = deriver_in_scope(elaborator, &unit_test, typed->asked);
        return unit_test.function(&deriver, typed->asked);
    }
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
