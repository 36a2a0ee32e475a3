/* Operators, which take their operands at the one base type that both have and they support.
 * Comparisons also go through larger values part by part. */
#include "types/operator.h"
#include "check/ability/ability.h"
#include "check/explain/explain.h"
#include "check/forms/forms.h"
#include "check/infer/attempt.h"
#include "check/union/union.h"
#include "typed/build.h"
#include "types/print/print.h"
#include "types/subtype.h"

/* An operator's primitive at each base type that it supports. */
typedef struct {
    const char *spelling;
    size_t count;
    Primitive primitives[BASE_UNIT + 1]; /* in the order of BaseType, which starts with numbers */
} Overloads;

static const Overloads negation = {"-", 2, {PRIMITIVE_INT_NEGATE, PRIMITIVE_DOUBLE_NEGATE}};

static const Overloads operators[] = {
    [OPERATOR_ADD] = {"+", 2, {PRIMITIVE_INT_ADD, PRIMITIVE_DOUBLE_ADD}},
    [OPERATOR_SUBTRACT] = {"-", 2, {PRIMITIVE_INT_SUBTRACT, PRIMITIVE_DOUBLE_SUBTRACT}},
    [OPERATOR_MULTIPLY] = {"*", 2, {PRIMITIVE_INT_MULTIPLY, PRIMITIVE_DOUBLE_MULTIPLY}},
    [OPERATOR_DIVIDE] = {"/", 2, {PRIMITIVE_INT_DIVIDE, PRIMITIVE_DOUBLE_DIVIDE}},
    [OPERATOR_REMAINDER] = {"%", 1, {PRIMITIVE_INT_REMAINDER}},
    [OPERATOR_LESS] = {"<",
                       4,
                       {PRIMITIVE_INT_LESS, PRIMITIVE_DOUBLE_LESS, PRIMITIVE_CHAR_LESS,
                        PRIMITIVE_STRING_LESS}},
    [OPERATOR_LESS_EQUAL] = {"<=",
                             4,
                             {PRIMITIVE_INT_LESS_EQUAL, PRIMITIVE_DOUBLE_LESS_EQUAL,
                              PRIMITIVE_CHAR_LESS_EQUAL, PRIMITIVE_STRING_LESS_EQUAL}},
    [OPERATOR_GREATER] = {">",
                          4,
                          {PRIMITIVE_INT_GREATER, PRIMITIVE_DOUBLE_GREATER, PRIMITIVE_CHAR_GREATER,
                           PRIMITIVE_STRING_GREATER}},
    [OPERATOR_GREATER_EQUAL] = {">=",
                                4,
                                {PRIMITIVE_INT_GREATER_EQUAL, PRIMITIVE_DOUBLE_GREATER_EQUAL,
                                 PRIMITIVE_CHAR_GREATER_EQUAL, PRIMITIVE_STRING_GREATER_EQUAL}},
    [OPERATOR_EQUAL] = {"==",
                        6,
                        {PRIMITIVE_INT_EQUAL, PRIMITIVE_DOUBLE_EQUAL, PRIMITIVE_CHAR_EQUAL,
                         PRIMITIVE_STRING_EQUAL, PRIMITIVE_BOOL_EQUAL, PRIMITIVE_UNIT_EQUAL}},
};

/* An operator where it is used. For prefix `-`, the two operands are one. */
typedef struct {
    Overloads overloads;
    const Typed *left;
    const Typed *right;
    Span operator_span;
    Span span;
    const Expression *waited; /* an operand that took its type from the other; or NULL */
} Operation;

static bool is_equality(const Operation *operation) {
    return operation->overloads.primitives[0] == PRIMITIVE_INT_EQUAL;
}

static bool is_comparison(const Operation *operation) {
    return primitive_info(operation->overloads.primitives[0])->result == 'b';
}

/* False if the operands' type has the ability, or they do not have one type. */
static bool explain_lacking(Diagnostic *diagnostic, const Operation *operation, Abilities ability) {
    const Type *left = operation->left->type;
    const Type *right = operation->right->type;
    const Type *type = is_equivalent(left, right) ? left : union_to_compare_at(left, right);
    Shortfall shortfall =
        type == NULL ? (Shortfall){0} : find_shortfall(type, ability, operation->operator_span);
    if (shortfall.part != NULL) {
        explain_shortfall(diagnostic, type, shortfall);
    }
    return shortfall.part != NULL;
}

