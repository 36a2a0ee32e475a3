/* How products and data lie in memory. runtime/fandc/object.h has the other half. */
#ifndef FANDC_IR_SHAPE_H
#define FANDC_IR_SHAPE_H

#include "types/data.h"

/* Where a value keeps the key that a switch looks at. */
typedef enum {
    TAG_IS_WORD,    /* the value is its own key: a number, or data that never has fields */
    TAG_IN_POINTER, /* in the low bits */
    TAG_IN_HEADER,  /* in the object's first word, for a type with many constructors */
} Tagging;

/* Equal shapes are the same pointer. */
typedef struct Shape {
    const Symbol *name; /* of the constructor; NULL for a product */
    size_t width;       /* the number of fields */
    Tagging tagging;
    uint64_t tag;
    bool is_closure; /* defunctionalised */
    bool is_link;    /* its last field, and no other, is of its own type, as in a list */

    /* Only of a block, which the pass `objects` makes: the fields that all of its kind start with.
     */
    const struct Shape *common;
} Shape;

const Shape *shape_of_product(size_t width);

/* The only constructor of a type is a product. */
const Shape *shape_of_constructor(const Constructor *constructor);

/* A lazy cell that holds its value: its state, then that. */
const Shape *shape_of_ready_cell(void);

/* The start of a new kind of block. */
const Shape *shape_of_blocks(size_t width);

/* The shape by which a field of an object is read. */
const Shape *shape_for_load(const Shape *shape, size_t index);

/* A product of one field, which is that field. */
bool shape_is_transparent(const Shape *shape);

/* A product, a block or a cell that is ready: what objects and records are made of. */
bool is_record(const Shape *shape);

/* What is added to an object's address, and how many words come before its fields. */
uint64_t shape_pointer_tag(const Shape *shape);
size_t shape_header_words(const Shape *shape);

/* Which word of the object a field is. The collector follows an object's last word first, so a link
 * has its last field first, or all the elements of a list would wait on the mark stack. */
size_t shape_field_word(const Shape *shape, size_t index);

/* The distance in bytes from a value to one of its fields. */
int64_t shape_field_offset(const Shape *shape, size_t index);

/* The word that stands for a constructor without fields, and the way back to its tag. */
uint64_t shape_word(const Shape *shape);
uint64_t tag_of_word(Tagging tagging, uint64_t word);

#endif
