/* Products and data.
 *
 * A product is its fields and nothing else. In a type of up to 16 constructors, one without fields
 * is its tag, and one with fields is a pointer plus its tag. In a larger type, one without fields
 * is twice its tag plus one, and one with fields has its tag in its first word. */
#ifndef FANDC_OBJECT_H
#define FANDC_OBJECT_H

#include "allocate.h"
#include "program.h"
#include "value.h"

#include <stddef.h>

enum {
    FA_TAG_BITS = 4, /* what objects leave free, being aligned to 16 bytes */
    FA_TAG_MASK = (1U << FA_TAG_BITS) - 1,
};

#define FA_FIELDS(object) ((fa_value *)(object))
#define FA_TAG(data) ((data)&FA_TAG_MASK)

static inline fa_value fa_header_tag(fa_value data) {
    return (data & 1U) != 0 ? data >> 1U : FA_FIELDS(data)[0];
}

/* New objects of a few words. */

static inline fa_value fa_new1(fa_kind kind, fa_value first) {
    fa_value *object = fa_take(kind, 1);
    object[0] = first;
    return (fa_value)object;
}

static inline fa_value fa_new2(fa_kind kind, fa_value first, fa_value second) {
    fa_value *object = fa_take(kind, 2);
    object[0] = first;
    object[1] = second;
    return (fa_value)object;
}

static inline fa_value fa_new3(fa_kind kind, fa_value first, fa_value second, fa_value third) {
    fa_value *object = fa_take(kind, 3);
    object[0] = first;
    object[1] = second;
    object[2] = third;
    return (fa_value)object;
}

/* Data whose one field is a small number needs no object. It is packed into a negative word, which
 * no pointer is: the sign bit, then the number, then the tag. Neither way takes a wide constant. */

/* An object for a number that is too large. */
fa_value fa_box(fa_value number) __attribute__((__cold__));

static inline fa_value fa_pack(fa_value tag, fa_value number) {
    int64_t shifted;
    if (__builtin_expect(
            __builtin_mul_overflow(fa_to_int(number), INT64_C(2) << FA_TAG_BITS, &shifted), 0)) {
        return fa_box(number) + tag;
    }
    fa_value rotated = fa_from_int(shifted) + 2 * tag + 1;
    return rotated >> 1U | rotated << 63U;
}

/* The one field of data that may be packed. */
static inline fa_value fa_unpack(fa_value tag, fa_value data) {
    if (__builtin_expect(fa_to_int(data) < 0, 1)) {
        return fa_from_int(fa_to_int(data << 1U) >> (FA_TAG_BITS + 1U));
    }
    return FA_FIELDS(data - tag)[0];
}

/* Takes the same field again and again, as on the way into a long merge. */
fa_value fa_follow(fa_value product, size_t index, size_t times);

/* A wide product with the same fields as another. fa_save may change some at once. */
fa_value fa_copy(fa_value kind, fa_value product, fa_value words);

/* The variables that the pieces of a long function share. */

static inline fa_value fa_frame(fa_value words) {
    return fa_from_pointer(fa_allocate(words));
}

static inline fa_value fa_save(fa_value frame, fa_value index, fa_value value) {
    FA_FIELDS(frame)[index] = value;
    return FA_UNIT;
}

/* Recursion under a constructor, made a loop. It adds to a chain of objects at the gap that the
 * last one left, and counts the frames that it would have taken. */

enum {
    FA_LEAST_DEPTH = 32 << 20, /* however small the stack: more than the library's lists count */
};

/* The argument only shows the compiler what the gap is for. */
static inline fa_value fa_unfilled(fa_value first) {
    (void)first;
    return FA_UNFILLED;
}

static inline fa_value fa_link(fa_value first, fa_value gap, fa_value value) {
    if (gap == 0) {
        return value;
    }
    *FA_FIELDS(gap) = value;
    return first;
}

static inline fa_value fa_deepen(fa_value depth) {
    depth += 2 * sizeof(fa_value);
    if (__builtin_expect(depth > fa_stack_size, 0) && depth > FA_LEAST_DEPTH) {
        fa_stack_overflow();
    }
    return depth;
}

#endif
