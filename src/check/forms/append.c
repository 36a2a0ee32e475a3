/* `++`, which joins strings, or else appends lists. */
#include "check/forms/call.h"
#include "check/forms/forms.h"
#include "check/infer/hint.h"
#include "check/infer/join.h"
#include "check/infer/trial.h"
#include "typed/build.h"
#include "types/print.h"

typedef enum {
    JOINING_UNKNOWN,
    JOINING_STRINGS,
    JOINING_LISTS,
} Joining;

static const Joining joinings[] = {JOINING_UNKNOWN, JOINING_STRINGS, JOINING_LISTS};

/* What has been found out is remembered, or each level of nesting would double the work. */
static Joining known_joining(const Checker *checker, const Expression *expression) {
    const Joining *known = table_get_pair(&checker->failures, expression, joinings);
    return known == NULL ? JOINING_UNKNOWN : *known;
}

static bool is_list(const Checker *checker, const Type *type) {
    return type != NULL && !type_is_blank(type) && hint_element(type, checker->list) != NULL;
}

/* An operand has failed as a string. Whether that is because it is a list. */
static bool turns_out_a_list(Checker *checker, const Expression *whole, const Expression *operand) {
    if (known_joining(checker, whole) == JOINING_UNKNOWN) {
        bool is_found = is_list(checker, probe_type(checker, operand, NULL));
        table_put_pair(&checker->failures, whole, joinings,
                       &joinings[is_found ? JOINING_LISTS : JOINING_STRINGS]);
    }
    return known_joining(checker, whole) == JOINING_LISTS;
}

/* NULL if they are lists. */
static const Typed *join_strings(Checker *checker, const Expression *expression) {
    const Expression *written[] = {expression->binary.left, expression->binary.right};
    const Typed *operands[2];
    DiagnosticCount start = diagnostics_count();
    size_t requests = checker->context_requests;
    for (size_t i = 0; i < 2; i++) {
        DiagnosticCount before = diagnostics_count();
        operands[i] = check_against(checker, written[i], type_base(BASE_STRING));
        if (has_errors_since(before) && turns_out_a_list(checker, expression, written[i])) {
            diagnostics_retract(start);
            checker->context_requests = requests;
            return NULL;
        }
    }
    return typed_primitive(PRIMITIVE_STRING_CONCATENATE, operands, type_base(BASE_STRING),
                           expression->span);
}

static const Typed *append_lists(Checker *checker, const Expression *expression, const Type *hint) {
    Span span = expression->span;
    const Type *element = hint_element(hint, checker->list);
    Alternative operands[] = {{.expression = expression->binary.left},
                              {.expression = expression->binary.right}};
    const Type *type = check_alternatives(
        checker, operands, 2,
        element == NULL ? NULL : type_data(checker->list, (Types){&element, 1, 1}),
        "operands of this `++`");
    element = hint_element(type, checker->list);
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

const Typed *check_concatenation(Checker *checker, const Expression *expression, const Type *hint) {
    bool wants_list = is_list(checker, hint) && type_components_of_kind(hint, TYPE_BASE).count == 0;
    const Typed *joined = wants_list || known_joining(checker, expression) == JOINING_LISTS
                              ? NULL
                              : join_strings(checker, expression);
    return joined != NULL ? joined : append_lists(checker, expression, hint);
}
