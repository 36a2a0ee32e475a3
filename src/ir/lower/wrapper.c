/* Lowering a Wrapping (core/core.h) to a call of the runtime: see fandc/call.h.
 *
 * No pass can see through that call. So it stays only if the program could undo the wrapper, and
 * could have made one that it undoes. */
#include "ir/lower/lowering.h"
#include "support/memory.h"

/* Numbers the types that marks stand for. */
static Value *number_of(Wrappers *wrappers, const Type *mark, bool is_closed) {
    Table *numbers = &wrappers->numbers[is_closed];
    Value *number = table_get(numbers, mark);
    if (number == NULL) {
        number = literal_int((int64_t)(2 * numbers->count) + is_closed);
        table_put(numbers, mark, number);
    }
    return number;
}

enum {
    WRAPPER,
    ORIGINAL,
    MARK,
    SOUGHT,
};

void lower_wrapper(Lowering *lowering, const TermVariable *variable, Value *wrapper) {
    const Wrapping *wrapping = variable->wrapping;
    Wrappers *wrappers = lowering->wrappers;
    Values operands = values_pair(wrapper, lower_value(lowering, wrapping->original, NULL));
    VECTOR_PUSH(&operands, number_of(wrappers, wrapping->mark, wrapping->is_closed));
    VECTOR_PUSH(&operands, number_of(wrappers, wrapping->sought, wrapping->is_closed));
    Value *result = build_support(&lowering->builder, lower_binder(lowering, variable),
                                  wrapping->is_cell ? "wrap_cell" : "wrap", operands);
    VECTOR_PUSH(&wrappers->calls, result->definition);
}

void drop_needless_marks(const Wrappers *wrappers) {
    Table marks = {0};
    Table sought = {0};
    for (size_t i = 0; i < wrappers->calls.count; i++) {
        const Node *call = wrappers->calls.items[i];
        table_put(&marks, node_operand(call, MARK), call);
        table_put(&sought, node_operand(call, SOUGHT), call);
    }
    for (size_t i = 0; i < wrappers->calls.count; i++) {
        Node *call = wrappers->calls.items[i];
        if (table_get(&sought, node_operand(call, MARK)) == NULL ||
            table_get(&marks, node_operand(call, SOUGHT)) == NULL) {
            make_copy(call, node_operand(call, WRAPPER));
        }
    }
}
