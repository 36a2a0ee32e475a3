/* C sees only plain cells, and a function pointer from C is wrapped in a closure here. */
#include "elaborate/foreign.h"

#include "core/build.h"
#include "elaborate/convert/view.h"
#include "elaborate/layout.h"
#include "support/memory.h"

static bool may_be_view(Elaborator *elaborator, const Crossing *crossing) {
    return (crossing->kind == CROSS_REF || crossing->kind == CROSS_ARRAY) &&
           type_kind(layout(elaborator, crossing->type)) == TYPE_DATA;
}

/* A closure that calls the C function at `address`. */
static const Term *from_pointer(Elaborator *elaborator, const Foreign *owner,
                                const Crossing *function, const Term *address) {
    Crossing *pointer = NEW(Crossing);
    *pointer = (Crossing){.kind = CROSS_NUMBER, .type = address->type, .base = BASE_INT};
    Foreign *call = memory_copy(owner, sizeof *owner);
    call->kind = FOREIGN_POINTER;
    call->signature = (CSignature){.result = function->signature.result};
    VECTOR_PUSH(&call->signature.parameters, pointer);
    TermVariables parameters = {0};
    Terms arguments = {0};
    VECTOR_PUSH(&arguments, address);
    for (size_t i = 0; i < function->signature.parameters.count; i++) {
        const Crossing *parameter = function->signature.parameters.items[i];
        VECTOR_PUSH(&call->signature.parameters, parameter);
        VECTOR_PUSH(&parameters, temporary_new("argument", layout(elaborator, parameter->type)));
        VECTOR_PUSH(&arguments, term_variable(VECTOR_LAST(&parameters)));
    }
    return term_lambdas(parameters, elaborate_foreign(elaborator, call, arguments));
}

/* The function that C is to call in place of `closure`, which is a variable. */
static const Term *for_c(Elaborator *elaborator, const Foreign *owner, const CSignature *signature,
                         const Term *closure) {
    TermVariables parameters = {0};
    Terms arguments = {0};
    bool needs_wrapper = false;
    for (size_t i = 0; i < signature->parameters.count; i++) {
        const Crossing *crossing = signature->parameters.items[i];
        const Type *type = layout(elaborator, crossing->type);
        const Type *given = type;
        if (crossing->kind == CROSS_FUNCTION) {
            given = type_base(BASE_INT);
        } else if (may_be_view(elaborator, crossing)) {
            given = type_ref(type_part(type, 0));
        }
        VECTOR_PUSH(&parameters, temporary_new("argument", given));
        const Term *argument = term_variable(VECTOR_LAST(&parameters));
        if (crossing->kind == CROSS_FUNCTION) {
            argument = from_pointer(elaborator, owner, crossing, argument);
        } else if (given != type) {
            argument = view_wrap_plain(argument, type);
        }
        VECTOR_PUSH(&arguments, argument);
        needs_wrapper |= given != type;
    }
    return needs_wrapper ? term_lambdas(parameters, term_apply_all(closure, arguments)) : closure;
}

static bool needs_adapting(Elaborator *elaborator, const Foreign *foreign) {
    for (size_t i = 0; i < foreign->signature.parameters.count; i++) {
        const Crossing *crossing = foreign->signature.parameters.items[i];
        if (crossing->kind == CROSS_FUNCTION || may_be_view(elaborator, crossing)) {
            return true;
        }
    }
    return false;
}

const Term *elaborate_foreign(Elaborator *elaborator, const Foreign *foreign, Terms arguments) {
    const Type *type = layout(elaborator, foreign->signature.result->type);
    if (!needs_adapting(elaborator, foreign)) {
        return term_at(elaborator->span, term_foreign(foreign, arguments, type));
    }
    Block block = {0};
    Terms passed = {0};
    Terms afterwards = {0};
    for (size_t i = 0; i < arguments.count; i++) {
        arguments.items[i] = block_share(&block, "argument", arguments.items[i]);
    }
    for (size_t i = 0; i < arguments.count; i++) {
        const Crossing *crossing = foreign->signature.parameters.items[i];
        const Term *argument = arguments.items[i];
        if (crossing->kind == CROSS_FUNCTION) {
            argument = for_c(elaborator, foreign, &crossing->signature, argument);
        } else if (may_be_view(elaborator, crossing)) {
            TypeKind kind = type_kind(crossing->type);
            argument = block_share(&block, "plain", view_lend(elaborator, kind, argument));
            VECTOR_PUSH(&afterwards, view_take_back(elaborator, arguments.items[i], argument));
        }
        VECTOR_PUSH(&passed, argument);
    }
    const Term *result = term_at(elaborator->span, term_foreign(foreign, passed, type));
    if (afterwards.count > 0) {
        result = block_share(&block, "result", result);
    }
    for (size_t i = 0; i < afterwards.count; i++) {
        block_run(&block, afterwards.items[i]);
    }
    return block_finish(&block, result);
}