static void explain_equality(Diagnostic *diagnostic, const Operation *operation) {
    const Type *left = operation->left->type;
    const Type *right = operation->right->type;
    if (explain_lacking(diagnostic, operation, ABILITY_EQUAL)) {
        return;
    }
    if (type_expanded(left)->count > 0 && type_expanded(right)->count > 0) {
        bool is_left_wider = is_subtype(left, right);
        explain_mismatch(diagnostic, is_left_wider ? right : left, is_left_wider ? left : right);
    }
}

static const char *supported_types(const Overloads *overloads) {
    Text names = {0};
    for (size_t i = 0; i < overloads->count; i++) {
        if (i > 0) {
            text_add(&names, i + 1 == overloads->count ? " or " : ", ");
        }
        text_add(&names, type_show(type_base((BaseType)i)));
    }
    return text_string(&names);
}

static void explain_support(Diagnostic *diagnostic, const Operation *operation) {
    const Overloads *overloads = &operation->overloads;
    const Type *left = operation->left->type;
    const Type *right = operation->right->type;
    bool is_mixed = (type_is_base(left, BASE_INT) && type_is_base(right, BASE_DOUBLE)) ||
                    (type_is_base(left, BASE_DOUBLE) && type_is_base(right, BASE_INT));
    if (type_has_cases(left) || type_has_cases(right)) {
        diagnostic_note(diagnostic,
                        "take the union apart first: `case ... of (n : Int) -> ... end`");
    } else if (is_mixed && overloads->count > BASE_DOUBLE) {
        diagnostic_note(diagnostic,
                        "the two do not mix: convert one with `toDouble` or `truncate`");
    } else if (overloads->primitives[0] == PRIMITIVE_INT_ADD && type_is_base(left, BASE_STRING)) {
        diagnostic_note(diagnostic, "strings are joined with `++`");
    } else if (overloads->primitives[0] == PRIMITIVE_INT_SUBTRACT &&
               type_kind(left) == TYPE_FUNCTION) {
        diagnostic_note(diagnostic, "a negative argument goes in parentheses: `f (-1)`");
    } else if (type_kind(left) == TYPE_REF || type_kind(right) == TYPE_REF) {
        diagnostic_note(diagnostic, "read a reference with `!`, and store into it with `:=`");
    } else if (is_comparison(operation) && is_equivalent(left, right)) {
        explain_lacking(diagnostic, operation, ABILITY_ORDER);
    } else if (is_comparison(operation)) {
        diagnostic_note(diagnostic, "both sides must have the same type");
    } else {
        diagnostic_note(diagnostic, "it works on %s", supported_types(overloads));
    }
}

static void report_unsupported(const Operation *operation) {
    const Type *left = operation->left->type;
    const Type *right = operation->right->type;
    bool is_binary = operation->left != operation->right;
    Diagnostic *diagnostic =
        report_error(CODE_MISMATCH, operation->operator_span, "`%s` cannot be applied to %s%s%s",
                     operation->overloads.spelling, type_show_beside(left, right),
                     is_binary ? " and " : "", is_binary ? type_show_beside(right, left) : "");
    if (is_equality(operation)) {
        explain_equality(diagnostic, operation);
    } else {
        explain_support(diagnostic, operation);
    }
}

static void report_ambiguous(const Operation *operation, BaseType first, BaseType second) {
    Diagnostic *diagnostic = report_error(
        CODE_AMBIGUOUS, operation->operator_span, "this `%s` could be on %s or on %s",
        operation->overloads.spelling, type_show(type_base(first)), type_show(type_base(second)));
    diagnostic_label(diagnostic, operation->left->span, "this has type %s",
                     type_show(operation->left->type));
    diagnostic_note(diagnostic, "choose by annotating an operand: `(... : %s)`",
                    type_show(type_base(first)));
}

static bool has_component(const Type *type, const Type *component) {
    Components alike = type_components_like(type, component);
    for (size_t i = 0; i < alike.count; i++) {
        if (is_equivalent(alike.items[i].type, component)) {
            return true;
        }
    }
    return type_is_empty(type);
}

/* The one component with an order that both operands have, or NULL. A field is no candidate, as a
 * record is taken whole; nor is a variable, which may stand for fields. */
