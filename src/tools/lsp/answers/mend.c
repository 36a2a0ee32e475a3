/* Mending the tokens of each top-level item until the parser accepts them.
 *
 * The parser is the only judge. Where it stops, tokens that finish whatever is open are tried until
 * it can go on; if none helps, the token that stopped it is dropped. So `(let a = p.` becomes
 * `(let a = p.?)`, in which `p` still has its type. */
#include "tools/lsp/answers/mend.h"

#include <string.h>

#include "support/diagnostic.h"
#include "support/memory.h"
#include "syntax/limits.h"
#include "syntax/parse.h"
#include "syntax/parser_state.h"
#include "syntax/token_list.h"

/* Those that finish most come first. The last two finish nothing, but may let the parser go on. */
static const TokenKind fillers[] = {
    TOKEN_CLOSE_PAREN, TOKEN_CLOSE_SQUARE, TOKEN_CLOSE_BRACE, TOKEN_END,    TOKEN_STRING_TAIL,
    TOKEN_IN,          TOKEN_THEN,         TOKEN_OF,          TOKEN_EQUALS, TOKEN_DOUBLE_ARROW,
    TOKEN_ARROW,       TOKEN_UPPER,        TOKEN_LOWER,       TOKEN_TOP,    TOKEN_STRING,
    TOKEN_COLON,       TOKEN_DOT,          TOKEN_SEMICOLON,   TOKEN_COMMA,
};

enum {
    FILLER_COUNT = sizeof fillers / sizeof *fillers,
    FINISHER_COUNT = FILLER_COUNT - 2,
    MOST_FILLERS_IN_A_ROW = 40,
    MOST_WORK = 4 * 1000 * 1000, /* in tokens parsed, for one file */
    WORK_PER_ATTEMPT = 50,
};

static const size_t accepted = SIZE_MAX;

typedef struct {
    Module *module;
    TokenList item; /* the one being mended, and then TOKEN_YYEOF */
    size_t work;
} Mender;

/* Asking the parser */

typedef struct {
    size_t reached; /* the index of the token that stopped the parser, or `accepted` */
    Items items;    /* none unless they are fit for the checker */
} Attempt;

static Attempt attempt(const Token *tokens) {
    DiagnosticCount before = diagnostics_count();
    const Source *source = tokens->span.source;
    Parser parser = {.tokens = {.source = source, .prepared = tokens}};
    parser.tokens.current = (Token){.kind = TOKEN_SEMICOLON, .span = {.source = source}};
    Attempt result = {.reached = accepted};
    if (yyparse(&parser) != 0) {
        result.reached = (size_t)(parser.tokens.prepared - tokens) - 1;
    } else if (limits_are_kept(parser.items) && diagnostics_count().errors == before.errors) {
        result.items = parser.items;
    }
    diagnostics_retract(before);
    return result;
}

static void keep(Module *module, Items items) {
    for (size_t i = 0; i < items.count; i++) {
        if (items.items[i]->kind != ITEM_LET_TRY && items.items[i]->kind != ITEM_LET_ARROW) {
            VECTOR_PUSH(&module->items, items.items[i]);
        }
    }
}

/* Changing the tokens of an item */

static Literal empty_string(void) {
    return (Literal){.base = BASE_STRING, .string = symbol_of("")};
}

static Token made_up(TokenKind kind, Span after) {
    Token token = {.kind = kind, .span = {after.source, after.end, after.end}};
    if (kind == TOKEN_LOWER || kind == TOKEN_UPPER) {
        token.value.name = (Name){symbol_of("?"), token.span};
    } else {
        token.value.literal = empty_string();
    }
    return token;
}

static void insert(TokenList *list, size_t at, TokenKind kind) {
    Span start = {list->items[0].span.source, 0, list->items[0].span.start};
    Token token = made_up(kind, at == 0 ? start : list->items[at - 1].span);
    VECTOR_PUSH(list, token);
    memmove(list->items + at + 1, list->items + at, (list->count - 1 - at) * sizeof token);
    list->items[at] = token;
}

static void drop(TokenList *list, size_t at, size_t count) {
    list->count -= count;
    memmove(list->items + at, list->items + at + count, (list->count - at) * sizeof *list->items);
}

/* How far the parser would get with one token more. */
static size_t reach_with(Mender *mender, size_t at, TokenKind kind) {
    if (mender->work > MOST_WORK) {
        return 0;
    }
    insert(&mender->item, at, kind);
    size_t reached = attempt(mender->item.items).reached;
    drop(&mender->item, at, 1);
    mender->work += WORK_PER_ATTEMPT + (reached == accepted ? mender->item.count : reached);
    return reached;
}

/* A capital name fits an expression, a pattern and a type alike, but a label is likelier after `.`.
 */
static TokenKind filler(const Mender *mender, size_t at, size_t index) {
    TokenKind kind = fillers[index];
    bool is_after_dot = at > 0 && mender->item.items[at - 1].kind == TOKEN_DOT;
    if (is_after_dot && (kind == TOKEN_UPPER || kind == TOKEN_LOWER)) {
        return kind == TOKEN_UPPER ? TOKEN_LOWER : TOKEN_UPPER;
    }
    return kind;
}

