/* `.toString()` and interpolation. */
#include "check/ability/ability.h"
#include "check/forms/forms.h"
#include "typed/build.h"
#include "types/print/print.h"

static void require_showable(const Typed *value) {
    Shortfall shortfall = find_shortfall(value->type, ABILITY_SHOW, value->span);
    if (shortfall.part == NULL) {
        return;
    }
    Diagnostic *diagnostic = report_error(
        CODE_MISMATCH, value->span, "a value of type %s cannot be shown", type_show(value->type));
    explain_shortfall(diagnostic, value->type, shortfall);
}

const Typed *show_value(const Typed *value, Span span) {
    require_showable(value);
    Typed *shown = typed_new(TYPED_SHOW, span, type_base(BASE_STRING));
    shown->operand = value;
    return shown;
}

static const Typed *check_shown(Checker *checker, const Expression *expression) {
    const Typed *typed = synthesize_shown(checker, expression);
    default_to_never(checker, typed->type);
    return typed;
}

const Typed *check_to_string(Checker *checker, const Expression *expression) {
    return show_value(check_shown(checker, expression->operand), expression->span);
}

const Typed *check_interpolation(Checker *checker, const Expression *expression) {
    Typed *text = typed_new(TYPED_CONCATENATE, expression->span, type_base(BASE_STRING));
    for (size_t i = 0; i < expression->elements.count; i++) {
        const Typed *piece = check_shown(checker, expression->elements.items[i]);
        if (!type_is_base(piece->type, BASE_STRING)) {
            piece = show_value(piece, piece->span);
        }
        VECTOR_PUSH(&text->elements, piece);
    }
    return text;
}