static const Type *ordered_component(const Operation *operation, bool must_be_plain) {
    const Type *left = operation->left->type;
    const Type *right = operation->right->type;
    Components components = type_components(type_is_empty(left) ? right : left);
    const Type *found = NULL;
    for (size_t i = 0; i < components.count; i++) {
        const Type *component = components.items[i].type;
        bool is_candidate = must_be_plain
                                ? type_is_ordered(component)
                                : type_kind(component) != TYPE_RECORD &&
                                      !type_is_abstract(component) && !component->is_top_like;
        bool is_shared = is_candidate && has_component(right, component) &&
                         type_has_abilities(component, ABILITY_ORDER, operation->operator_span);
        if (is_shared && found != NULL) {
            return NULL;
        }
        found = is_shared ? component : found;
    }
    return found;
}

/* The type at which the operands have an order, or NULL. */
static const Type *ordered_type(const Operation *operation) {
    const Type *type = ordered_component(operation, true);
    if (type != NULL) {
        return type;
    }
    const Type *left = operation->left->type;
    const Type *right = operation->right->type;
    const Type *whole = type_is_empty(left) ? right : left;
    bool is_one_type = type_is_empty(left) || type_is_empty(right) || is_equivalent(left, right);
    if (is_one_type && type_has_abilities(whole, ABILITY_ORDER, operation->operator_span)) {
        return whole;
    }
    return ordered_component(operation, false);
}

/* NULL if the operands have no order. */
static const Typed *by_parts(const Operation *operation) {
    const Type *type = ordered_type(operation);
    if (type == NULL) {
        return NULL;
    }
    const Typed *operands[] = {
        typed_pair(TYPED_COMPARE, typed_convert(operation->left, type),
                   typed_convert(operation->right, type), type_base(BASE_DOUBLE), operation->span),
        typed_literal((Literal){.base = BASE_DOUBLE, .real = 0.0}, operation->span)};
    return typed_primitive(operation->overloads.primitives[BASE_DOUBLE], operands,
                           type_base(BASE_BOOL), operation->span);
}

static const Typed *at_base_type(const Operation *operation) {
    BaseType bases[BASE_UNIT + 1];
    size_t count = 0;
    for (BaseType base = BASE_INT; base < operation->overloads.count; base++) {
        if (is_subtype(operation->left->type, type_base(base)) &&
            is_subtype(operation->right->type, type_base(base))) {
            bases[count] = base;
            count++;
        }
    }
    bool gives_bool = is_comparison(operation);
    const Typed *ordering =
        count == 0 && gives_bool && !is_equality(operation) ? by_parts(operation) : NULL;
    if (ordering != NULL) {
        return ordering;
    }
    if (count == 1 || (count > 1 && type_is_empty(operation->left->type) &&
                       type_is_empty(operation->right->type))) {
        const Type *type = type_base(bases[0]);
        const Typed *operands[] = {typed_convert(operation->left, type),
                                   typed_convert(operation->right, type)};
        return typed_primitive(operation->overloads.primitives[bases[0]], operands,
                               gives_bool ? type_base(BASE_BOOL) : type, operation->span);
    }
    if (!operation->left->type->has_error && !operation->right->type->has_error) {
        if (count == 0) {
            report_unsupported(operation);
        } else {
            report_ambiguous(operation, bases[0], bases[1]);
        }
    }
    return typed_new(TYPED_ERROR, operation->span,
                     gives_bool ? type_base(BASE_BOOL) : type_error());
}

/* Whether comparing it calls a `key` that asks for an ability, which would then be used. */
static bool passes_abilities_on(const Type *type) {
    Types held = type_held_parts(type);
    for (size_t i = 0; i < held.count; i++) {
        const Type *part = type_expanded(held.items[i]);
        if (part->kind != TYPE_DATA) {
            continue;
        }
        if (data_has_operators(part->data)) {
            return true;
        }
        for (size_t j = 0; j < part->count; j++) {
            if (data_needs(part->data, ABILITY_EQUAL)[j].is_passed_on) {
                return true;
            }
        }
    }
    return false;
}

/* `xs == []` never gets as far as an element. So it is enough that the operand which waited can be
 * compared, with Never for what it leaves open. */