typedef enum {
    FILLED_NOTHING,
    FILLED_PART,  /* the parser takes the filler, but not yet the token after it */
    FILLED_WHOLE, /* it takes both */
} Filling;

static Filling fill(Mender *mender, size_t at) {
    TokenKind first = TOKEN_YYUNDEF;
    TokenKind best = TOKEN_YYUNDEF;
    size_t furthest = at + 1;
    for (size_t i = 0; i < FILLER_COUNT && furthest != accepted; i++) {
        TokenKind kind = filler(mender, at, i);
        size_t reached = reach_with(mender, at, kind);
        if (reached > furthest) {
            best = kind;
            furthest = reached;
        } else if (reached > at && first == TOKEN_YYUNDEF && i < FINISHER_COUNT) {
            first = kind;
        }
    }
    if (best != TOKEN_YYUNDEF) {
        insert(&mender->item, at, best);
        return FILLED_WHOLE;
    }
    if (first == TOKEN_YYUNDEF || reach_with(mender, at, TOKEN_YYEOF) == accepted) {
        return FILLED_NOTHING;
    }
    insert(&mender->item, at, first);
    return FILLED_PART;
}

/* After the name of a module, a type or a pattern goes on only with a capital. */
static bool capitalise(Mender *mender, size_t stop) {
    const Token *token = &mender->item.items[stop];
    bool is_cause = stop > 0 && token->kind == TOKEN_LOWER && token[-1].kind == TOKEN_DOT &&
                    reach_with(mender, stop, TOKEN_UPPER) > stop;
    if (is_cause) {
        mender->item.items[stop].kind = TOKEN_UPPER;
    }
    return is_cause;
}

static void get_past(Mender *mender, size_t stop) {
    if (capitalise(mender, stop)) {
        return;
    }
    size_t added = 0;
    for (; added < MOST_FILLERS_IN_A_ROW; added++) {
        Filling filling = fill(mender, stop + added);
        if (filling == FILLED_WHOLE) {
            return;
        }
        if (filling == FILLED_NOTHING) {
            break;
        }
    }
    drop(&mender->item, stop, added);
    bool is_at_end = stop + 1 == mender->item.count;
    drop(&mender->item, is_at_end ? stop - 1 : stop, 1);
}

static void mend_item(Mender *mender, const Token *first, const Token *end) {
    mender->item.count = 0;
    end -= end[-1].kind == TOKEN_SEMICOLON ? 1 : 0;
    for (const Token *token = first; token < end; token++) {
        VECTOR_PUSH(&mender->item, *token);
    }
    VECTOR_PUSH(&mender->item, made_up(TOKEN_YYEOF, end > first ? end[-1].span : first->span));
    while (mender->work <= MOST_WORK) {
        Attempt result = attempt(mender->item.items);
        if (result.reached == accepted) {
            keep(mender->module, result.items);
            return;
        }
        get_past(mender, result.reached);
    }
}

/* Dividing a file into items */

/* Just after the `;` that ends the item, if its brackets can be trusted. */
static Token *end_by_brackets(Token *token) {
    for (size_t depth = 0; token->kind != TOKEN_YYEOF; token++) {
        depth = depth_after(token->kind, depth);
        if (token->kind == TOKEN_SEMICOLON && depth == 0) {
            return token + 1;
        }
    }
    return token;
}

static Token *end_by_indentation(Token *first, const Token *limit) {
    size_t column = span_position(first->span).column;
    Token *token = first + 1;
    for (; token < limit; token++) {
        TokenKind previous = token[-1].kind;
        bool could_start = previous == TOKEN_SEMICOLON
                               ? !token_is_closer(token->kind)
                               : token_starts_declaration(token->kind) && previous != TOKEN_IN;
        if (could_start && token->starts_line && span_position(token->span).column <= column) {
            break;
        }
    }
    return token;
}

/* Returns the first token of the next item. */
static Token *take_item(Mender *mender, Token *first) {
    Token *end = end_by_brackets(first);
    Token next = *end;
    *end = made_up(TOKEN_YYEOF, end[-1].span);
    Attempt result = attempt(first);
    *end = next;
    if (result.reached == accepted) {
        keep(mender->module, result.items);
        return end;
    }
    end = end_by_indentation(first, end);
    mend_item(mender, first, end);
    return end;
}

/* The pieces of a long string are read once its end is known, and it may have none. */
static TokenList usable_tokens(const Source *source) {
    TokenList all = token_list(source);
    TokenList usable = {0};
    for (size_t i = 0; i < all.count; i++) {
        Token token = all.items[i];
        if (token.kind == TOKEN_STRING_HEAD || token.kind == TOKEN_STRING_MIDDLE ||
            token.kind == TOKEN_STRING_TAIL) {
            token.value.literal = empty_string();
        }
        if (token.kind != TOKEN_YYerror) {
            VECTOR_PUSH(&usable, token);
        }
    }
    return usable;
}

Module *parse_mending(const Source *source) {
    Mender mender = {.module = parse_module(source)};
    if (mender.module != NULL) {
        return mender.module;
    }
    mender.module = NEW(Module);
    mender.module->source = source;
    Token *token = usable_tokens(source).items;
    while (token != NULL && token->kind != TOKEN_YYEOF) {
        token = take_item(&mender, token);
    }
    return mender.module;
}
