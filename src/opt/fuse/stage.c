/* The functions of std/list that can be fused. This table must say what runtime/std/list.fa does.
 */
#include <string.h>

#include "opt/fuse/fuse.h"
#include "support/blame.h"

static const Operation operations[] = {
    {"range", 2, SOURCE_RANGE, STEP_NONE, END_LIST},
    {"init", 2, SOURCE_COUNT, STEP_MAP, END_LIST},
    {"map", 2, SOURCE_LIST, STEP_MAP, END_LIST},
    {"filter", 2, SOURCE_LIST, STEP_KEEP, END_LIST},
    {"filterMap", 2, SOURCE_LIST, STEP_PICK, END_LIST},
    {"concatMap", 2, SOURCE_LIST, STEP_SPREAD, END_LIST},
    {"reverse", 1, SOURCE_LIST, STEP_NONE, END_REVERSED},
    {"foldl", 3, SOURCE_LIST, STEP_NONE, END_FOLD},
    {"sum", 1, SOURCE_LIST, STEP_NONE, END_SUM},
    {"length", 1, SOURCE_LIST, STEP_NONE, END_COUNT},
    {"count", 2, SOURCE_LIST, STEP_KEEP, END_COUNT},
    {"iter", 2, SOURCE_LIST, STEP_MAP, END_UNIT},
    {"head", 1, SOURCE_LIST, STEP_NONE, END_FIRST},
    {"find", 2, SOURCE_LIST, STEP_KEEP, END_FIRST},
    {"findMap", 2, SOURCE_LIST, STEP_PICK, END_FIRST},
    {"any", 2, SOURCE_LIST, STEP_KEEP, END_ANY},
    {"all", 2, SOURCE_LIST, STEP_DROP, END_NONE},
    {"isEmpty", 1, SOURCE_LIST, STEP_NONE, END_NONE},
};

static const Operation *operation_of(const Value *callee) {
    const Function *function = function_of(callee);
    if (!callee->is_top_level || function->origin != ORIGIN_NAMED ||
        !span_is_in_library(function->span) ||
        strcmp(function->span.source->name, "std/list.fa") != 0) {
        return NULL;
    }
    for (size_t i = 0; i < sizeof operations / sizeof *operations; i++) {
        if (strcmp(callee->name->text, operations[i].name) == 0) {
            return &operations[i];
        }
    }
    return NULL;
}

Stage stage_of(Node *node) {
    const Operation *operation =
        direct_callee(node) == NULL ? NULL : operation_of(node_operand(node, 0));
    if (operation == NULL) {
        return (Stage){0};
    }
    /* Any type arguments that `sweep` has left come before these. */
    size_t count = node->operands.count;
    Values arguments = values_slice(node->operands, count - operation->arity, count);
    Stage stage = {.operation = operation, .call = node, .arguments = arguments};
    if (operation->step != STEP_NONE || operation->ending == END_FOLD) {
        stage.callback = arguments.items[operation->source == SOURCE_COUNT ? 1 : 0];
    }
    return stage;
}
