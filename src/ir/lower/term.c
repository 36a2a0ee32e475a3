/* Lowering a term for its value. */
#include "ir/lower/lowering.h"
#include "support/memory.h"

Value *lower_binder(Lowering *lowering, const TermVariable *variable) {
    Value *value = variable_of_type(variable->name, variable->type);
    table_put(lowering->meanings, variable, value);
    return value;
}

Lowering lowering_at(const Lowering *lowering, Node **place) {
    Lowering moved = *lowering;
    moved.builder.place = place;
    return moved;
}

/* The builder, set to give its nodes the term's position. */
Builder *builder_at(Lowering *lowering, const Term *term) {
    if (term->span.source != NULL) {
        lowering->builder.span = term->span;
    }
    return &lowering->builder;
}

Values lower_all(Lowering *lowering, Terms terms) {
    Values values = {0};
    for (size_t i = 0; i < terms.count; i++) {
        Value *value = lower_value(lowering, terms.items[i], NULL);
        VECTOR_PUSH(&values, value);
    }
    return values;
}

/* An array is made, read and written according to the type of its elements. */
static Value *lower_primitive(Lowering *lowering, const Term *term, Value *result) {
    Primitive operation = term->primitive.operation;
    Terms arguments = term->primitive.arguments;
    Values operands = {0};
    if (operation == PRIMITIVE_ARRAY_MAKE) {
        operation = PRIMITIVE_ARRAY_MAKE_OF;
        operands = values_of(lower_type(lowering, type_part(term->type, 0), true));
    }
    values_append(&operands, lower_all(lowering, arguments));
    if (operation == PRIMITIVE_ARRAY_GET || operation == PRIMITIVE_ARRAY_SET) {
        VECTOR_PUSH(&operands, lower_type(lowering, type_part(arguments.items[0]->type, 0), true));
    }
    if (operation == PRIMITIVE_ATTEMPT) {
        /* The passes know that the runtime calls the closure of a cell, and leave it a closure. */
        Value *cell = variable_temporary();
        build_node(builder_at(lowering, term), NODE_DELAY, cell, operands);
        operands = values_of(cell);
    }
    return build_primitive(builder_at(lowering, term), result, operation, operands);
}

static Value *lower_delay(Lowering *lowering, const Term *term, Value *result) {
    Value *thunk = variable_new(symbol_of("member"));
    Function *function =
        build_closure(builder_at(lowering, term), thunk, values_of(variable_temporary()));
    Lowering inner = lowering_at(lowering, &function->body);
    lower_final(&inner, term->operand, NULL);
    build_node(&lowering->builder, NODE_DELAY, result, values_of(thunk));
    return result;
}

static Value *lower_fix(Lowering *lowering, const Term *term, const Symbol *name) {
    Value *hole = lower_binder(lowering, term->lambda.parameter);
    build_node(builder_at(lowering, term), NODE_HOLE, hole, (Values){0});
    Value *value = lower_value(lowering, term->lambda.body, name);
    build_node(builder_at(lowering, term), NODE_FILL, NULL, values_pair(hole, value));
    return value;
}

/* Lowers a term whose value is bound to a new variable, `result`, unless it needs none. */
static Value *lower_operation(Lowering *lowering, const Term *term, Value *result) {
    Values operands;
    switch (term->kind) {
    case TERM_APPLY:
    case TERM_TYPE_APPLY:
        return lower_call(lowering, term, result);
    case TERM_PRODUCT:
        operands = lower_all(lowering, term->parts);
        return lower_construction(builder_at(lowering, term), result,
                                  shape_of_product(operands.count), operands);
    case TERM_CONSTRUCT:
        return lower_constructor(lowering, term, result);
    case TERM_PROJECT:
        return lower_projection(lowering, term, result);
    case TERM_LIST:
        return lower_list(lowering, term, result);
    case TERM_DELAY:
        return lower_delay(lowering, term, result);
    case TERM_READY:
        operands = values_pair(literal_unit(), lower_value(lowering, term->operand, NULL));
        return build_construct(builder_at(lowering, term), result, shape_of_ready_cell(), operands);
    case TERM_FORCE:
        operands = values_of(lower_value(lowering, term->operand, NULL));
        build_node(builder_at(lowering, term), NODE_FORCE, result, operands)->span = term->span;
        return result;
    case TERM_PRIMITIVE:
        return lower_primitive(lowering, term, result);
    case TERM_FOREIGN:
        operands = lower_all(lowering, term->foreign.arguments);
        build_node(builder_at(lowering, term), NODE_FOREIGN, result, operands)->foreign =
            term->foreign.function;
        return result;
    default: {
        Label *after = build_label(builder_at(lowering, term), values_of(result));
        lower_final(lowering, term, after);
        lowering->builder.place = &after->body;
        return result;
    }
    }
}

static Value *lower_form(Lowering *lowering, const Term *term, const Symbol *name) {
    switch (term->kind) {
    case TERM_LITERAL:
        return literal_new(term->literal);
    case TERM_VARIABLE:
        return table_get(lowering->meanings, term->variable);
    case TERM_LAMBDA:
    case TERM_TYPE_LAMBDA:
        return lower_lambda(lowering, term, name);
    case TERM_WIDEN:
        return lower_value(lowering, term->operand, name);
    case TERM_FIX:
        return lower_fix(lowering, term, name);
    default:
        return lower_operation(lowering, term, variable_of_type(name, term->type));
    }
}

Value *lower_value(Lowering *lowering, const Term *term, const Symbol *name) {
    const Watch *outer = lowering->watches;
    Value *value = lower_form(lowering, lower_declarations(lowering, term), name);
    end_watches(lowering, outer);
    return value;
}

static Program *lower_whole(const CoreProgram *core, bool is_for_debugger) {
    Program *program = NEW(Program);
    program->main = NEW(Function);
    program->main->name = symbol_of("top_level");
    program->main->runs_once = true;
    Table meanings = {0};
    Lowering lowering = {.builder.place = &program->main->body,
                         .meanings = &meanings,
                         .wrappers = NEW(Wrappers),
                         .is_for_debugger = is_for_debugger};
    lower_final(&lowering, core->body, NULL);
    drop_needless_marks(lowering.wrappers);
    return program;
}

Program *lower_program(const CoreProgram *core) {
    return lower_whole(core, false);
}

Program *lower_for_debugger(const CoreProgram *core) {
    return lower_whole(core, true);
}
