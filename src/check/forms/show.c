/* `.toString()` and interpolation. */
#include "check/forms/forms.h"
#include "typed/build.h"
#include "types/print.h"

static void require_showable(const Typed *value) {
    if (value->type->newest_variable == 0) {
        return;
    }
    Types held = type_held_parts(value->type);
    for (size_t i = 0; i < held.count; i++) {
        if (type_kind(held.items[i]) == TYPE_VARIABLE) {
            const char *name = type_show(held.items[i]);
            Diagnostic *diagnostic =
                report_error(CODE_MISMATCH, value->span,
                             "a value of type %s cannot be shown, since %s could be any type",
                             type_show(value->type), name);
            diagnostic_note(diagnostic,
                            "take a function of type %s -> String as a parameter, and call that",
                            name);
            return;
        }
    }
}

const Typed *show_value(const Typed *value, Span span) {
    require_showable(value);
    Typed *shown = typed_new(TYPED_SHOW, span, type_base(BASE_STRING));
    shown->operand = value;
    return shown;
}

const Typed *check_to_string(Checker *checker, const Expression *expression) {
    return show_value(synthesize_apart(checker, expression->operand), expression->span);
}

const Typed *check_interpolation(Checker *checker, const Expression *expression) {
    Typed *text = typed_new(TYPED_CONCATENATE, expression->span, type_base(BASE_STRING));
    for (size_t i = 0; i < expression->elements.count; i++) {
        const Typed *piece = synthesize_apart(checker, expression->elements.items[i]);
        if (!type_is_base(piece->type, BASE_STRING)) {
            piece = show_value(piece, piece->span);
        }
        VECTOR_PUSH(&text->elements, piece);
    }
    return text;
}
