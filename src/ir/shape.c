/* Choosing each data type's tags. */
#include "ir/shape.h"

#include "fandc/object.h"
#include "support/memory.h"
#include "support/table.h"

static Table shapes;

const Shape *shape_of_product(size_t width) {
    Table *table = table_cache(&shapes);
    Shape *shape = table_get_pair(table, table, (const void *)width);
    if (shape == NULL) {
        shape = NEW(Shape);
        *shape = (Shape){.width = width, .tagging = TAG_IN_POINTER};
        table_put_pair(table, table, (const void *)width, shape);
    }
    return shape;
}

const Shape *shape_of_ready_cell(void) {
    static const Symbol name = {"ready", sizeof "ready" - 1};
    static const Shape shape = {.name = &name, .width = 2, .tagging = TAG_IN_POINTER};
    return &shape;
}

const Shape *shape_of_blocks(size_t width) {
    Shape *shape = NEW(Shape);
    *shape = (Shape){.name = symbol_of("object"),
                     .width = width,
                     .tagging = TAG_IN_POINTER,
                     .is_closure = true,
                     .common = shape};
    return shape;
}

const Shape *shape_for_load(const Shape *shape, size_t index) {
    return shape->common != NULL && index < shape->common->width ? shape->common : shape;
}

static bool is_link(const Constructor *constructor) {
    Types fields = constructor->fields;
    for (size_t i = 0; i < fields.count; i++) {
        const Type *field = type_expanded(fields.items[i]);
        if (type_kind(field) == TYPE_DATA && field->data == constructor->data) {
            return i == fields.count - 1;
        }
    }
    return false;
}

/* Constructors with fields get the low tags: the collector is quickest on an untagged pointer. */
static void lay_out(const DataType *data) {
    size_t count = data->constructors.count;
    size_t with_fields = 0;
    for (size_t i = 0; i < count; i++) {
        with_fields += data->constructors.items[i]->fields.count > 0;
    }
    Tagging tagging = count <= FA_TAG_MASK + 1 ? TAG_IN_POINTER : TAG_IN_HEADER;
    uint64_t next_with = 0;
    uint64_t next_without = with_fields;
    for (size_t i = 0; i < count; i++) {
        const Constructor *constructor = data->constructors.items[i];
        Shape *shape = NEW(Shape);
        shape->name = constructor->name;
        shape->width = constructor->fields.count;
        shape->is_link = is_link(constructor);
        shape->tagging = with_fields == 0 ? TAG_IS_WORD : tagging;
        shape->tag = shape->width > 0 ? next_with++ : next_without++;
        table_put(&shapes, constructor, shape);
    }
}

const Shape *shape_of_constructor(const Constructor *constructor) {
    if (constructor->data->constructors.count == 1) {
        return shape_of_product(constructor->fields.count);
    }
    if (table_get(table_cache(&shapes), constructor) == NULL) {
        lay_out(constructor->data);
    }
    return table_get(&shapes, constructor);
}

bool shape_is_transparent(const Shape *shape) {
    return shape->name == NULL && shape->width == 1;
}

bool is_record(const Shape *shape) {
    return shape->name == NULL || shape->common != NULL || shape == shape_of_ready_cell();
}

uint64_t shape_pointer_tag(const Shape *shape) {
    return shape->tagging == TAG_IN_POINTER ? shape->tag : 0;
}

size_t shape_header_words(const Shape *shape) {
    return shape->tagging == TAG_IN_HEADER ? 1 : 0;
}

size_t shape_field_word(const Shape *shape, size_t index) {
    return shape_header_words(shape) + (shape->is_link ? (index + 1) % shape->width : index);
}

int64_t shape_field_offset(const Shape *shape, size_t index) {
    size_t bytes = shape_field_word(shape, index) * sizeof(fa_value);
    return (int64_t)bytes - (int64_t)shape_pointer_tag(shape);
}

uint64_t shape_word(const Shape *shape) {
    return shape->tagging == TAG_IN_HEADER ? 2 * shape->tag + 1 : shape->tag;
}

uint64_t tag_of_word(Tagging tagging, uint64_t word) {
    return tagging == TAG_IN_HEADER ? word / 2 : word;
}
