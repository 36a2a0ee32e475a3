/* A `case` on the left value, with a `case` on the right one in each branch. */
#include "elaborate/derive/pairwise.h"

#include "core/build.h"
#include "elaborate/layout.h"

const Term *compare_pairwise(const Deriver *deriver, Pairwise how, const Type *type,
                             const Term *left, const Term *right) {
    const DataType *data = type_expanded(type)->data;
    CaseBranches branches = {0};
    for (size_t i = 0; i < data->constructors.count; i++) {
        const Constructor *constructor = data->constructors.items[i];
        const Constructor *core = layout_constructor(deriver->elaborator, constructor);
        CaseBranch outer = case_branch_new(core, left->type);
        CaseBranch inner = case_branch_new(core, right->type);
        Terms comparisons = {0};
        for (size_t j = 0; j < constructor->fields.count; j++) {
            VECTOR_PUSH(&comparisons, how.compare(deriver, constructor_field(constructor, j, type),
                                                  term_variable(outer.fields.items[j]),
                                                  term_variable(inner.fields.items[j])));
        }
        inner.body = how.combine(comparisons);
        CaseBranches same = {0};
        VECTOR_PUSH(&same, inner);
        outer.body = term_case(right, same, data->constructors.count > 1 ? how.if_unlike : NULL);
        VECTOR_PUSH(&branches, outer);
    }
    return term_case(left, branches, NULL);
}
