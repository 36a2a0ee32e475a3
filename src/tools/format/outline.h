/* The words of a file as a tree, in which every word has its place.
 *
 * It has a node for each pair of brackets, and for the few rules of the grammar that have a layout
 * of their own. Any other rule just adds its parts to the node around it, so most new rules need
 * nothing here. */
#ifndef FANDC_TOOLS_FORMAT_OUTLINE_H
#define FANDC_TOOLS_FORMAT_OUTLINE_H

#include "tools/format/words.h"

typedef enum {
    SHAPE_WORD,
    SHAPE_LOOSE,       /* parts that have yet to join a node; in the end, those of the file */
    SHAPE_BRACKETS,    /* ( ), [ ] or { }, and what is between */
    SHAPE_SELF,        /* the same, for the [self] of a trait */
    SHAPE_STRING,      /* pieces, and the expressions inserted between them */
    SHAPE_CASE,        /* from `case` to `end` */
    SHAPE_ARM,         /* pattern, perhaps `if` and a guard, `->`, body */
    SHAPE_FUNCTION,    /* `fun`, `/\`, `fix` or `forall`, parameters, an arrow or a dot, body */
    SHAPE_CONDITIONAL, /* `if`, condition, `then`, branch, and perhaps `else`, branch */
    SHAPE_SCOPE,       /* declaration, `in`, body */
    SHAPE_OPERATION,   /* left, operator, right */
    SHAPE_APPLICATION, /* function, arguments */
    SHAPE_TIGHT,       /* parts with no space between, such as a.b[C] */
    SHAPE_ARROW_SIGN,  /* the two signs of `<-` */
    SHAPE_PHRASE,      /* parts with spaces between, such as a declaration */
} Shape;

typedef struct Outline Outline;
typedef VECTOR(const Outline *) Outlines;

struct Outline {
    Shape shape;
    const Word *first;
    Outlines parts;
};

const Outline *outline_of(const Derivation *derivation, Words words);

static inline bool is_word(const Outline *outline, TokenKind kind) {
    return outline->shape == SHAPE_WORD && outline->first->kind == kind;
}

/* The parts from `start` up to `end`. They are shared, and must not be added to. */
static inline Outlines outlines_between(Outlines parts, size_t start, size_t end) {
    return (Outlines){.items = parts.items + start, .count = end - start};
}

/* The first index from `start` on that has such a word, or else the count. */
size_t outlines_find(Outlines parts, size_t start, TokenKind kind);

#endif
