/* Hover: what the name or expression at a place is, and what the checker did with it. */
#include <string.h>

#include "syntax/comment.h"
#include "tools/lsp/answers/analysis.h"
#include "tools/lsp/answers/answers.h"
#include "tools/lsp/client.h"
#include "typed/walk.h"

enum {
    LONGEST_QUOTATION = 40
};

typedef struct {
    const Analysis *analysis;
    uint32_t offset;
    Expressions around; /* those that cover the offset */
    Text text;
} Hover;

/* Writing */

static void add_paragraph(Hover *hover, const char *paragraph) {
    if (paragraph != NULL) {
        text_format(&hover->text, "%s%s", hover->text.length == 0 ? "" : "\n\n", paragraph);
    }
}

static void add_code(Hover *hover, const char *code) {
    add_paragraph(hover,
                  client()->shows_markdown ? format_string("```fandc\n%s\n```", code) : code);
}

static void add_typing(Hover *hover, const char *name, const Type *type) {
    const char *code = describe_type(type);
    code = name == NULL ? code : format_string("%s : %s", name, code);
    if (type != type_expanded(type)) {
        code = format_string("%s\n-- that is, %s", code, describe_type(type_expanded(type)));
    }
    add_code(hover, code);
}

static void add_name(Hover *hover, const Fact *fact) {
    const Entry *entry = fact->entry;
    if (entry == NULL) {
        add_typing(hover, fact->label->text, type_of_label(fact));
    } else if (entry->space == NAMESPACE_VALUE) {
        add_typing(hover, entry->name.symbol->text, entry->value->type);
    } else {
        add_code(hover, describe_entry(entry));
    }
    const char *comment = entry == NULL ? NULL : comment_of_entry(entry);
    Spans declarations = declarations_of(hover->analysis, fact);
    if (comment == NULL && declarations.count > 0) {
        comment = comment_of_name(declarations.items[0]);
    }
    add_paragraph(hover, comment);
}

/* Expressions */

static uint32_t span_length(Span span) {
    return span.end - span.start;
}

static Expressions expressions_around(const Analysis *analysis, uint32_t offset) {
    Expressions around = {0};
    for (size_t i = 0; i < analysis->journal.expressions.count; i++) {
        const Expression *expression = analysis->journal.expressions.items[i];
        if (span_covers(expression->span, analysis->source, offset)) {
            VECTOR_PUSH(&around, expression);
        }
    }
    return around;
}

/* Of two with one span the inner is checked first, and so comes first. */
static const Expression *innermost(Expressions around) {
    const Expression *found = NULL;
    for (size_t i = 0; i < around.count; i++) {
        if (found == NULL || span_length(around.items[i]->span) < span_length(found->span)) {
            found = around.items[i];
        }
    }
    return found;
}

/* Type arguments */

/* NULL if it is no application. */
static const Expression *function_of(const Expression *expression) {
    if (expression->kind == EXPRESSION_APPLY) {
        return expression->pair.left;
    }
    return expression->kind == EXPRESSION_TYPE_APPLY ? expression->typed.subject : NULL;
}

/* The whole of the call that `expression` is the function of, or else itself. */
static const Expression *call_of(const Hover *hover, const Expression *expression) {
    for (size_t i = 0; i < hover->around.count; i++) {
        for (const Expression *function = function_of(hover->around.items[i]); function != NULL;
             function = function_of(function)) {
            if (function == expression) {
                return hover->around.items[i];
            }
        }
    }
    return expression;
}

static void list_inferred(const Hover *hover, const Expression *call, Text *list) {
    if (function_of(call) != NULL) {
        list_inferred(hover, function_of(call), list);
    }
    const Fact *fact = journal_fact(&hover->analysis->journal, call->span);
    for (size_t i = 0; fact != NULL && i < fact->inferred.count; i++) {
        InferredArgument inferred = fact->inferred.items[i];
        if (!inferred.argument->has_error) {
            text_format(list, "%s`%s = %s`", list->length == 0 ? "" : ", ",
                        inferred.parameter->text, describe_type(inferred.argument));
        }
    }
}

static void add_inferred(Hover *hover, const Expression *expression) {
    Text list = {0};
    list_inferred(hover, call_of(hover, expression), &list);
    if (list.length > 0) {
        add_paragraph(hover, format_string("Inferred here: %s", text_string(&list)));
    }
}

/* Conversions */

typedef struct {
    const Hover *hover;
    Table visited;
    const Typed *found; /* the innermost so far */
} ConversionSearch;

/* The checker converts variables of its own making too, such as the `super` of a trait. */
static bool is_written(const Typed *operand) {
    return operand->kind != TYPED_VARIABLE ||
           strstr(span_text(operand->span), operand->variable->name->text) != NULL;
}

static void search_conversions(const Typed *typed, void *context) {
    ConversionSearch *search = context;
    if (table_get(&search->visited, typed) != NULL) {
        return;
    }
    table_put(&search->visited, typed, typed);
    typed_visit_parts(typed, search_conversions, search);
    if (typed->kind != TYPED_CONVERT || typed->type->has_error) {
        return;
    }
    const Typed *operand = typed->operand;
    if (span_covers(operand->span, search->hover->analysis->source, search->hover->offset) &&
        !operand->type->has_error && is_written(operand) &&
        (search->found == NULL ||
         span_length(operand->span) < span_length(search->found->operand->span))) {
        search->found = typed;
    }
}

static const char *quotation(Span span) {
    const char *text = span_text(span);
    size_t plain = strcspn(text, "\n`");
    return shortened(text, plain < LONGEST_QUOTATION ? plain : LONGEST_QUOTATION);
}

/* An error drops part of the typed tree, so the search starts from every expression around. */
static void add_conversion(Hover *hover) {
    ConversionSearch search = {.hover = hover};
    for (size_t i = 0; i < hover->around.count; i++) {
        search_conversions(journal_typed(&hover->analysis->journal, hover->around.items[i]),
                           &search);
    }
    if (search.found != NULL) {
        const Typed *operand = search.found->operand;
        add_paragraph(hover, format_string("`%s` is converted from `%s` to `%s`",
                                           quotation(operand->span), describe_type(operand->type),
                                           describe_type(search.found->type)));
    }
}

json_t *answer_hover(const Query *query) {
    Cursor at = queried_cursor(query);
    const Fact *fact = at.fact;
    if (fact != NULL && fact->entry == NULL && type_of_label(fact) == NULL) {
        return NULL;
    }
    Hover hover = {.analysis = at.analysis, .offset = fact != NULL ? fact->span.start : at.offset};
    hover.around = expressions_around(hover.analysis, hover.offset);
    const Expression *expression = innermost(hover.around);
    if (fact != NULL) {
        add_name(&hover, fact);
    } else if (expression != NULL && type_found(hover.analysis, expression) != NULL) {
        add_typing(&hover, NULL, type_found(hover.analysis, expression));
    } else {
        return NULL;
    }
    if (expression != NULL) {
        add_inferred(&hover, expression);
        add_conversion(&hover);
    }
    return json_pack("{s{ss so} so}", "contents", "kind",
                     client()->shows_markdown ? "markdown" : "plaintext", "value",
                     json_text(text_string(&hover.text)), "range",
                     range_json(fact != NULL ? fact->span : expression->span));
}
