/* A variable's type is part of that of its binder or its value, so the nodes' own types and the
 * type arguments are all that there is to look at. */
#include "typed/verify.h"

#include "support/text.h"
#include "typed/walk.h"
#include "types/print.h"
#include "types/well_formed.h"

static const char *fault_in(const Typed *typed, const Type *type) {
    const Overlap *overlap = find_inner_overlap(type);
    if (type->has_unknown || type->has_error) {
        return format_string("%s: %s is not fully known", span_describe(typed->span),
                             type_show(type));
    }
    if (overlap != NULL) {
        return format_string("%s: in %s, %s overlaps %s", span_describe(typed->span),
                             type_show(type), type_show(overlap->left), type_show(overlap->right));
    }
    return NULL;
}

static void verify_node(const Typed *typed, void *first_fault) {
    const char **fault = first_fault;
    typed_visit_parts(typed, verify_node, fault);
    if (*fault == NULL && typed->kind == TYPED_TYPE_APPLY) {
        *fault = fault_in(typed, typed->type_apply.argument);
    }
    if (*fault == NULL) {
        *fault = fault_in(typed, typed->type);
    }
}

const char *typed_verify(const TypedProgram *program) {
    const char *fault = NULL;
    verify_node(program->run, (void *)&fault);
    return fault;
}
