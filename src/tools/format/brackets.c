/* The layout of what has an opener and a closer: brackets, strings and `case`. */
#include "tools/format/layout.h"

static bool is_separator(const Outline *part) {
    return is_word(part, TOKEN_COMMA) || is_word(part, TOKEN_SEMICOLON);
}

static size_t next_separator(Outlines parts, size_t start) {
    while (start < parts.count && !is_separator(parts.items[start])) {
        start++;
    }
    return start;
}

/* A comma that a comment has put at the start of a line stays with the next element. */
static bool is_leading_comma(const Outline *part) {
    return is_word(part, TOKEN_COMMA) && part->first->above.count > 0;
}

static GapKind gap_before_element(Outlines parts, size_t start, GapKind usual) {
    return is_leading_comma(parts.items[start - 1]) ? GAP_SPACE : usual;
}

/* The element that starts at `*next`, with its separator. */
static Document *layout_element(Layout *state, Outlines parts, size_t *next) {
    size_t end = next_separator(parts, *next);
    Document *element = document_from(DOCUMENT_SEQUENCE, 0,
                                      layout_phrase(state, outlines_between(parts, *next, end)));
    if (end < parts.count) {
        const Outline *separator = parts.items[end];
        add_after(state, element, is_leading_comma(separator) ? GAP_SOFT : GAP_NONE, separator);
    }
    *next = end + 1;
    return element;
}

void add_elements(Layout *state, Document *whole, GapKind gap, Outlines parts) {
    for (size_t next = 0; next < parts.count;) {
        if (next > 0) {
            add_gap(state, whole, gap_before_element(parts, next, gap), parts.items[next]);
        }
        document_add(whole, layout_element(state, parts, &next));
    }
}

/* Brackets */

static Outlines contents_of(const Outline *brackets) {
    return outlines_between(brackets->parts, 1, brackets->parts.count - 1);
}

static bool is_number(const Outline *part) {
    if (part->shape == SHAPE_TIGHT && part->first->kind == TOKEN_MINUS) {
        part = VECTOR_LAST(&part->parts);
    }
    return is_word(part, TOKEN_INT) || is_word(part, TOKEN_DOUBLE) || is_word(part, TOKEN_CHAR);
}

static bool is_table_of_numbers(Outlines contents) {
    for (size_t i = 0; i < contents.count; i++) {
        if (!is_number(contents.items[i]) && !is_word(contents.items[i], TOKEN_COMMA)) {
            return false;
        }
    }
    return true;
}

static void add_filled_elements(Layout *state, Document *whole, Outlines contents) {
    size_t next = 0;
    document_add(whole, layout_element(state, contents, &next));
    Document *fill = document_new(DOCUMENT_FILL, 0);
    while (next < contents.count) {
        add_gap(state, fill, gap_before_element(contents, next, GAP_LINE), contents.items[next]);
        document_add(fill, layout_element(state, contents, &next));
    }
    document_add(whole, fill);
}

static bool has_declaration(Outlines contents) {
    for (size_t i = 0; i < contents.count; i++) {
        if (contents.items[i]->shape == SHAPE_WORD &&
            token_starts_declaration(contents.items[i]->first->kind)) {
            return true;
        }
    }
    return false;
}

/* A separator after the last element asks for a line each, and so does a declaration among them. */
static Document *layout_list(Layout *state, const Outline *brackets, GapKind padding) {
    Outlines contents = contents_of(brackets);
    bool has_items = outlines_find(contents, 0, TOKEN_SEMICOLON) < contents.count;
    bool is_tall = is_separator(VECTOR_LAST(&contents)) || (has_items && has_declaration(contents));
    Document *inside = document_new(DOCUMENT_SEQUENCE, INDENT);
    add_gap(state, inside, padding, contents.items[0]);
    if (is_table_of_numbers(contents)) {
        add_filled_elements(state, inside, contents);
    } else {
        add_elements(state, inside, GAP_LINE, contents);
    }
    Document *list = document_from(DOCUMENT_GROUP, 0, document_word(brackets->first));
    document_open(list, has_items || has_declaration(contents) ? HUG_ALWAYS : HUG_IF_TALL);
    document_add(list, inside);
    add_after(state, list, padding, VECTOR_LAST(&brackets->parts));
    if (is_tall && !state->is_in_string) {
        list->width = TOO_WIDE;
    }
    return list;
}

