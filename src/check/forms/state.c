/* References and arrays. */
#include "check/forms/forms.h"
#include "check/union/union.h"
#include "typed/build.h"
#include "types/print/print.h"

/* The expression as a Ref or an Array. After an error, one of TYPE_ERROR. */
static const Typed *check_container(Checker *checker, const Expression *expression, TypeKind kind,
                                    const char *use) {
    const Typed *typed = at_shared_component(synthesize_apart(checker, expression), kind);
    Components containers = type_components_of_kind(typed->type, kind);
    if (containers.count > 0) {
        return typed_convert(typed, containers.items[0].type);
    }
    if (!typed->type->has_error) {
        Diagnostic *diagnostic = report_error(
            CODE_MISMATCH, typed->span, "%s, but this has type %s", use, type_show(typed->type));
        if (kind == TYPE_REF && type_is_base(typed->type, BASE_BOOL)) {
            diagnostic_note(diagnostic, "`not` negates a Bool");
        } else if (kind == TYPE_REF && expression->kind == EXPRESSION_VARIABLE) {
            diagnostic_note(diagnostic,
                            "a variable never changes; make a cell that can with `ref`");
        }
    }
    return typed_new(TYPED_ERROR, typed->span, type_ref(type_error()));
}

static const Type *contents_of(const Typed *container) {
    return type_part(container->type, 0);
}

const Typed *check_dereference(Checker *checker, const Expression *expression) {
    const Typed *reference =
        check_container(checker, expression->operand, TYPE_REF, "`!` reads a Ref");
    return typed_primitive(PRIMITIVE_REF_GET, &reference, contents_of(reference), expression->span);
}

/* Sets the first two operands to the array and the index. */
static void check_element(Checker *checker, const Expression *element, const Typed **operands) {
    operands[0] =
        check_container(checker, element->pair.left, TYPE_ARRAY, "`.( )` indexes an Array");
    operands[1] = check_against(checker, element->pair.right, type_base(BASE_INT));
}

const Typed *check_index(Checker *checker, const Expression *expression) {
    const Typed *operands[2];
    check_element(checker, expression, operands);
    return typed_primitive(PRIMITIVE_ARRAY_GET, operands, contents_of(operands[0]),
                           expression->span);
}

/* `a.(i) := v` stores into the array, even if its elements are references. */
const Typed *check_assignment(Checker *checker, const Expression *expression) {
    const Expression *target = expression->binary.left;
    bool is_element = target->kind == EXPRESSION_INDEX;
    const Typed *operands[3];
    if (is_element) {
        check_element(checker, target, operands);
    } else {
        operands[0] = check_container(checker, target, TYPE_REF,
                                      "`:=` stores into a Ref or an element of an Array");
    }
    operands[is_element ? 2 : 1] =
        check_against(checker, expression->binary.right, contents_of(operands[0]));
    return typed_primitive(is_element ? PRIMITIVE_ARRAY_SET : PRIMITIVE_REF_SET, operands,
                           type_base(BASE_UNIT), expression->span);
}
