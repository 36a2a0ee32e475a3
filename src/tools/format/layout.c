/* Handing each shape to its function. */
#include "tools/format/layout.h"

void add_gap(Layout *state, Document *whole, GapKind gap, const Outline *next) {
    if (state->is_in_string && gap >= GAP_SOFT && next->first->above.count == 0) {
        gap = gap == GAP_SOFT ? GAP_NONE : GAP_SPACE;
    }
    document_add(whole, document_gap(gap, next->first));
}

void add_after(Layout *state, Document *whole, GapKind gap, const Outline *part) {
    add_gap(state, whole, gap, part);
    document_add(whole, lay_out(state, part));
}

static Document *layout_arrow_sign(Layout *state, Outlines parts) {
    Document *whole = document_from(DOCUMENT_SEQUENCE, 0, lay_out(state, parts.items[0]));
    add_after(state, whole, GAP_NONE, parts.items[1]);
    return whole;
}

Document *lay_out(Layout *state, const Outline *outline) {
    switch (outline->shape) {
    case SHAPE_WORD:
        return outline->first->long_string == NULL ? document_word(outline->first)
                                                   : layout_string(state, outline);
    case SHAPE_BRACKETS:
    case SHAPE_SELF:
        return layout_brackets(state, outline);
    case SHAPE_STRING:
        return layout_string(state, outline);
    case SHAPE_CASE:
        return layout_case(state, outline->parts);
    case SHAPE_ARM:
        return layout_arm(state, outline->parts);
    case SHAPE_FUNCTION:
        return layout_function(state, outline->parts);
    case SHAPE_CONDITIONAL:
        return layout_conditional(state, outline->parts);
    case SHAPE_SCOPE:
        return layout_scope(state, outline);
    case SHAPE_OPERATION:
        return layout_operation(state, outline, false);
    case SHAPE_APPLICATION:
        return layout_application(state, outline->parts);
    case SHAPE_TIGHT:
        return layout_tight(state, outline->parts);
    case SHAPE_ARROW_SIGN:
        return layout_arrow_sign(state, outline->parts);
    case SHAPE_LOOSE:
    case SHAPE_PHRASE:
        break;
    }
    return layout_phrase(state, outline->parts);
}

Document *layout_body(Layout *state, const Outline *outline) {
    return outline->shape == SHAPE_OPERATION ? layout_operation(state, outline, true)
                                             : lay_out(state, outline);
}

Document *hanging(Layout *state, const Outline *outline, const Document *body, size_t indent) {
    Document *fill = document_new(DOCUMENT_FILL, indent);
    add_gap(state, fill, GAP_LINE, outline);
    document_add_hugging(fill, body);
    /* A line leaves room for the bracket of a body that must break, rather than strand it. */
    if (outline->shape == SHAPE_BRACKETS && body->width == TOO_WIDE && body->opening == 1) {
        fill->lead = outline->first->above.count > 0 ? 0 : sizeof " (" - 1;
    }
    return fill;
}

/* A call that ends in a function reads better from the start of a line. */
static bool ends_in_function(const Outline *outline) {
    const Outline *last = outline->shape == SHAPE_WORD ? outline : VECTOR_LAST(&outline->parts);
    switch (outline->shape) {
    case SHAPE_APPLICATION:
    case SHAPE_OPERATION:
        return last->shape == SHAPE_FUNCTION || ends_in_function(last);
    case SHAPE_BRACKETS:
        return outline->parts.count == 3 && (outline->parts.items[1]->shape == SHAPE_FUNCTION ||
                                             ends_in_function(outline->parts.items[1]));
    default:
        return false;
    }
}

Document *layout_hanging(Layout *state, const Outline *body, size_t indent) {
    Document *document = layout_body(state, body);
    if (ends_in_function(body)) {
        document->hug = HUG_NEVER;
    }
    return hanging(state, body, document, indent);
}

const Document *layout_file(const Outline *file, const Word *end) {
    Layout state = {0};
    Document *whole = document_new(DOCUMENT_GROUP, 0);
    if (file->parts.count > 0) {
        add_gap(&state, whole, GAP_HARD, file);
        add_elements(&state, whole, GAP_HARD, file->parts);
    }
    document_add(whole, document_gap(GAP_HARD, end));
    return whole;
}
