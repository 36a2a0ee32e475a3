/* A view is told from the runtime's own cells by the lowest bit of its address. */
#include "eval/reduce/view.h"

#include "eval/primitive.h"
#include "eval/reduce/reduce.h"
#include "support/table.h"
#include "types/subtype.h"

typedef struct {
    Value original;
    const Rule *rule;
} View;

static const View *as_view(Value cell) {
    return (cell & 1U) != 0 ? fa_to_pointer(cell - 1) : NULL;
}

static bool undoes(const Rule *second, const Rule *first) {
    static const bool answers[] = {false, true};
    static Table known;
    const bool *answer = table_get_pair(table_cache(&known), second, first);
    if (answer == NULL) {
        const Type *signature = view_signature(first->supplied, first->wanted);
        answer = &answers[signature != NULL &&
                          signature == view_signature(second->wanted, second->supplied)];
        table_put_pair(&known, second, first, answer);
    }
    return *answer;
}

Value view_under(Value cell, const Rule *rule) {
    const View *inner = as_view(cell);
    if (inner != NULL && undoes(rule, inner->rule)) {
        return inner->original;
    }
    View *view = value_allocate(sizeof(View));
    *view = (View){cell, rule};
    return fa_from_pointer(view) + 1;
}

bool takes_cell(Primitive operation) {
    char first = primitive_info(operation)->parameters[0];
    return first == 'r' || first == 'v';
}

static Value root_of(Value cell) {
    while (as_view(cell) != NULL) {
        cell = as_view(cell)->original;
    }
    return cell;
}

Value run_on_cell(Primitive operation, Value cell, Value second, Value third,
                  const char *position) {
    const View *view = as_view(cell);
    if (view == NULL) {
        second = operation == PRIMITIVE_REF_SAME ? root_of(second) : second;
        return primitive_functions[operation](cell, second, third, position);
    }
    const Rule *rule = view->rule;
    if (operation == PRIMITIVE_REF_SET || operation == PRIMITIVE_ARRAY_SET) {
        Value *stored = operation == PRIMITIVE_REF_SET ? &second : &third;
        *stored = reduce((TypedValue){*stored, rule->wanted}, rule->supplied);
    }
    Value result = run_on_cell(operation, view->original, second, third, position);
    bool reads = operation == PRIMITIVE_REF_GET || operation == PRIMITIVE_ARRAY_GET;
    return reads ? reduce((TypedValue){result, rule->supplied}, rule->wanted) : result;
}
