/* The values of the variables that entries have declared, and the statements that gave them. */
#ifndef FANDC_TOOLS_REPL_STORE_H
#define FANDC_TOOLS_REPL_STORE_H

#include "eval/value.h"
#include "support/table.h"
#include "typed/typed.h"

typedef struct {
    Table cells;           /* from a Variable to where its value is */
    Statements statements; /* those that have run to their end */
} Store;

/* Both may end in a runtime error. */
Value store_evaluate(const Store *store, const Typed *expression);
void store_perform(Store *store, Statement statement);

/* The expression, after those of the statements so far that it depends on. */
const Typed *store_with_definitions(const Store *store, Statements own, const Typed *expression);

/* The first call of a C function in an expression, or NULL. */
const Typed *find_foreign_call(const Typed *expression);

#endif
