/* A type as an argument at run time, which says only how an array stores it. */
#include "fandc/state.h"
#include "ir/lower/lowering.h"
#include "types/operator.h"

static Contents contents_of(const Type *type) {
    return fact_of_type(type).contents;
}

typedef struct {
    uint64_t digits;
    size_t length;
    size_t words;
    size_t doubles;
    bool has_pointer;
    bool has_variable;
} Layout;

static void add_digit(Layout *layout, uint64_t digit) {
    if (layout->length < FA_LAYOUT_DIGITS) {
        layout->digits |= digit << (2 * layout->length);
    }
    layout->length++;
}

static bool is_product(const Type *type) {
    return type_kind(type) == TYPE_TUPLE && type_part_count(type) > 0;
}

static void lay_out(Layout *layout, const Type *type) {
    if (!is_product(type)) {
        add_digit(layout, FA_LAYOUT_WORD);
        layout->words++;
        layout->doubles += contents_of(type) == HOLDS_DOUBLE;
        layout->has_pointer |= contents_of(type) == HOLDS_ANYTHING;
        layout->has_variable |= type_is_abstract(type);
        return;
    }
    add_digit(layout, FA_LAYOUT_OPEN);
    for (size_t i = 0; i < type_part_count(type) && layout->length <= FA_LAYOUT_DIGITS; i++) {
        lay_out(layout, type_part(type, i));
    }
    add_digit(layout, FA_LAYOUT_CLOSE);
}

/* Records that are mostly doubles are computed with, and pay for being stored in place. Others tend
 * to be passed on whole, and would have to be rebuilt at every read. */
static uint64_t elements_of_product(const Type *type) {
    Layout layout = {0};
    lay_out(&layout, type);
    if (layout.has_variable) {
        return FA_ANY_ELEMENTS;
    }
    if (layout.length > FA_LAYOUT_DIGITS || 2 * layout.doubles <= layout.words) {
        return FA_POINTER_ELEMENTS;
    }
    return 4 * layout.digits + (layout.has_pointer ? FA_ANY_ELEMENTS : FA_SCALAR_ELEMENTS);
}

static uint64_t elements_of(const Type *type) {
    if (is_product(type)) {
        return elements_of_product(type);
    }
    if (type_is_base(type, BASE_BOOL)) {
        return FA_BOOL_ELEMENTS;
    }
    return contents_of(type) == HOLDS_ANYTHING ? FA_POINTER_ELEMENTS : FA_SCALAR_ELEMENTS;
}

Value *lower_type(const Lowering *lowering, const Type *type, bool may_be_variable) {
    bool is_variable = type_kind(type) == TYPE_VARIABLE;
    if (is_variable && may_be_variable) {
        return table_get(lowering->meanings, type_expanded(type)->variable);
    }
    bool is_unknown = is_variable || type_family(type_kind(type)) == TYPE_FAMILY_OPERATOR;
    Value *elements = literal_int((int64_t)(is_unknown ? FA_ANY_ELEMENTS : elements_of(type)));
    elements->contents = HOLDS_TYPE;
    return elements;
}
