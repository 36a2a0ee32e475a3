/* All of it follows the forms that reach to the right, from an item down to its end. */
#include "check/explain/indentation.h"

#include "check/explain/declared.h"

#include <string.h>

enum {
    LONGEST_QUOTATION = 24,
    ITEMS_SEARCHED = 64,
};

/* The part of a form that ends where it does, or NULL. */
static const Expression *last_part(const Expression *form) {
    switch (form->kind) {
    case EXPRESSION_LAMBDA:
    case EXPRESSION_FIX:
        return form->lambda.body;
    case EXPRESSION_TYPE_LAMBDA:
        return form->type_lambda.body;
    case EXPRESSION_IF:
        return form->conditional.otherwise != NULL ? form->conditional.otherwise
                                                   : form->conditional.then;
    case EXPRESSION_CASE:
        return VECTOR_LAST(&form->match.arms).body;
    case EXPRESSION_BINARY:
        return form->binary.right;
    case EXPRESSION_ANNOTATED: /* as the result of a function, it is written before its subject */
        return form->typed.type->span.start < form->span.start ? form->typed.subject : NULL;
    case EXPRESSION_BLOCK: /* made by `in`, if no parenthesis comes before its first item */
        return form->items.items[0]->span.start == form->span.start
                   ? VECTOR_LAST(&form->items)->expression
                   : NULL;
    default:
        return NULL;
    }
}

static const Expression *last_expression(const Item *item) {
    switch (item->kind) {
    case ITEM_EXPRESSION:
        return item->expression;
    case ITEM_LET:
    case ITEM_LET_TRY:
        return item->let.value;
    case ITEM_LET_REC:
        return VECTOR_LAST(&item->bindings).value;
    default:
        return NULL;
    }
}

/* What the `;` after a form has ended; NULL if nobody would expect the form to go on. */
static const char *name_of_ending(const Expression *form) {
    switch (last_part(form) == NULL ? EXPRESSION_LITERAL : form->kind) {
    case EXPRESSION_LAMBDA:
    case EXPRESSION_TYPE_LAMBDA:
    case EXPRESSION_FIX:
        return "the function";
    case EXPRESSION_IF:
        return "the branch";
    case EXPRESSION_CASE:
        return "the arm";
    case EXPRESSION_BLOCK:
        return "the `in`";
    default:
        return NULL;
    }
}

static const char *quote(Span span) {
    const char *text = span.source->text + span.start;
    size_t length = span.end - span.start;
    size_t shown = strcspn(text, "\n");
    if (shown >= length && length <= LONGEST_QUOTATION) {
        return format_string("%.*s", (int)length, text);
    }
    shown = strcspn(text, " \n");
    return shown < length && shown <= LONGEST_QUOTATION
               ? format_string("%.*s ...", (int)shown, text)
               : "...";
}

/* Of a function, what comes after all its parameters and its annotation. */
static const Expression *body_of(const Expression *form) {
    const Expression *body = last_part(form);
    while (last_part(body) != NULL &&
           (body->kind == EXPRESSION_LAMBDA || body->kind == EXPRESSION_TYPE_LAMBDA ||
            body->kind == EXPRESSION_ANNOTATED)) {
        body = last_part(body);
    }
    return body;
}

static void note_parentheses(Diagnostic *diagnostic, const char *ended, const Expression *body,
                             const Item *next) {
    diagnostic_note(diagnostic, "the `;` on line %zu ended %s; to go on with it, write `(%s; %s)`",
                    span_position((Span){body->span.source, body->span.end, body->span.end}).line,
                    ended, quote(body->span), quote(next->span));
}

/* The warning */

static size_t column_of(Span span) {
    return span_position(span).column;
}

/* Looks back over blanks only, since one line may be very long. */
static bool starts_line(Span span) {
    const char *text = span.source->text;
    uint32_t start = span.start;
    while (start > 0 && (text[start - 1] == ' ' || text[start - 1] == '\t')) {
        start--;
    }
    return start == 0 || text[start - 1] == '\n';
}

