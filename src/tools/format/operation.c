/* The layout of operators, in expressions, patterns and types. Those of one family make a flat
 * chain, however they associate. */
#include "tools/format/layout.h"

typedef enum {
    CHAIN_FILLED,  /* as many operands on a line as fit */
    CHAIN_STACKED, /* if they do not all fit, one on each line */
    CHAIN_LEADING, /* the same, with each operator at the start of its line */
    CHAIN_HANGING, /* the right side is always indented under the left */
} ChainStyle;

static TokenKind family_of(const Outline *operation) {
    TokenKind sign = operation->parts.items[1]->first->kind;
    switch (sign) {
    case TOKEN_MINUS:
        return TOKEN_PLUS;
    case TOKEN_SLASH:
    case TOKEN_PERCENT:
        return TOKEN_STAR;
    case TOKEN_DOUBLE_ARROW:
        return TOKEN_ARROW;
    default:
        return sign;
    }
}

static ChainStyle style_of(TokenKind family) {
    switch (family) {
    case TOKEN_PLUS:
    case TOKEN_STAR:
    case TOKEN_CONCATENATE:
    case TOKEN_MERGE:
    case TOKEN_AMPERSAND:
    case TOKEN_ARROW:
        return CHAIN_FILLED;
    case TOKEN_LOGICAL_AND:
    case TOKEN_LOGICAL_OR:
        return CHAIN_STACKED;
    case TOKEN_PIPE:
    case TOKEN_BAR:
        return CHAIN_LEADING;
    default:
        return CHAIN_HANGING;
    }
}

/* Operands and operators in turn. */
static void flatten(Outlines *chain, const Outline *outline, TokenKind family) {
    if (outline->shape != SHAPE_OPERATION || family_of(outline) != family) {
        VECTOR_PUSH(chain, outline);
        return;
    }
    flatten(chain, outline->parts.items[0], family);
    VECTOR_PUSH(chain, outline->parts.items[1]);
    flatten(chain, outline->parts.items[2], family);
}

/* An operand, with the operator after it. Only the last has none, and only it may hug. */
static Document *layout_link(Layout *state, Outlines chain, size_t index) {
    if (index + 1 == chain.count) {
        Document *last = lay_out(state, chain.items[index]);
        last->hug = last->hug == HUG_ALWAYS && last->width < TOO_WIDE ? HUG_IF_TALL : last->hug;
        return last;
    }
    Document *link = document_from(DOCUMENT_SEQUENCE, 0, lay_out(state, chain.items[index]));
    add_after(state, link, GAP_SPACE, chain.items[index + 1]);
    return link;
}

static Document *layout_trailing(Layout *state, Outlines chain, Document *rest) {
    for (size_t i = 2; i < chain.count; i += 2) {
        add_gap(state, rest, GAP_LINE, chain.items[i]);
        document_add_hugging(rest, layout_link(state, chain, i));
    }
    if (rest->kind != DOCUMENT_FILL) {
        rest->hug = HUG_NEVER;
    }
    Document *whole = document_from(DOCUMENT_GROUP, 0, layout_link(state, chain, 0));
    document_add_hugging(whole, rest);
    return whole;
}

/* A single step may hug, as in `xs |> each (fun x ->`. */
static Document *layout_leading(Layout *state, Outlines chain) {
    Document *rest = document_new(chain.count == 3 ? DOCUMENT_FILL : DOCUMENT_SEQUENCE, 0);
    for (size_t i = 1; i < chain.count; i += 2) {
        Document *step = document_from(DOCUMENT_SEQUENCE, 0, lay_out(state, chain.items[i]));
        add_gap(state, step, GAP_SPACE, chain.items[i + 1]);
        document_add_hugging(step, lay_out(state, chain.items[i + 1]));
        add_gap(state, rest, GAP_LINE, chain.items[i]);
        document_add(rest, step);
    }
    Document *whole = document_from(DOCUMENT_GROUP, 0, lay_out(state, chain.items[0]));
    document_add(whole, rest);
    return whole;
}

Document *layout_operation(Layout *state, const Outline *operation, bool has_own_lines) {
    TokenKind family = family_of(operation);
    Outlines chain = {0};
    flatten(&chain, operation, family);
    ChainStyle style = style_of(family);
    if (style == CHAIN_LEADING) {
        return layout_leading(state, chain);
    }
    size_t indent = has_own_lines && style != CHAIN_HANGING ? 0 : INDENT;
    DocumentKind kind = style == CHAIN_STACKED ? DOCUMENT_SEQUENCE : DOCUMENT_FILL;
    return layout_trailing(state, chain, document_new(kind, indent));
}
