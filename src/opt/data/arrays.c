/* Choosing each array access by the type of the elements.
 *
 * Lowering gives a get or a set that type as a last operand. In polymorphic code it is a variable,
 * which inlining or specialising may turn into a literal. An array of records of numbers holds
 * their fields in place (see runtime/fandc/state.h), so an access takes the record apart or builds
 * it, and the simplifier then has a new product to get rid of. */
#include "fandc/state.h"
#include "ir/build.h"
#include "opt/data/data.h"

/* The way through one element, a word at a time. */
typedef struct {
    Builder builder;
    Value *address;
    uint64_t digits;
    int64_t offset;
} Cursor;

static uint64_t next_digit(Cursor *cursor) {
    uint64_t digit = cursor->digits % 4;
    cursor->digits /= 4;
    return digit;
}

static Value *next_address(Cursor *cursor) {
    Values operands = values_pair(cursor->address, literal_int(cursor->offset));
    cursor->offset += (int64_t)sizeof(fa_value);
    return build_primitive(&cursor->builder, variable_temporary(), PRIMITIVE_INT_ADD, operands);
}

static Value *load(Cursor *cursor) {
    if (next_digit(cursor) == FA_LAYOUT_WORD) {
        Value *word = variable_new(symbol_of("field"));
        Values address = values_of(next_address(cursor));
        return build_primitive(&cursor->builder, word, PRIMITIVE_REF_GET, address);
    }
    Values fields = {0};
    while (cursor->digits % 4 != FA_LAYOUT_CLOSE) {
        VECTOR_PUSH(&fields, load(cursor));
    }
    next_digit(cursor);
    return build_construct(&cursor->builder, variable_temporary(), shape_of_product(fields.count),
                           fields);
}

/* Of the product whose opening the cursor has just passed. */
static size_t count_fields(Cursor cursor) {
    size_t count = 0;
    for (size_t depth = 1; depth > 0;) {
        uint64_t digit = next_digit(&cursor);
        count += depth == 1 && digit != FA_LAYOUT_CLOSE;
        depth += digit == FA_LAYOUT_OPEN;
        depth -= digit == FA_LAYOUT_CLOSE;
    }
    return count;
}

static void store(Cursor *cursor, Value *value) {
    if (next_digit(cursor) == FA_LAYOUT_WORD) {
        Values operands = values_pair(next_address(cursor), value);
        build_primitive(&cursor->builder, variable_temporary(), PRIMITIVE_REF_SET, operands);
        return;
    }
    const Shape *shape = shape_of_product(count_fields(*cursor));
    for (size_t i = 0; i < shape->width; i++) {
        store(cursor, build_field(&cursor->builder, variable_temporary(), shape, value, i));
    }
    next_digit(cursor);
}

static void access_record(Node **place, uint64_t layout) {
    Node *node = *place;
    bool is_get = node->primitive == PRIMITIVE_ARRAY_GET;
    Values where = values_slice(node->operands, 0, 2);
    VECTOR_PUSH(&where, literal_int((int64_t)layout));
    Cursor cursor = {.builder = {place, node->span}, .digits = layout / 4};
    cursor.address =
        build_primitive(&cursor.builder, variable_new(symbol_of("element")),
                        is_get ? PRIMITIVE_ARRAY_READ_RECORD : PRIMITIVE_ARRAY_OPEN_RECORD, where);
    if (is_get) {
        make_copy(node, load(&cursor));
    } else {
        store(&cursor, node_operand(node, 2));
        node->primitive = PRIMITIVE_ARRAY_CLOSE_RECORD;
        node->operands = values_copy(where);
    }
}

static void choose_access(Node **place, uint64_t elements) {
    Node *node = *place;
    bool is_get = node->primitive == PRIMITIVE_ARRAY_GET;
    node->operands.count--;
    if (elements >= FA_FIRST_LAYOUT) {
        access_record(place, elements);
    } else if (elements == FA_BOOL_ELEMENTS) {
        node->primitive = is_get ? PRIMITIVE_ARRAY_GET_BOOL : PRIMITIVE_ARRAY_SET_BOOL;
    } else if (elements != FA_ANY_ELEMENTS) {
        node->primitive = is_get ? PRIMITIVE_ARRAY_GET_WORD : PRIMITIVE_ARRAY_SET_WORD;
    }
}

static void choose_in_block(Program *program, Node **place, bool is_last_chance) {
    for (; *place != NULL; place = &(*place)->next) {
        const Node *node = *place;
        if (has_type_operand(node)) {
            const Value *type = VECTOR_LAST(&node->operands);
            if (is_literal(type) || is_last_chance) {
                choose_access(place, is_literal(type) ? literal_word(type) : FA_ANY_ELEMENTS);
                program->changes++;
            }
        }
        for (size_t i = 0; i < node_block_count(*place); i++) {
            choose_in_block(program, node_block(*place, i), is_last_chance);
        }
    }
}

void choose_known_accesses(Program *program) {
    choose_in_block(program, &program->main->body, false);
}

static void find_untyped_array(Node *node, void *found) {
    if (is_primitive(node, PRIMITIVE_ARRAY_MAKE_OF)) {
        const Value *type = node_operand(node, 0);
        *(bool *)found |= !is_literal(type) || literal_word(type) == FA_ANY_ELEMENTS;
    }
}

static void assume_flat(Node *node, void *context) {
    (void)context;
    if (is_primitive(node, PRIMITIVE_ARRAY_READ_RECORD) ||
        is_primitive(node, PRIMITIVE_ARRAY_OPEN_RECORD)) {
        node->primitive = PRIMITIVE_ARRAY_FLAT_RECORD;
    } else if (is_primitive(node, PRIMITIVE_ARRAY_CLOSE_RECORD)) {
        make_copy(node, literal_unit());
    } else if (is_primitive(node, PRIMITIVE_ARRAY_GET_BOOL)) {
        node->primitive = PRIMITIVE_ARRAY_GET_PACKED;
    } else if (is_primitive(node, PRIMITIVE_ARRAY_SET_BOOL)) {
        node->primitive = PRIMITIVE_ARRAY_SET_PACKED;
    }
}

/* Records are boxed, and Bools take a word, only in an array that was made without knowing their
 * type. */
void choose_all_accesses(Program *program) {
    choose_in_block(program, &program->main->body, true);
    bool has_untyped_array = false;
    walk_nodes(program->main->body, find_untyped_array, &has_untyped_array);
    if (!has_untyped_array) {
        walk_nodes(program->main->body, assume_flat, NULL);
    }
}
