/* The layout of functions, calls, conditionals and `in`. */
#include "tools/format/layout.h"

/* Functions */

Document *layout_function(Layout *state, Outlines parts) {
    const Outline *arrow = parts.items[parts.count - 2];
    Document *whole = document_from(
        DOCUMENT_SEQUENCE, 0, layout_heading(state, outlines_between(parts, 0, parts.count - 2)));
    add_after(state, whole, is_word(arrow, TOKEN_DOT) ? GAP_NONE : GAP_SPACE, arrow);
    document_open(whole, is_word(parts.items[0], TOKEN_FORALL) ? HUG_IF_TALL : HUG_ALWAYS);

    const Outline *body = VECTOR_LAST(&parts);
    Document *document = layout_body(state, body);
    if (body->shape == SHAPE_APPLICATION || body->shape == SHAPE_OPERATION) {
        document->hug = HUG_NEVER;
    }
    document_add(whole, hanging(state, body, document, INDENT));
    return whole;
}

/* Calls */

/* Only the last argument may hug. */
Document *layout_application(Layout *state, Outlines parts) {
    if (parts.count == 1) {
        return lay_out(state, parts.items[0]);
    }
    Document *arguments = document_new(DOCUMENT_FILL, INDENT);
    for (size_t i = 1; i + 1 < parts.count; i++) {
        Document *argument = lay_out(state, parts.items[i]);
        argument->hug = HUG_NEVER;
        add_gap(state, arguments, GAP_LINE, parts.items[i]);
        document_add(arguments, argument);
    }
    add_gap(state, arguments, GAP_LINE, VECTOR_LAST(&parts));
    document_add_hugging(arguments, lay_out(state, VECTOR_LAST(&parts)));
    Document *whole = document_from(DOCUMENT_SEQUENCE, 0, lay_out(state, parts.items[0]));
    document_add_hugging(whole, arguments);
    return whole;
}

/* Two minus signs that touched would start a comment. */
Document *layout_tight(Layout *state, Outlines parts) {
    Document *whole = document_from(DOCUMENT_SEQUENCE, 0, lay_out(state, parts.items[0]));
    for (size_t i = 1; i < parts.count; i++) {
        const Outline *part = parts.items[i];
        add_after(state, whole, part->first->kind == TOKEN_MINUS ? GAP_SPACE : GAP_NONE, part);
    }
    return whole;
}

/* Conditionals */

enum {
    IF_CONDITION = 1,
    IF_THEN,
    IF_BRANCH,
    IF_ELSE,
};

/* If `then` does not fit beside the condition, it starts the next line. */
static void add_test(Layout *state, Document *whole, Outlines parts) {
    Document *condition =
        document_from(DOCUMENT_ALIGNED, 0, layout_body(state, parts.items[IF_CONDITION]));
    Document *test = document_from(DOCUMENT_GROUP, 0, lay_out(state, parts.items[0]));
    add_gap(state, test, GAP_SPACE, parts.items[IF_CONDITION]);
    document_add(test, condition);
    add_after(state, test, GAP_LINE, parts.items[IF_THEN]);
    document_add(whole, test);
    document_add(whole, layout_hanging(state, parts.items[IF_BRANCH], INDENT));
}

Document *layout_conditional(Layout *state, Outlines parts) {
    Document *whole = document_new(DOCUMENT_ALIGNED, 0);
    add_test(state, whole, parts);
    while (parts.count > IF_ELSE) {
        const Outline *otherwise = VECTOR_LAST(&parts);
        add_after(state, whole, GAP_LINE, parts.items[IF_ELSE]);
        if (otherwise->shape != SHAPE_CONDITIONAL || otherwise->first->above.count > 0) {
            document_add(whole, layout_hanging(state, otherwise, INDENT));
            break;
        }
        parts = otherwise->parts;
        add_gap(state, whole, GAP_SPACE, otherwise);
        add_test(state, whole, parts);
    }
    return whole;
}

/* Scopes. A body that started a line further right than its `let` would earn the warning
 * `indentation`, and parentheses around just one expression do not count as its start. */

static bool has_one_item(const Outline *outline) {
    Outlines parts = outline->parts;
    return outline->shape == SHAPE_BRACKETS && outline->first->kind == TOKEN_OPEN_PAREN &&
           (parts.count == 3 || (parts.count == 4 && is_word(parts.items[2], TOKEN_SEMICOLON)));
}

static bool would_be_indented(const Outline *body) {
    for (; has_one_item(body); body = body->parts.items[1]) {
        if (body->parts.count > 3 || body->parts.items[1]->first->above.count > 0) {
            return true;
        }
    }
    return false;
}

static void add_unindented(Layout *state, Document *whole, const Outline *body) {
    if (!has_one_item(body)) {
        document_add(whole, lay_out(state, body));
        return;
    }
    const Outline *item = body->parts.items[1];
    document_add(whole, document_word(body->first));
    add_gap(state, whole, item->first->above.count > 0 ? GAP_HARD : GAP_NONE, item);
    add_unindented(state, whole, item);
    for (size_t i = 2; i < body->parts.count; i++) {
        add_after(state, whole, GAP_NONE, body->parts.items[i]);
    }
}

Document *layout_scope(Layout *state, const Outline *scope) {
    Document *whole = document_new(DOCUMENT_ALIGNED, 0);
    for (; scope->shape == SHAPE_SCOPE; scope = VECTOR_LAST(&scope->parts)) {
        document_add(whole, lay_out(state, scope->parts.items[0]));
        add_after(state, whole, GAP_SPACE, scope->parts.items[1]);
        add_gap(state, whole, GAP_LINE, VECTOR_LAST(&scope->parts));
    }
    if (would_be_indented(scope)) {
        add_unindented(state, whole, scope);
    } else {
        document_add(whole, lay_out(state, scope));
    }
    return whole;
}