/* Then its column may be where the comment happened to end. */
static bool follows_comment(Span span) {
    const char *text = span.source->text;
    uint32_t start = span.start;
    while (start > 0 && text[start - 1] == ' ') {
        start--;
    }
    return start >= 2 && text[start - 2] == '-' && text[start - 1] == '}';
}

/* The innermost body that starts no further right than `column`, or else the outermost. */
static const Expression *form_continued(const Expression *form, size_t column) {
    const Expression *found = NULL;
    for (; form != NULL; form = last_part(form)) {
        if (name_of_ending(form) != NULL &&
            (found == NULL || column_of(body_of(form)->span) <= column)) {
            found = form;
        }
    }
    return found;
}

static void compare_indentation(const Item *item, const Item *next) {
    const Expression *value = last_expression(item);
    if (value == NULL || !starts_line(next->span) || follows_comment(item->span) ||
        column_of(next->span) <= column_of(item->span)) {
        return;
    }
    size_t column = column_of(next->span);
    const Expression *form = form_continued(value, column);
    if (form == NULL && !(starts_line(value->span) && column_of(value->span) == column)) {
        return;
    }
    const char *ended = form == NULL ? NULL : name_of_ending(form);
    ended = ended == NULL ? "the definition" : ended;
    Diagnostic *warning = report_warning(
        CODE_INDENTATION, next->span, "this is indented as if it went on with %s before it", ended);
    note_parentheses(warning, ended, form == NULL ? value : body_of(form), next);
}

void warn_of_indentation(Items items) {
    for (size_t i = 1; i < items.count; i++) {
        compare_indentation(items.items[i - 1], items.items[i]);
    }
}

/* The errors */

static bool binds(const Expression *form, Namespace space, const Symbol *name) {
    switch (form->kind) {
    case EXPRESSION_LAMBDA:
    case EXPRESSION_FIX:
        return pattern_binds(form->lambda.pattern, name);
    case EXPRESSION_TYPE_LAMBDA:
        return form->type_lambda.binder.name.symbol == name;
    case EXPRESSION_CASE:
        return pattern_binds(VECTOR_LAST(&form->match.arms).pattern, name);
    case EXPRESSION_BLOCK:
        for (size_t i = 0; i < form->items.count; i++) {
            if (item_declares(form->items.items[i], space, name)) {
                return true;
            }
        }
        return false;
    default:
        return false;
    }
}

static const Expression *binder_at_end(const Expression *form, Namespace space,
                                       const Symbol *name) {
    for (; form != NULL && last_part(form) != NULL; form = last_part(form)) {
        if (binds(form, space, name)) {
            return form;
        }
    }
    return NULL;
}

bool binds_at_end(const Expression *expression, Namespace space, const Symbol *name) {
    return binder_at_end(expression, space, name) != NULL;
}

/* An item that starts a line no further right than the earlier one does not go on with it. */
static bool seems_to_follow(const Item *earlier, const Item *item) {
    return !starts_line(item->span) || column_of(item->span) > column_of(earlier->span);
}

bool explain_cut_off(Diagnostic *diagnostic, Items items, Namespace space, Name name) {
    size_t index = 0;
    while (index < items.count && items.items[index]->span.end <= name.span.start) {
        index++;
    }
    for (size_t i = index; index < items.count && i > 0 && index - i < ITEMS_SEARCHED; i--) {
        const Item *earlier = items.items[i - 1];
        const Expression *form = binder_at_end(last_expression(earlier), space, name.symbol);
        if (form != NULL && seems_to_follow(earlier, items.items[i]) &&
            seems_to_follow(earlier, items.items[index])) {
            note_parentheses(diagnostic, name_of_ending(form), body_of(form), items.items[i]);
            return true;
        }
    }
    return false;
}

void explain_ended_function(Diagnostic *diagnostic, const Expression *function, const Item *next) {
    note_parentheses(diagnostic, "the function", body_of(function), next);
}
