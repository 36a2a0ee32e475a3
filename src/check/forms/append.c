/* `++`, which joins strings, or else appends lists. */
#include "check/forms/call.h"
#include "check/forms/forms.h"
#include "check/infer/attempt.h"
#include "check/infer/join.h"
#include "typed/build.h"
#include "types/print/print.h"
#include "types/union/cases.h"

static bool is_list(const Checker *checker, const Type *type) {
    if (type == NULL || type_is_blank(type)) {
        return false;
    }
    Types cases = type_cases(type);
    bool is_always = cases.count > 0;
    for (size_t i = 0; is_always && i < cases.count; i++) {
        is_always = hint_element(hint_of(cases.items[i]), checker->list).type != NULL;
    }
    return is_always;
}

/* What the operands were found to be, when one failed as a string; or NULL. */
static const Type *known_operands(const Checker *checker, const Expression *whole) {
    return recall_fact(checker, whole, checker->list);
}

/* An operand has failed as a string. Whether that is because it is a list. */
static bool turns_out_a_list(Checker *checker, const Expression *whole, const Expression *operand) {
    if (known_operands(checker, whole) == NULL) {
        remember_fact(checker, whole, checker->list, draft(checker, operand, hint_of(NULL))->type);
    }
    return is_list(checker, known_operands(checker, whole));
}

/* NULL if they are lists. */
static const Typed *join_strings(Checker *checker, const Expression *expression) {
    const Expression *written[] = {expression->binary.left, expression->binary.right};
    const Typed *operands[2];
    Attempt outer = attempt_begin(checker);
    for (size_t i = 0; i < 2; i++) {
        operands[i] = check_against(checker, written[i], type_base(BASE_STRING));
        if (has_failed(attempt_outcome(checker)) &&
            turns_out_a_list(checker, expression, written[i])) {
            attempt_drop(checker, outer);
            return NULL;
        }
    }
    attempt_keep(checker, outer);
    return typed_primitive(PRIMITIVE_STRING_CONCATENATE, operands, type_base(BASE_STRING),
                           expression->span);
}

static const Typed *append_lists(Checker *checker, const Expression *expression, Hint hint) {
    Span span = expression->span;
    const Type *element = hint_element(hint, checker->list).type;
    Alternative operands[] = {{.expression = expression->binary.left},
                              {.expression = expression->binary.right}};
    const Type *type = check_alternatives(
        checker, operands, 2,
        hint_of(element == NULL ? NULL : type_data(checker->list, (Types){&element, 1, 1})),
        "operands of this `++`");
    element = hint_element(hint_of(type), checker->list).type;
    if (element == NULL) {
        report_error(CODE_MISMATCH, expression->binary.operator_span,
                     "`++` joins two strings or two lists, and cannot be applied to %s",
                     type_show(type));
        return typed_error(span);
    }
    Typed *append = typed_copy(checker->append);
    append->span = expression->binary.operator_span;
    const Typed *call = call_with_type(checker, append, element, span, ARGUMENT_INFERRED);
    call = call_with_value(checker, call, operands[0].typed, span);
    return call_with_value(checker, call, operands[1].typed, span);
}

const Typed *check_concatenation(Checker *checker, const Expression *expression, Hint hint) {
    bool wants_list =
        is_list(checker, hint.type) && type_components_of_kind(hint.type, TYPE_BASE).count == 0;
    const Typed *joined = wants_list || is_list(checker, known_operands(checker, expression))
                              ? NULL
                              : join_strings(checker, expression);
    return joined != NULL ? joined : append_lists(checker, expression, hint);
}
