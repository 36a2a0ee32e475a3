/* Quick fixes: the text for each change that a message has offered (check/explain/fix.h). */
#include <string.h>

#include "check/explain/fix.h"
#include "tools/lsp/analysis.h"
#include "tools/lsp/answers.h"
#include "tools/lsp/diagnostics.h"
#include "tools/lsp/token_list.h"
#include "types/print.h"

typedef struct {
    const char *title; /* NULL if the change cannot be written here */
    Edit edit;
} Action;

static Edit insertion(const Source *source, uint32_t offset, const char *text) {
    return (Edit){{source, offset, offset}, text};
}

static const char *indentation_at(Span span) {
    const char *line = span.source->text + span_line(span).start;
    return format_string("%.*s", (int)strspn(line, " \t"), line);
}

/* An import */

/* Before the first item and the comment just above it, but after any that stands apart. */
static uint32_t start_of_code(const Module *module) {
    const Source *source = module->source;
    Span first = module->items.items[0]->span;
    size_t line = span_position(first).line - 1;
    if (source->line_starts[line] != first.start) {
        return first.start;
    }
    while (line > 0 && strncmp(source->text + source->line_starts[line - 1], "--", 2) == 0) {
        line--;
    }
    const char *above = source->text + source->line_starts[line];
    const char *block_end = strstr(above, "-}");
    bool ends_block = block_end != NULL && block_end < source->text + first.start;
    return ends_block ? first.start : source->line_starts[line];
}

static Action add_import(const Module *module, const Symbol *name) {
    const char *import = format_string("import \"std/%s\" as %s;", name->text, name->text);
    const char *title = format_string("Add `%s`", import);
    size_t count = 0;
    while (module->items.items[count]->kind == ITEM_IMPORT) { /* some item has the error */
        count++;
    }
    if (count == 0) {
        const char *text = format_string("%s\n\n", import);
        return (Action){title, insertion(module->source, start_of_code(module), text)};
    }
    uint32_t last = module->items.items[count - 1]->span.start;
    return (Action){title, insertion(module->source, last, format_string("%s\n", import))};
}

/* `rec` */

static Action add_rec(const Item *item) {
    const Token *keyword = token_from(item->span.source, item->span.start);
    keyword += keyword->kind == TOKEN_PRIVATE ? 1 : 0;
    if (keyword->kind != TOKEN_LET && keyword->kind != TOKEN_TYPE) {
        return (Action){0};
    }
    return (Action){"Add `rec`", insertion(item->span.source, keyword->span.end, " rec")};
}

/* A constraint */

/* The parameters of a type's declaration, as in `type Pair[A, B]`, can have none. */
static bool is_type_parameter(const Token *token) {
    while (token->kind == TOKEN_UPPER && token[-1].kind == TOKEN_COMMA) {
        token -= 2;
    }
    if (token_closer_of(token[-1].kind) != TOKEN_CLOSE_SQUARE || token[-2].kind != TOKEN_UPPER) {
        return false;
    }
    TokenKind keyword = token[-3].kind;
    return keyword == TOKEN_TYPE || keyword == TOKEN_DATA || keyword == TOKEN_REC ||
           keyword == TOKEN_AND;
}

static const char *as_bound(const Type *type) {
    bool is_loose = type->kind == TYPE_FUNCTION || type->kind == TYPE_FORALL;
    return format_string(is_loose ? "(%s)" : "%s", type_show_whole(type));
}

