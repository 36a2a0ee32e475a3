/* Tuples and lists. */
#include "check/forms/forms.h"
#include "check/infer/attempt.h"
#include "check/infer/join.h"
#include "support/memory.h"
#include "typed/build.h"
#include "types/print/print.h"

const Typed *check_tuple(Checker *checker, const Expression *expression, Hint hint) {
    Expressions parts = expression->elements;
    TypedList elements = {0};
    Types types = {0};
    for (size_t i = 0; i < parts.count; i++) {
        const Typed *part =
            check_guided(checker, parts.items[i], hint_tuple_part(hint, i, parts.count));
        VECTOR_PUSH(&elements, part);
        VECTOR_PUSH(&types, part->type);
    }
    Typed *tuple = typed_new(TYPED_TUPLE, expression->span, type_tuple(types));
    tuple->elements = elements;
    return tuple;
}

static const Type *element_of_empty_list(Checker *checker, Span span, Hint hint) {
    const Type *element = hint_element(hint, checker->list).type;
    if (is_given(element)) {
        return element;
    }
    if (element == NULL && hint.type != NULL && hint.type->is_top_like && !hint.is_toward) {
        return type_top();
    }
    if (is_known(hint)) {
        report_error(CODE_MISMATCH, span, "expected %s, but this is a list", type_show(hint.type));
        return type_error();
    }
    Diagnostic *diagnostic =
        report_error(CODE_CANNOT_INFER, span, "nothing here gives the type of this empty list");
    diagnostic_note(diagnostic, "annotate it, as in `([] : List[Int])`");
    return note_lack(checker, LACK_TYPE_ARGUMENT);
}

const Typed *check_list(Checker *checker, const Expression *expression, Hint hint) {
    size_t count = expression->elements.count;
    Alternative *elements = NEW_ARRAY(Alternative, count);
    for (size_t i = 0; i < count; i++) {
        elements[i].expression = expression->elements.items[i];
    }
    const Type *element =
        count == 0 ? element_of_empty_list(checker, expression->span, hint)
                   : check_alternatives(checker, elements, count, hint_element(hint, checker->list),
                                        "elements of this list");
    Typed *list = typed_new(TYPED_LIST, expression->span,
                            type_data(checker->list, (Types){.items = &element, .count = 1}));
    for (size_t i = 0; i < count; i++) {
        VECTOR_PUSH(&list->elements, elements[i].typed);
    }
    return list;
}
