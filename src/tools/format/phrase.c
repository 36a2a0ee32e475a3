/* The layout of declarations, fields and whatever else is a row of parts: a heading, and perhaps
 * `=` and a body. */
#include "tools/format/layout.h"

/* Deeper than a body, so that the two are not confused. */
enum {
    HEADING_INDENT = 2 * INDENT
};

static bool is_name(const Outline *part) {
    return is_word(part, TOKEN_LOWER) || is_word(part, TOKEN_UPPER);
}

/* The `\` of `\x`, where `fun x` needs a space. */
static bool is_binding_sign(const Outline *part) {
    Span span = part->first->span;
    bool binds =
        is_word(part, TOKEN_FUN) || is_word(part, TOKEN_FORALL) || is_word(part, TOKEN_BIG_LAMBDA);
    return binds && span.source->text[span.start] != 'f';
}

static bool is_type_parameters(const Outline *part) {
    return part->shape == SHAPE_BRACKETS &&
           token_closer_of(part->first->kind) == TOKEN_CLOSE_SQUARE;
}

/* The `[_]` of `F[_]`. */
static bool is_holes(const Outline *part) {
    return is_type_parameters(part) && is_word(part->parts.items[1], TOKEN_UNDERSCORE);
}

/* A keyword or a sign keeps what follows it, and the defined name keeps its type parameters. */
static GapKind gap_within_heading(const Outline *last, const Outline *part, bool is_first_piece) {
    if (is_word(part, TOKEN_DOT) || is_word(last, TOKEN_DOT) || is_word(part, TOKEN_QUESTION) ||
        is_binding_sign(last) || (is_first_piece && is_name(last) && is_type_parameters(part)) ||
        is_holes(part)) {
        return GAP_NONE;
    }
    bool is_keyword = last->shape == SHAPE_WORD && !is_name(last) &&
                      (!token_ends_expression(last->first->kind) || is_name(part));
    return is_keyword && !is_word(last, TOKEN_UNDERSCORE) ? GAP_SPACE : GAP_LINE;
}

/* An import that chooses names, or a `data T implements`. */
static bool leads_to_braces(Outlines parts) {
    return VECTOR_LAST(&parts)->shape == SHAPE_BRACKETS &&
           (is_word(parts.items[0], TOKEN_IMPORT) ||
            (parts.count == 4 && is_word(parts.items[0], TOKEN_DATA) &&
             is_word(parts.items[2], TOKEN_IMPLEMENTS)));
}

/* The parts from `*next` on that stay on one line. */
static Document *layout_piece(Layout *state, Outlines parts, size_t *next) {
    size_t start = *next;
    Document *piece = document_from(DOCUMENT_SEQUENCE, 0, lay_out(state, parts.items[start]));
    for (*next = start + 1; *next < parts.count; ++*next) {
        const Outline *part = parts.items[*next];

        GapKind gap = leads_to_braces(parts)
                          ? GAP_SPACE
                          : gap_within_heading(parts.items[*next - 1], part, start == 0);
        if (gap == GAP_LINE) {
            break;
        }
        add_gap(state, piece, gap, part);
        document_add_hugging(piece, lay_out(state, part));
    }
    return piece;
}

Document *layout_heading(Layout *state, Outlines parts) {
    size_t next = 0;
    Document *first = layout_piece(state, parts, &next);
    if (next == parts.count) {
        return first;
    }
    Document *rest = document_new(DOCUMENT_FILL, HEADING_INDENT);
    while (next < parts.count) {
        add_gap(state, rest, GAP_LINE, parts.items[next]);
        document_add(rest, layout_piece(state, parts, &next));
    }
    Document *whole = document_from(DOCUMENT_SEQUENCE, 0, first);
    document_add(whole, rest);
    return whole;
}

/* As with the arms of a `case`, a bar before the first constructor asks for a line each. */
static Document *layout_constructors(Layout *state, Outlines parts) {
    bool has_first_bar = is_word(parts.items[0], TOKEN_BAR);
    Document *whole = document_new(DOCUMENT_GROUP, INDENT);
    for (size_t start = 0, end = 0; start < parts.count; start = end) {
        Document *constructor = document_new(DOCUMENT_SEQUENCE, INDENT);
        if (is_word(parts.items[start], TOKEN_BAR)) {
            add_after(state, whole, has_first_bar ? GAP_HARD : GAP_LINE, parts.items[start++]);
            add_gap(state, constructor, GAP_SPACE, parts.items[start]);
        } else {
            add_gap(state, constructor, GAP_LINE, parts.items[start]);
        }
        end = outlines_find(parts, start, TOKEN_BAR);
        document_add(constructor, layout_application(state, outlines_between(parts, start, end)));
        document_add(whole, constructor);
    }
    return whole;
}

/* The `=`, `=>` or `<-` that ends a heading, or else the count. */
static size_t find_sign(Outlines parts) {
    size_t sign = outlines_find(parts, 0, TOKEN_EQUALS);
    for (size_t i = 0; i < sign; i++) {
        if (parts.items[i]->shape == SHAPE_ARROW_SIGN) {
            return i;
        }
    }
    return sign < parts.count ? sign : outlines_find(parts, 0, TOKEN_DOUBLE_ARROW);
}

static Document *layout_definition(Layout *state, Outlines parts) {
    size_t sign = find_sign(parts);
    if (sign == parts.count) {
        return layout_heading(state, parts);
    }
    Document *whole = document_from(DOCUMENT_SEQUENCE, 0,
                                    layout_heading(state, outlines_between(parts, 0, sign)));
    add_after(state, whole, GAP_SPACE, parts.items[sign]);
    if (is_word(parts.items[sign + 1], TOKEN_PRIVATE)) {
        add_after(state, whole, GAP_SPACE, parts.items[++sign]);
    }
    Outlines body = outlines_between(parts, sign + 1, parts.count);
    if (is_word(parts.items[sign], TOKEN_DOUBLE_ARROW)) {
        add_gap(state, whole, GAP_SPACE, body.items[0]);
        document_add_hugging(whole, layout_members(state, body.items[0]));
    } else if (body.count > 1 && outlines_find(body, 0, TOKEN_BAR) == body.count) {
        document_add(whole, hanging(state, body.items[0], layout_application(state, body), INDENT));
    } else if (body.count > 1) {
        document_add(whole, layout_constructors(state, body));
    } else {
        document_add(whole, layout_hanging(state, body.items[0], INDENT));
    }
    return whole;
}

Document *layout_phrase(Layout *state, Outlines parts) {
    if (parts.count == 1) {
        return lay_out(state, parts.items[0]);
    }
    size_t end = outlines_find(parts, 0, TOKEN_AND);
    Document *first = layout_definition(state, outlines_between(parts, 0, end));
    if (end == parts.count) {
        return first;
    }
    Document *whole = document_from(DOCUMENT_GROUP, 0, first);
    for (size_t start = end; start < parts.count; start = end) {
        end = outlines_find(parts, start + 1, TOKEN_AND);
        add_gap(state, whole, GAP_HARD, parts.items[start]);
        document_add(whole, layout_definition(state, outlines_between(parts, start, end)));
    }
    return whole;
}
