/* Quick fixes: the text for each change that a message has offered (check/explain/fix.h).
 * Each is tried before it is shown, since a name in it may mean something else where it goes. */
#include <string.h>

#include "check/explain/fix.h"
#include "syntax/token_list.h"
#include "tools/lsp/answers/analysis.h"
#include "tools/lsp/answers/answers.h"
#include "tools/lsp/client.h"
#include "types/ability.h"
#include "types/print/print.h"

/* Each costs a check of the program, so any more are shown untried. */
enum {
    MOST_FIXES_TRIED = 8
};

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
    bool is_loose = type_tightness(type) < TIGHTNESS_INTERSECTION;
    return format_string(is_loose ? "(%s)" : "%s", type_show_whole(type));
}

static Action add_constraint(const TypeVariable *variable, const Type *other) {
    Span name = variable->span;
    const Token *binder = name.source == NULL ? NULL : name_token_at(name.source, name.start);
    if (binder == NULL || is_type_parameter(binder)) {
        return (Action){0};
    }
    if (variable->arity > 0) { /* the constraint follows the holes */
        while (binder->kind != TOKEN_CLOSE_SQUARE) {
            binder++;
        }
        name.end = binder->span.end;
    }
    const char *written = format_string("%s%s", variable->name->text, holes_show(variable->arity));
    const char *title = format_string("Add the constraint `%s * %s`", written, as_bound(other));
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
    bool is_in_brackets = (binder[1].kind == TOKEN_COLON && variable->abilities != 0) ||
                          binder[1].kind == TOKEN_COMMA || binder[1].kind == TOKEN_CLOSE_SQUARE;
    return (Action){
        title, {name, format_string(is_in_brackets ? "%s * %s" : "(%s * %s)", written, bound)}};
}

/* An ability */

/* The colon before the binder's abilities, or NULL. They may follow its constraint. */
static const Token *colon_of(const Token *binder) {
    const Token *token = binder + 1;
    bool is_in_constraint = token->kind == TOKEN_STAR;
    for (size_t depth = 0; is_in_constraint; is_in_constraint = token->kind != TOKEN_YYEOF) {
        TokenKind kind = (++token)->kind;
        if (depth == 0 && (kind == TOKEN_COLON || kind == TOKEN_COMMA || kind == TOKEN_DOT ||
                           kind == TOKEN_ARROW || token_is_closer(kind))) {
            break;
        }
        depth = depth_after(kind, depth);
    }
    return token->kind == TOKEN_COLON ? token : NULL;
}

