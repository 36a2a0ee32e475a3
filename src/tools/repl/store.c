/* The evaluator runs only closed programs. So an expression is made a function of the earlier
 * variables that it uses, and that is called with their values. */
#include "tools/repl/store.h"

#include "eval/call.h"
#include "eval/evaluate.h"
#include "eval/resolve.h"
#include "typed/build.h"
#include "typed/pattern.h"
#include "typed/walk.h"

typedef struct Cell {
    Value value;
    const struct Cell *earlier;
} Cell;

/* The collector does not look in the store's table, but it does look here. */
static const Cell *volatile newest_cell;

typedef struct {
    Table seen;
    Variables variables;
} Uses;

static void find_uses(const Typed *typed, void *context) {
    Uses *uses = context;
    if (typed->kind == TYPED_VARIABLE && table_get(&uses->seen, typed->variable) == NULL) {
        table_put(&uses->seen, typed->variable, typed->variable);
        VECTOR_PUSH(&uses->variables, typed->variable);
    }
    typed_visit_parts(typed, find_uses, uses);
}

static Variables variables_of(Statement statement) {
    if (statement.kind == STATEMENT_LET) {
        return pattern_variables(statement.let.pattern);
    }
    Variables variables = {0};
    for (size_t i = 0; i < statement.bindings.count; i++) {
        VECTOR_PUSH(&variables, statement.bindings.items[i].variable);
    }
    return variables;
}

static const Typed *block_of(Statement statement, const Typed *result) {
    Statements statements = {0};
    VECTOR_PUSH(&statements, statement);
    return typed_block(statements, result, result->span);
}

Value store_evaluate(const Store *store, const Typed *expression) {
    Uses uses = {0};
    find_uses(expression, &uses);
    VECTOR(Value) arguments = {0};
    for (size_t i = 0; i < uses.variables.count; i++) {
        const Variable *variable = uses.variables.items[i];
        const Cell *cell = table_get(&store->cells, variable);
        if (cell != NULL) {
            expression = typed_lambda(variable, expression, expression->span);
            VECTOR_PUSH(&arguments, cell->value);
        }
    }
    VECTOR_PUSH(&arguments, TOP); /* for the function that a whole program is */
    Value value = evaluate(resolve_program(expression), NULL);
    for (size_t i = arguments.count; i > 0; i--) {
        value = call(value, &arguments.items[i - 1], 1);
    }
    return value;
}

/* The statement is followed by a tuple of what it binds. That is never empty, and its type is never
 * looked at. */
void store_perform(Store *store, Statement statement) {
    Variables variables = variables_of(statement);
    Typed *tuple = typed_new(TYPED_TUPLE, (Span){0}, type_top());
    for (size_t i = 0; i < variables.count; i++) {
        VECTOR_PUSH(&tuple->elements, typed_variable(variables.items[i], tuple->span));
    }
    VECTOR_PUSH(&tuple->elements, typed_unit(tuple->span));
    const Value *values = fa_to_pointer(store_evaluate(store, block_of(statement, tuple)));
    for (size_t i = 0; i < variables.count; i++) {
        Cell *cell = value_allocate(sizeof(Cell));
        *cell = (Cell){values[i], newest_cell};
        newest_cell = cell;
        table_put(&store->cells, variables.items[i], cell);
    }
    VECTOR_PUSH(&store->statements, statement);
}

static bool is_needed(Statement statement, const Uses *uses) {
    Variables variables = variables_of(statement);
    for (size_t i = 0; i < variables.count; i++) {
        if (table_get(&uses->seen, variables.items[i]) != NULL) {
            return true;
        }
    }
    return false;
}

const Typed *store_with_definitions(const Store *store, Statements own, const Typed *expression) {
    Uses uses = {0};
    find_uses(typed_block(own, expression, expression->span), &uses);
    Statements needed = {0};
    for (size_t i = store->statements.count; i > 0; i--) {
        Statement statement = store->statements.items[i - 1];
        if (statement.member != NULL || is_needed(statement, &uses)) {
            VECTOR_PUSH(&needed, statement);
            find_uses(block_of(statement, typed_unit(expression->span)), &uses);
        }
    }
    Statements in_order = {0};
    for (size_t i = needed.count; i > 0; i--) {
        VECTOR_PUSH(&in_order, needed.items[i - 1]);
    }
    for (size_t i = 0; i < own.count; i++) {
        VECTOR_PUSH(&in_order, own.items[i]);
    }
    return typed_block(in_order, expression, expression->span);
}

static void find_foreign(const Typed *typed, void *context) {
    const Typed **found = context;
    if (*found == NULL && typed->kind == TYPED_FOREIGN) {
        *found = typed;
    }
    typed_visit_parts(typed, find_foreign, context);
}

const Typed *find_foreign_call(const Typed *expression) {
    const Typed *found = NULL;
    find_foreign(expression, (void *)&found);
    return found;
}