static bool stops_short(Checker *checker, const Operation *operation, const Type *type) {
    if (operation->waited == NULL || type_components_of_kind(type, TYPE_BASE).count > 0) {
        return false;
    }
    const Type *own = type_with_nevers(checker, operation->waited, NULL);
    return own != NULL && is_subtype(own, type) && !passes_abilities_on(type) &&
           type_has_abilities(own, ABILITY_EQUAL, operation->operator_span);
}

static const Typed *check_equality(Checker *checker, const Operation *operation) {
    const Type *left =
        type_is_empty(operation->left->type) ? operation->right->type : operation->left->type;
    const Type *right = type_is_empty(operation->right->type) ? left : operation->right->type;
    const Type *type = right->width < left->width ? right : left;
    const Type *wider = union_to_compare_at(left, right);
    bool is_one_type =
        wider != NULL || (type_kind(type) != TYPE_BASE && is_equivalent(left, right));
    type = wider != NULL ? wider : type;
    Span span = operation->operator_span;
    bool is_able = is_one_type && type_has_abilities(type, ABILITY_EQUAL, span) &&
                   (wider != NULL || (type_has_abilities(left, ABILITY_EQUAL, span) &&
                                      type_has_abilities(right, ABILITY_EQUAL, span)));
    bool is_by_parts = is_able || (is_one_type && stops_short(checker, operation, type));
    if ((is_able || wider != NULL) && !require_distinct_alternatives(checker, type, span)) {
        return typed_new(TYPED_ERROR, operation->span, type_base(BASE_BOOL));
    }
    if (!is_by_parts) {
        return at_base_type(operation);
    }
    return typed_pair(TYPED_EQUAL, typed_convert(operation->left, type),
                      typed_convert(operation->right, type), type_base(BASE_BOOL), operation->span);
}

/* An operand with no type of its own, such as `[]`, takes that of the other. */
static void infer_operands(Checker *checker, const Expression *expression, Operation *operation) {
    operation->left = synthesize_or_wait(checker, expression->binary.left, hint_of(NULL));
    operation->right = synthesize_or_wait(checker, expression->binary.right, hint_of(NULL));
    if (operation->left == NULL || operation->right == NULL) {
        operation->waited =
            operation->left == NULL ? expression->binary.left : expression->binary.right;
    }
    if (operation->left == NULL) {
        const Type *other = operation->right == NULL ? NULL : operation->right->type;
        if (other == NULL && is_comparison(operation) && !checker->attempt.is_draft) {
            other = type_with_nevers(checker, expression->binary.left, expression->binary.right);
        }
        operation->left = synthesize(checker, expression->binary.left, hint_of(other));
    }
    if (operation->right == NULL) {
        operation->right =
            synthesize(checker, expression->binary.right, hint_of(operation->left->type));
    }
    store_relate(&checker->store, operation->left->type, operation->right->type);
    if (is_comparison(operation)) {
        default_to_never(checker, operation->left->type);
        default_to_never(checker, operation->right->type);
    }
}

static const Typed *check_logical(Checker *checker, const Expression *expression) {
    const Typed *left = check_against(checker, expression->binary.left, type_base(BASE_BOOL));
    const Typed *right = check_against(checker, expression->binary.right, type_base(BASE_BOOL));
    Span span = expression->span;
    return expression->binary.operation == OPERATOR_AND
               ? typed_if(left, right, typed_bool(false, span), span)
               : typed_if(left, typed_bool(true, span), right, span);
}

const Typed *check_operator(Checker *checker, const Expression *expression) {
    Operator which = expression->binary.operation;
    if (which == OPERATOR_AND || which == OPERATOR_OR) {
        return check_logical(checker, expression);
    }
    Span span = expression->span;
    Operation operation = {.operator_span = expression->binary.operator_span, .span = span};
    operation.overloads = operators[which == OPERATOR_NOT_EQUAL ? OPERATOR_EQUAL : which];
    infer_operands(checker, expression, &operation);
    if (which != OPERATOR_NOT_EQUAL) {
        return which == OPERATOR_EQUAL ? check_equality(checker, &operation)
                                       : at_base_type(&operation);
    }

    operation.overloads.spelling = "!=";
    return typed_if(check_equality(checker, &operation), typed_bool(false, span),
                    typed_bool(true, span), span);
}

const Typed *check_negation(Checker *checker, const Expression *expression) {
    const Typed *operand = synthesize(checker, expression->operand, hint_of(NULL));
    return at_base_type(
        &(Operation){negation, operand, operand, expression->span, expression->span, NULL});
}
