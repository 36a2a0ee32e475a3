/* An expression where a union is expected. If it has a type by itself, that is converted. If not,
 * it is checked against the one case that has its shape. */
#include "check/infer/attempt.h"
#include "check/union/union.h"
#include "types/print/print.h"
#include "types/subtype.h"

bool is_shaped_for_union(const Expression *expression, Hint hint) {
    ExpressionKind kind = expression->kind;
    return hint.type != NULL && type_has_cases(hint.type) &&
           (kind == EXPRESSION_LAMBDA || kind == EXPRESSION_TYPE_LAMBDA ||
            kind == EXPRESSION_TUPLE || kind == EXPRESSION_LIST || kind == EXPRESSION_RECORD ||
            kind == EXPRESSION_TRAIT || kind == EXPRESSION_NEW);
}

static bool writes_label(Bindings fields, const Symbol *label) {
    for (size_t i = 0; i < fields.count; i++) {
        if (fields.items[i].is_default || fields.items[i].name.symbol == label) {
            return true;
        }
    }
    return false;
}

/* A record that is one of several need write only some of the fields. */
static bool suits_record(Bindings written, Hint hint) {
    Components fields = type_components_of_kind(hint.type, TYPE_RECORD);
    size_t count = 0;
    for (size_t i = 0; i < fields.count; i++) {
        count += writes_label(written, field_label(fields.items[i].type)) ? 1 : 0;
    }
    return count > 0 && (hint.is_toward || count == fields.count);
}

static bool has_kind(const Type *type, TypeKind kind) {
    return type_components_of_kind(type, kind).count > 0;
}

static bool suits(const Checker *checker, const Expression *expression, Hint hint) {
    if (type_is_blank(hint.type)) {
        return false;
    }
    switch (expression->kind) {
    case EXPRESSION_LAMBDA:
        return has_kind(hint.type, TYPE_FUNCTION);
    case EXPRESSION_TYPE_LAMBDA:
        return has_kind(hint.type, TYPE_FORALL);
    case EXPRESSION_TUPLE:
        return hint_tuple_part(hint, 0, expression->elements.count).type != NULL;
    case EXPRESSION_LIST:
        return hint_element(hint, checker->list).type != NULL;
    case EXPRESSION_RECORD:
        return suits_record(expression->record.fields, hint);
    case EXPRESSION_TRAIT:
        return has_kind(hint.type, TYPE_TRAIT);
    default:
        return has_kind(hint.type, TYPE_RECORD);
    }
}

static Types cases_that_suit(const Checker *checker, const Expression *expression, Hint hint) {
    Types cases = type_cases(hint.type);
    Types suiting = {0};
    for (size_t i = 0; i < cases.count; i++) {
        if (suits(checker, expression, hint_part(hint, cases.items[i]))) {
            VECTOR_PUSH(&suiting, cases.items[i]);
        }
    }
    return suiting;
}

/* NULL if it has no type by itself; or if that will not do, and `has_other_way`. */
static const Typed *at_own_type(Checker *checker, const Expression *expression, Hint hint,
                                bool has_other_way) {
    Attempt outer = attempt_begin(checker);
    const Typed *typed = synthesize_or_wait(checker, expression, (Hint){.is_withheld = true});
    if (typed != NULL && has_other_way &&
        (attempt_outcome(checker).has_mistake ||
         (is_known(hint) && !is_subtype(typed->type, hint.type)))) {
        attempt_drop(checker, outer);
        return NULL;
    }
    attempt_keep(checker, outer);
    return typed;
}

static bool is_union(const Type *component, const void *context) {
    (void)context;
    return type_kind(component) == TYPE_UNION;
}

const Typed *check_for_union(Checker *checker, const Expression *expression, Hint hint) {
    /* A record may have fields both inside the unions and beside them. Any other form has one
     * shape. */
    bool has_fields = expression->kind == EXPRESSION_RECORD || expression->kind == EXPRESSION_NEW;
    if (!has_fields && suits(checker, expression, hint)) {
        return synthesize(checker, expression,
                          hint_toward(hint_part(hint, type_filter(hint.type, is_union, NULL))));
    }
    Types suiting = cases_that_suit(checker, expression, hint);
    const Typed *typed = at_own_type(checker, expression, hint, suiting.count == 1);
    if (typed != NULL) {
        return typed;
    }
    if (suiting.count == 1) {
        return check_guided(checker, expression, hint_part(hint, suiting.items[0]));
    }
    if (suiting.count == 0 && is_known(hint)) {
        report_error(CODE_MISMATCH, expression->span,
                     "expected %s, but no alternative of that has the shape of this",
                     type_show(hint.type));
        return synthesize(checker, expression, hint_of(type_error()));
    }
    DiagnosticCount before = diagnostics_count();
    typed = synthesize(checker, expression, hint_part(hint, NULL));
    if (suiting.count > 1 && has_errors_since(before)) {
        diagnostic_note(diagnostics_error(before.errors),
                        "both %s and %s have this shape; annotate it with the one that is meant",
                        type_show(suiting.items[0]), type_show(suiting.items[1]));
    }
    return typed;
}