/* Brackets that stay against what they hold. */
static Document *layout_wrapped(Layout *state, const Outline *brackets, Outlines contents) {
    Document *whole = document_from(DOCUMENT_SEQUENCE, 0, document_word(brackets->first));
    if (contents.count > 0) {
        add_gap(state, whole, GAP_NONE, contents.items[0]);
        Document *inside = contents.count == 1 ? layout_body(state, contents.items[0])
                                               : layout_phrase(state, contents);
        if (inside->hug == HUG_NEVER) {
            inside = document_from(DOCUMENT_ALIGNED, 0, inside);
        }
        document_add_hugging(whole, inside);
    }
    add_after(state, whole, GAP_NONE, VECTOR_LAST(&brackets->parts));
    return whole;
}

static bool is_wrapped(const Outline *brackets, Outlines contents) {
    if (contents.count == 0) {
        return true;
    }
    if (next_separator(contents, 0) < contents.count || has_declaration(contents) ||
        contents.items[0]->first->above.count > 0) {
        return false;
    }
    return brackets->first->kind == TOKEN_OPEN_PAREN || brackets->shape == SHAPE_SELF ||
           (contents.count == 1 && contents.items[0]->shape == SHAPE_WORD);
}

Document *layout_brackets(Layout *state, const Outline *brackets) {
    Outlines contents = contents_of(brackets);
    return is_wrapped(brackets, contents) ? layout_wrapped(state, brackets, contents)
                                          : layout_list(state, brackets, GAP_SOFT);
}

Document *layout_members(Layout *state, const Outline *braces) {
    return braces->parts.count > 2 ? layout_list(state, braces, GAP_LINE) : lay_out(state, braces);
}

/* Strings */

Document *layout_string(Layout *state, const Outline *string) {
    bool is_long = string->first->long_string != NULL;
    Document *whole = document_from(is_long ? DOCUMENT_LONG_STRING : DOCUMENT_SEQUENCE, 0,
                                    document_word(string->first));
    if (is_long) {
        whole->hug = HUG_ALWAYS;
        whole->opening = whole->lead;
    }
    Layout inside = *state;
    inside.is_in_string = true;
    for (size_t i = 1; i + 1 < string->parts.count; i += 2) {
        const Outline *piece = string->parts.items[i + 1];
        add_after(&inside, whole, GAP_NONE, string->parts.items[i]);
        add_gap(&inside, whole, GAP_NONE, piece);
        document_add(whole, document_word(piece->first));
    }
    return whole;
}

/* Cases */

Document *layout_arm(Layout *state, Outlines parts) {
    Document *arm =
        document_from(DOCUMENT_SEQUENCE, INDENT,
                      layout_heading(state, outlines_between(parts, 0, parts.count - 2)));
    add_after(state, arm, GAP_SPACE, parts.items[parts.count - 2]);
    document_add(arm, layout_hanging(state, VECTOR_LAST(&parts), 0));
    return arm;
}

/* A bar before the first arm asks for a line each. Without one, that arm is indented instead. */
Document *layout_case(Layout *state, Outlines parts) {
    enum {
        SUBJECT = 1,
        OF,
        ARMS
    };
    Document *subject =
        document_from(DOCUMENT_ALIGNED, 0, layout_body(state, parts.items[SUBJECT]));
    Document *whole = document_from(DOCUMENT_ALIGNED, 0, lay_out(state, parts.items[0]));
    add_gap(state, whole, GAP_SPACE, parts.items[SUBJECT]);
    document_add(whole, subject);
    add_after(state, whole, GAP_SPACE, parts.items[OF]);

    size_t next = ARMS;
    bool has_first_bar = is_word(parts.items[next], TOKEN_BAR);
    if (!has_first_bar) {
        Document *indented_gap = document_new(DOCUMENT_SEQUENCE, INDENT);
        add_gap(state, indented_gap, GAP_LINE, parts.items[next]);
        document_add(whole, indented_gap);
        document_add(whole, lay_out(state, parts.items[next++]));
    }
    for (; next + 1 < parts.count; next += 2) {
        add_after(state, whole, has_first_bar ? GAP_HARD : GAP_LINE, parts.items[next]);
        add_after(state, whole, GAP_SPACE, parts.items[next + 1]);
    }
    add_after(state, whole, GAP_LINE, VECTOR_LAST(&parts));
    return whole;
}