static Action add_ability(const TypeVariable *variable, Abilities all) {
    Span name = variable->span;
    const Token *binder = name.source == NULL ? NULL : name_token_at(name.source, name.start);
    if (binder == NULL || is_type_parameter(binder)) {
        return (Action){0};
    }
    const char *asking = format_string("%s : %s", variable->name->text, abilities_show(all));
    const char *title = format_string("Ask for `%s`", asking);
    const Token *colon = colon_of(binder);
    if (colon != NULL && variable->abilities != 0) {
        const Token *last = colon + 1;
        while (last[1].kind == TOKEN_AMPERSAND) {
            last += 2;
        }
        return (Action){title, {span_join(colon[1].span, last->span), abilities_show(all)}};
    }
    TokenKind next = binder[1].kind;
    bool is_enclosed = next == TOKEN_COMMA || next == TOKEN_CLOSE_SQUARE || next == TOKEN_STAR;
    return (Action){title, {name, is_enclosed ? asking : format_string("(%s)", asking)}};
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

/* A spelling */

static Action respell(Span span, const Symbol *name) {
    return (Action){format_string("Change to `%s`", name->text), {span, name->text}};
}

/* In `{x}` it may be only the label that is wrong. */
static Action respell_label(const Analysis *analysis, Span span, const Symbol *label) {
    const Fact *fact = journal_fact(&analysis->journal, span);
    if (fact == NULL || fact->label == NULL || fact->entry == NULL) {
        return (Action){0};
    }
    return respell(span, symbol_of(format_string("%s = %s", label->text, span_text(span))));
}

/* Choosing */

typedef struct {
    const Diagnostic *diagnostic;
    FixKind kind;
    Action usual;
    Action other; /* taken if it leaves fewer errors */
} Offer;

static Offer offer_for(const Analysis *analysis, const Diagnostic *diagnostic, const Fix *fix) {
    Offer offer = {.diagnostic = diagnostic, .kind = fix->kind};
    switch (fix->kind) {
    case FIX_RESPELL:
        offer.usual = respell(diagnostic->span, fix->name);
        offer.other = respell_label(analysis, diagnostic->span, fix->name);
        break;
    case FIX_IMPORT:
        offer.usual = add_import(analysis->program->main, fix->name);
        break;
    case FIX_ADD_REC:
        offer.usual = add_rec(fix->item);
        break;
    case FIX_CONSTRAIN: {
        const Type *other = fix->constraint.other;
        offer.usual = add_constraint(fix->constraint.variable, other);
        if (other != type_expanded(other)) { /* the alias may be out of scope there */
            offer.other = add_constraint(fix->constraint.variable, type_expanded(other));
        }
        break;
    }
    case FIX_ADD_ABILITY:
        offer.usual = add_ability(fix->ability.variable, fix->ability.all);
        break;
    case FIX_ADD_ARMS:
        offer.usual = add_arms(fix->arms.match, fix->arms.patterns);
        break;
    }
    return offer;
}

static const size_t unusable = SIZE_MAX;

/* `unusable` if one is in the new text. A spelling is excused that, as its message promises it. */
static size_t errors_after(const Query *query, FixKind kind, Action action) {
    if (action.title == NULL) {
        return unusable;
    }
    apply_edits((Edits){.items = &action.edit, .count = 1});
    const Analysis *after = analyse(query, queried_source(query));
    uint32_t start = action.edit.span.start;
    Span written = {after->source, start, start + (uint32_t)strlen(action.edit.text)};
    for (size_t i = 0; i < after->diagnostics.count && kind != FIX_RESPELL; i++) {
        const Diagnostic *diagnostic = after->diagnostics.items[i];
        if (diagnostic->is_error &&
            span_covers(written, diagnostic->span.source, diagnostic->span.start)) {
            return unusable;
        }
    }
    return after->error_count;
}

/* An editor may apply a preferred fix without asking. */
static json_t *action_json(Action action, const Diagnostic *diagnostic, bool is_preferred) {
    json_t *title = json_text(action.title);
    json_t *edit = workspace_edit_json((Edits){.items = &action.edit, .count = 1});
    if (!client()->takes_edits_in_actions) {
        return json_pack("{so ss s[o]}", "title", title, "command", FIX_COMMAND, "arguments", edit);
    }
    return json_pack("{so ss so* s[o] so}", "title", title, "kind", "quickfix", "isPreferred",
                     client()->prefers_actions ? json_boolean(is_preferred) : NULL, "diagnostics",
                     diagnostic_json(diagnostic), "edit", edit);
}

static void add_best(json_t *list, const Query *query, const Offer *offer, size_t errors_before) {
    size_t usual = errors_after(query, offer->kind, offer->usual);
    size_t other = usual == 0 ? unusable : errors_after(query, offer->kind, offer->other);
    size_t fewest = other < usual ? other : usual;
    if (fewest != unusable) {
        json_array_append_new(list, action_json(other < usual ? offer->other : offer->usual,
                                                offer->diagnostic, fewest < errors_before));
    }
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
    bool can_apply = client()->takes_edits_in_actions || client()->applies_edits;
    if (!can_apply || !wants_quick_fixes(member(query->params, "context.only"))) {
        return list;
    }
    const Analysis *analysis = analyse(query, source);
    VECTOR(Offer) offers = {0};
    for (size_t i = 0; i < analysis->diagnostics.count; i++) {
        const Diagnostic *diagnostic = analysis->diagnostics.items[i];
        const Fix *fix = is_near(diagnostic->span, range) ? fix_for(diagnostic) : NULL;
        Offer offer = fix == NULL ? (Offer){0} : offer_for(analysis, diagnostic, fix);
        if (offer.usual.title != NULL && offer.usual.edit.span.source == source) {
            VECTOR_PUSH(&offers, offer);
        }
    }
    for (size_t i = 0; i < offers.count; i++) {
        const Offer *offer = &offers.items[i];
        if (i < MOST_FIXES_TRIED) {
            add_best(list, query, offer, analysis->error_count);
        } else {
            json_array_append_new(list, action_json(offer->usual, offer->diagnostic, false));
        }
    }
    return list;
}
