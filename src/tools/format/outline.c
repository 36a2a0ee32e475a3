/* Replaying the parser's steps, on a stack of outlines. */
#include "tools/format/outline.h"

#include <string.h>

#include "support/memory.h"

typedef VECTOR(Outline *) Stack;

/* SHAPE_OPERATION stands for whatever shape_of_compound finds. */
static const struct {
    const char *rule;
    Shape shape;
} shapes[] = {
    {"expression", SHAPE_OPERATION},
    {"type", SHAPE_OPERATION},
    {"alternatives", SHAPE_OPERATION},
    {"intersection", SHAPE_OPERATION},
    {"choices", SHAPE_OPERATION},
    {"cons_pattern", SHAPE_OPERATION},
    {"application", SHAPE_APPLICATION},
    {"applied_pattern", SHAPE_APPLICATION},
    {"postfix", SHAPE_TIGHT},
    {"dereference", SHAPE_TIGHT},
    {"qualified", SHAPE_TIGHT},
    {"atomic_type", SHAPE_TIGHT},
    {"head_pattern", SHAPE_TIGHT},
    {"left_arrow", SHAPE_ARROW_SIGN},
    {"abilities", SHAPE_OPERATION},
    {"atom", SHAPE_PHRASE},
    {"annotated", SHAPE_PHRASE},
    {"pattern", SHAPE_PHRASE},
    {"local_declaration", SHAPE_PHRASE},
    {"arm", SHAPE_ARM},
    {"self", SHAPE_SELF},
};

static Shape shape_of_rule(const char *rule) {
    for (size_t i = 0; i < sizeof shapes / sizeof *shapes; i++) {
        if (strcmp(shapes[i].rule, rule) == 0) {
            return shapes[i].shape;
        }
    }
    return SHAPE_LOOSE;
}

static Shape shape_of_compound(Outlines parts) {
    const Outline *first = parts.items[0];
    if (is_word(first, TOKEN_FUN) || is_word(first, TOKEN_BIG_LAMBDA) ||
        is_word(first, TOKEN_FIX) || is_word(first, TOKEN_FORALL)) {
        return SHAPE_FUNCTION;
    }
    if (is_word(first, TOKEN_IF)) {
        return SHAPE_CONDITIONAL;
    }
    if (is_word(first, TOKEN_MINUS)) {
        return SHAPE_TIGHT;
    }
    if (is_word(parts.items[1], TOKEN_IN)) {
        return SHAPE_SCOPE;
    }
    return parts.count == 3 ? SHAPE_OPERATION : SHAPE_PHRASE;
}

static Shape shape_closed_by(TokenKind closer) {
    switch (closer) {
    case TOKEN_END:
        return SHAPE_CASE;
    case TOKEN_STRING_TAIL:
        return SHAPE_STRING;
    default:
        return SHAPE_BRACKETS;
    }
}

static Outline *outline_new(Shape shape, const Word *first) {
    Outline *outline = NEW(Outline);
    *outline = (Outline){.shape = shape, .first = first};
    return outline;
}

/* The last part is a closer. If its opener is here too, they and all between become one part. */
static void enclose(Outlines *parts, TokenKind closer) {
    for (size_t start = parts->count; start-- > 0;) {
        const Outline *opener = parts->items[start];
        if (opener->shape == SHAPE_WORD && token_closer_of(opener->first->kind) == closer) {
            Outline *enclosed = outline_new(shape_closed_by(closer), opener->first);
            for (size_t i = start; i < parts->count; i++) {
                VECTOR_PUSH(&enclosed->parts, parts->items[i]);
            }
            parts->items[start] = enclosed;
            parts->count = start + 1;
            return;
        }
    }
}

static void add_part(Outline *whole, const Outline *part) {
    if (part->shape == SHAPE_LOOSE) {
        for (size_t i = 0; i < part->parts.count; i++) {
            add_part(whole, part->parts.items[i]);
        }
        return;
    }
    if (whole->parts.count == 0) {
        whole->first = part->first;
    }
    VECTOR_PUSH(&whole->parts, part);
    if (part->shape == SHAPE_WORD && token_is_closer(part->first->kind)) {
        enclose(&whole->parts, part->first->kind);
    }
}

/* A rule that starts with itself, as that for `f a b` does, makes one long node. */
static bool is_extended(const Outline *first, Shape shape) {
    return first->shape == SHAPE_LOOSE ||
           (first->shape == shape && (shape == SHAPE_APPLICATION || shape == SHAPE_TIGHT));
}

static Outline *reduce(Outline **parts, Reduction reduction) {
    if (reduction.part_count == 0) {
        return outline_new(SHAPE_LOOSE, NULL);
    }
    if (reduction.part_count == 1 && parts[0]->shape != SHAPE_LOOSE) {
        return parts[0];
    }
    Shape shape = shape_of_rule(reduction.rule);
    bool extends = is_extended(parts[0], shape);
    Outline *whole = extends ? parts[0] : outline_new(SHAPE_LOOSE, NULL);
    for (size_t i = extends ? 1 : 0; i < reduction.part_count; i++) {
        add_part(whole, parts[i]);
    }
    if (whole->parts.count == 1 && shape != SHAPE_LOOSE) {
        *whole = *whole->parts.items[0];
        whole->shape = shape == SHAPE_SELF ? shape : whole->shape;
    } else {
        whole->shape = shape == SHAPE_OPERATION ? shape_of_compound(whole->parts) : shape;
    }
    return whole;
}

const Outline *outline_of(const Derivation *derivation, Words words) {
    Stack stack = {0};
    VECTOR_PUSH(&stack, outline_new(SHAPE_LOOSE, NULL));
    const Word *next = words.items;
    for (size_t i = 0; i < derivation->reductions.count; i++) {
        Reduction reduction = derivation->reductions.items[i];
        for (; next->kind != TOKEN_YYEOF && next->span.end <= reduction.span.end; next++) {
            VECTOR_PUSH(&stack, outline_new(SHAPE_WORD, next));
        }
        stack.count -= reduction.part_count;
        Outline *whole = reduce(stack.items + stack.count, reduction);
        VECTOR_PUSH(&stack, whole);
    }
    Outline *file = stack.items[0];
    add_part(file, VECTOR_LAST(&stack));
    return file;
}

size_t outlines_find(Outlines parts, size_t start, TokenKind kind) {
    while (start < parts.count && !is_word(parts.items[start], kind)) {
        start++;
    }
    return start;
}
