/* Inlay hints: the types that a `let` or a parameter leaves out, where they would be written. */
#include <stdlib.h>

#include "syntax/token_list.h"
#include "tools/lsp/answers/analysis.h"
#include "tools/lsp/answers/answers.h"

enum {
    HINT_IS_TYPE = 1,
    LONGEST_HINT = 60,
};

typedef struct {
    uint32_t offset;
    const Type *type;
} Hint;

typedef struct {
    const Analysis *analysis;
    Span range;
    VECTOR(Hint) found;
} Hints;

static void add_hint(Hints *hints, uint32_t offset, const Type *type) {
    if (type != NULL && !type->has_error && hints->range.start <= offset &&
        offset <= hints->range.end) {
        VECTOR_PUSH(&hints->found, ((Hint){offset, type}));
    }
}

static void add_variables(Hints *hints, const Pattern *pattern) {
    if (pattern->annotation != NULL) {
        return;
    }
    if (pattern->kind == PATTERN_VARIABLE) {
        const Fact *fact = journal_fact(&hints->analysis->journal, pattern->name.span);
        if (fact != NULL && fact->declares) {
            add_hint(hints, fact->span.end, fact->entry->value->type);
        }
    }
    for (size_t i = 0; i < pattern->parts.count; i++) {
        add_variables(hints, pattern->parts.items[i]);
    }
}

/* The `=` of a definition; NULL if a type comes first, or there is none, as in `trait t => ...`. */
static const Token *bare_equals(const Pattern *pattern) {
    size_t depth = 0;
    for (const Token *token = token_from(pattern->span.source, pattern->span.end);
         token->kind != TOKEN_YYEOF; token++) {
        TokenKind kind = token->kind;
        if (depth == 0 && (kind == TOKEN_EQUALS || kind == TOKEN_COLON || kind == TOKEN_SEMICOLON ||
                           kind == TOKEN_DOUBLE_ARROW)) {
            return kind == TOKEN_EQUALS ? token : NULL;
        }
        depth = depth_after(kind, depth);
    }
    return NULL;
}

/* What is left of a definition's value without the parameters before its `=`. */
static const Expression *result_of(const Expression *value, uint32_t equals) {
    if (value->kind == EXPRESSION_LAMBDA && value->lambda.pattern->span.start < equals) {
        return result_of(value->lambda.body, equals);
    }
    if (value->kind == EXPRESSION_TYPE_LAMBDA &&
        value->type_lambda.binder.name.span.start < equals) {
        return result_of(value->type_lambda.body, equals);
    }
    return value;
}

static void add_item(Hints *hints, const Item *item) {
    if (item->kind != ITEM_LET && item->kind != ITEM_LET_TRY) {
        return;
    }
    const Token *equals = bare_equals(item->let.pattern);
    if (equals == NULL) {
        return;
    }
    const Expression *result = result_of(item->let.value, equals->span.start);
    if (result == item->let.value) {
        add_variables(hints, item->let.pattern);
    } else {
        add_hint(hints, equals[-1].span.end, type_found(hints->analysis, result));
    }
}

static void add_items(Hints *hints, Items items) {
    for (size_t i = 0; i < items.count; i++) {
        add_item(hints, items.items[i]);
    }
}

static void add_expression(Hints *hints, const Expression *expression) {
    if (expression->kind == EXPRESSION_LAMBDA && expression->lambda.annotation == NULL) {
        add_variables(hints, expression->lambda.pattern);
    } else if (expression->kind == EXPRESSION_BLOCK) {
        add_items(hints, expression->items);
    } else if (expression->kind == EXPRESSION_TRAIT) {
        for (size_t i = 0; i < expression->trait->declarations.count; i++) {
            add_item(hints, expression->trait->declarations.items[i].item);
        }
    }
}

static int compare_hints(const void *left, const void *right) {
    uint32_t first = ((const Hint *)left)->offset;
    uint32_t second = ((const Hint *)right)->offset;
    return (first > second) - (first < second);
}

static json_t *hint_json(const Source *source, Hint hint) {
    const char *whole = describe_type(hint.type);
    const char *shown = shortened(whole, LONGEST_HINT);
    return json_pack("{so so si sb so*}", "position", position_json(source, hint.offset), "label",
                     json_text(format_string(": %s", shown)), "kind", HINT_IS_TYPE, "paddingLeft",
                     true, "tooltip", shown == whole ? NULL : json_text(whole));
}

json_t *answer_inlay_hints(const Query *query) {
    const Source *source = queried_source(query);
    Hints hints = {.range = queried_range(query, source), .analysis = analyse(query, source)};
    add_items(&hints, hints.analysis->program->main->items);
    Expressions expressions = hints.analysis->journal.expressions;
    for (size_t i = 0; i < expressions.count; i++) {
        if (expressions.items[i]->span.source == source) {
            add_expression(&hints, expressions.items[i]);
        }
    }
    if (hints.found.count > 1) {
        qsort(hints.found.items, hints.found.count, sizeof(Hint), compare_hints);
    }
    json_t *list = json_array();
    for (size_t i = 0; i < hints.found.count; i++) {
        json_array_append_new(list, hint_json(source, hints.found.items[i]));
    }
    return list;
}