static Action add_constraint(const TypeVariable *variable, const Type *other) {
    Span name = variable->span;
    const Token *binder = name.source == NULL ? NULL : name_token_at(name.source, name.start);
    if (binder == NULL || is_type_parameter(binder)) {
        return (Action){0};
    }
    const char *title =
        format_string("Add the constraint `%s * %s`", variable->name->text, as_bound(other));
    if (binder[1].kind == TOKEN_STAR && binder[2].kind == TOKEN_BOTTOM) {
        return (Action){title, {binder[2].span, as_bound(other)}};
    }
    if (binder[1].kind == TOKEN_STAR) {
        const char *text = format_string("%s & ", as_bound(other));
        return (Action){title, insertion(name.source, binder[2].span.start, text)};
    }
    const Type *inherited = variable->constraint; /* from the type that was expected */
    const char *bound =
        as_bound(inherited->is_top_like ? other : type_intersection(inherited, other));
    bool is_in_brackets = binder[1].kind == TOKEN_COMMA || binder[1].kind == TOKEN_CLOSE_SQUARE;
    return (Action){title,
                    {name, format_string(is_in_brackets ? "%s * %s" : "(%s * %s)",
                                         variable->name->text, bound)}};
}

/* Arms */

static Action add_arms(const Expression *match, MissingPatterns patterns) {
    const Source *source = match->span.source;
    const Token *end = token_from(source, match->span.end - 1);
    const char *indentation = indentation_at(VECTOR_LAST(&match->match.arms).pattern->span);
    bool has_own_line =
        span_line(end->span).start + strlen(indentation_at(end->span)) == end->span.start;
    Text text = {0};
    for (size_t i = 0; i < patterns.count; i++) {
        const char *arm = format_string("| %s -> fail \"unfinished\"", patterns.items[i]);
        text_add(&text, has_own_line ? format_string("%s%s\n", indentation, arm)
                                     : format_string("%s ", arm));
    }
    uint32_t offset = has_own_line ? span_line(end->span).start : end->span.start;
    return (Action){patterns.count == 1 ? "Add the missing arm" : "Add the missing arms",
                    insertion(source, offset, text_string(&text))};
}

static Action action_for(const Analysis *analysis, const DiagnosticView *view, const Fix *fix) {
    switch (fix->kind) {
    case FIX_RESPELL:
        return (Action){format_string("Change to `%s`", fix->name->text),
                        {view->span, fix->name->text}};
    case FIX_IMPORT:
        return add_import(analysis->program->main, fix->name);
    case FIX_ADD_REC:
        return add_rec(fix->item);
    case FIX_CONSTRAIN:
        return add_constraint(fix->constraint.variable, fix->constraint.other);
    case FIX_ADD_ARMS:
        return add_arms(fix->arms.match, fix->arms.patterns);
    }
    return (Action){0};
}

static json_t *action_json(Action action, const DiagnosticView *view) {
    return json_pack("{so ss sb s[o] so}", "title", json_text(action.title), "kind", "quickfix",
                     "isPreferred", true, "diagnostics", diagnostic_json(view), "edit",
                     workspace_edit_json((Edits){.items = &action.edit, .count = 1}));
}

static bool wants_quick_fixes(const json_t *only) {
    for (size_t i = 0; i < json_array_size(only); i++) {
        if (json_equal(json_array_get(only, i), json_string("quickfix"))) {
            return true;
        }
    }
    return json_array_size(only) == 0;
}

/* A cursor anywhere on a line of a message is near enough. */
static bool is_near(Span span, Span range) {
    Span end = {range.source, range.end, range.end};
    return span.source == range.source && span.start <= span_line(end).end &&
           span.end >= span_line(range).start;
}

json_t *answer_code_actions(const Query *query) {
    const Source *source = queried_source(query);
    Span range = queried_range(query, source);
    json_t *list = json_array();
    if (!wants_quick_fixes(member(query->params, "context.only"))) {
        return list;
    }
    const Analysis *analysis = analyse(query, source);
    for (size_t i = 0; i < analysis->diagnostics.count; i++) {
        const DiagnosticView *view = &analysis->diagnostics.items[i];
        const Fix *fix = is_near(view->span, range) ? fix_for(view->diagnostic) : NULL;
        Action action = fix == NULL ? (Action){0} : action_for(analysis, view, fix);
        if (action.title != NULL && action.edit.span.source == source) {
            json_array_append_new(list, action_json(action, view));
        }
    }
    return list;
}
