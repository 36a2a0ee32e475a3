/* Fetching tokens, and keeping track of the brackets around them. */
#include "syntax/tokens.h"

#include "support/diagnostic.h"
#include "support/text.h"
#include "syntax/derivation.h"
#include "syntax/limits.h"
#include "syntax/long_string.h"

/* In a correct program a closer matches the innermost opener. After a slip it may match one
 * further out, but looking all the way out each time would be quadratic. */
enum {
    OPENERS_SEARCHED = 8
};

bool token_ends_expression(TokenKind kind) {
    switch (kind) {
    case TOKEN_LOWER:
    case TOKEN_UPPER:
    case TOKEN_INT:
    case TOKEN_SMALLEST_INT:
    case TOKEN_DOUBLE:
    case TOKEN_CHAR:
    case TOKEN_STRING:
    case TOKEN_TOP:
    case TOKEN_TO_STRING:
        return true;
    default:
        return token_is_closer(kind);
    }
}

bool token_starts_declaration(TokenKind kind) {
    return kind == TOKEN_LET || kind == TOKEN_TYPE || kind == TOKEN_TRAIT || kind == TOKEN_DATA ||
           kind == TOKEN_IMPORT || kind == TOKEN_EXTERN || kind == TOKEN_PRIVATE;
}

bool token_is_keyword(TokenKind kind) {
    return TOKEN_LET <= kind && kind <= TOKEN_EXTERN;
}

bool token_is_closer(TokenKind kind) {
    return kind == TOKEN_CLOSE_PAREN || kind == TOKEN_CLOSE_BRACE || kind == TOKEN_CLOSE_SQUARE ||
           kind == TOKEN_END || kind == TOKEN_STRING_TAIL;
}

/* TOKEN_YYUNDEF for a token that opens nothing. */
TokenKind token_closer_of(TokenKind opener) {
    switch (opener) {
    case TOKEN_OPEN_PAREN:
        return TOKEN_CLOSE_PAREN;
    case TOKEN_OPEN_BRACE:
        return TOKEN_CLOSE_BRACE;
    case TOKEN_OPEN_SQUARE:
    case TOKEN_TOUCHING_SQUARE:
        return TOKEN_CLOSE_SQUARE;
    case TOKEN_CASE:
        return TOKEN_END;
    case TOKEN_STRING_HEAD:
        return TOKEN_STRING_TAIL;
    default:
        return TOKEN_YYUNDEF;
    }
}

/* The innermost opener that either of two tokens would close, or NULL. */
static const Opener *find_opener(const TokenStream *tokens, TokenKind closer, TokenKind other) {
    for (size_t i = 1; i <= tokens->openers.count && i <= OPENERS_SEARCHED; i++) {
        const Opener *opener = &tokens->openers.items[tokens->openers.count - i];
        TokenKind wanted = token_closer_of(opener->kind);
        if (wanted == closer || wanted == other) {
            return opener;
        }
    }
    return NULL;
}

const Opener *tokens_enclosing(const TokenStream *tokens) {
    return tokens->openers.count == 0 ? NULL : &VECTOR_LAST(&tokens->openers);
}

const Opener *tokens_insertion(const TokenStream *tokens) {
    return find_opener(tokens, TOKEN_STRING_TAIL, TOKEN_STRING_TAIL);
}

bool tokens_insertion_is_closing(const TokenStream *tokens) {
    const Opener *opener = find_opener(tokens, TOKEN_STRING_TAIL, TOKEN_CLOSE_BRACE);
    return opener != NULL && opener->kind == TOKEN_STRING_HEAD;
}

bool tokens_touches_expression(const TokenStream *tokens, Span span) {
    return tokens->previous.span.end == span.start && token_ends_expression(tokens->previous.kind);
}

static uint32_t indentation(Span first_on_line) {
    return first_on_line.start - span_line(first_on_line).start;
}

static void close_opener(TokenStream *tokens, TokenKind closer) {
    const Opener *opener = find_opener(tokens, closer, closer);
    if (opener != NULL) {
        const Token *token = &tokens->current;
        if (token->starts_line && indentation(token->span) < indentation(opener->line_first)) {
            tokens->suspect = opener->span;
        }
        tokens->openers.count = (size_t)(opener - tokens->openers.items);
    } else if (tokens->abandoned[closer] > 0) {
        tokens->abandoned[closer]--;
    }
}

static void push_opener(TokenStream *tokens, TokenKind kind, Span span) {
    if (kind == TOKEN_STRING_HEAD) {
        span.start = span.end - 2; /* just the \{ */
    }
    if (tokens->openers.count == NESTING_LIMIT) {
        report_too_nested(span);
        tokens->has_given_up = true;
    }
    Opener opener = {.kind = kind, .span = span, .line_first = tokens->line_first.span};
    opener.is_in_long_string =
        kind == TOKEN_STRING_HEAD && is_unread(tokens->current.value.literal);
    opener.holds_members = tokens->previous.kind == TOKEN_DOUBLE_ARROW;
    VECTOR_PUSH(&tokens->openers, opener);
}

/* A token opens or closes only once the parser has accepted it and asks for the next. */
static void pass_current(TokenStream *tokens) {
    const Token *token = &tokens->current;
    if (token_is_closer(token->kind)) {
        close_opener(tokens, token->kind);
    } else if (token->kind == TOKEN_STRING_MIDDLE) {
        close_opener(tokens, TOKEN_STRING_TAIL);
        push_opener(tokens, TOKEN_STRING_HEAD, token->span);
    } else if (token_closer_of(token->kind) != TOKEN_YYUNDEF) {
        push_opener(tokens, token->kind, token->span);
    }
    tokens->before_previous = tokens->previous;
    tokens->previous = *token;
}

const Token *tokens_next(TokenStream *tokens) {
    Token *token = &tokens->current;
    if (tokens->repeats_current) {
        tokens->repeats_current = false;
        return token;
    }
    pass_current(tokens);
    if (tokens->has_given_up) {
        token->kind = TOKEN_YYerror;
        return token;
    }
    token->starts_line = token->span.end == 0;
    if (tokens->prepared != NULL) {
        *token = *tokens->prepared++;
    } else {
        lexer_scan(tokens, token);
    }
    if (token->kind == TOKEN_YYEOF) {
        token->span.start = token->span.end = tokens->previous.span.end;
    }
    if (token->starts_line) {
        tokens->line_first = *token;
        tokens->before_line = tokens->previous;
    }
    if (tokens->previous.kind == TOKEN_SEMICOLON && tokens->openers.count == 0) {
        tokens->item_start = token->span;
    }
    if (tokens->derivation != NULL) {
        VECTOR_PUSH(&tokens->derivation->tokens, *token);
    }
    return token;
}

static void make_name(Token *token, Name name) {
    if (token->span.start == name.span.start && token->span.end == name.span.end) {
        token->kind = TOKEN_LOWER;
        token->value.name = name;
    }
}

/* The parser may have looked at the token after it, but not if it is `case` or `end`. */
Name tokens_make_label(TokenStream *tokens, Span span) {
    const char *text = span.source->text + span.start;
    Name name = {symbol_of(format_string("%.*s", (int)(span.end - span.start), text)), span};
    if (*text < 'a' || *text > 'z') {
        report_error(CODE_SYNTAX, span, "`%s` cannot be a label", name.symbol->text);
    }
    make_name(&tokens->current, name);
    make_name(&tokens->previous, name);
    make_name(&tokens->line_first, name);
    for (size_t back = 1; tokens->derivation != NULL && back <= 2; back++) {
        make_name(&tokens->derivation->tokens.items[tokens->derivation->tokens.count - back], name);
    }
    return name;
}

void tokens_start(TokenStream *tokens, const Source *source) {
    /* A file starts as if after the end of an item. */
    *tokens = (TokenStream){.source = source};
    tokens->current = (Token){.kind = TOKEN_SEMICOLON, .span = {.source = source}};
    lexer_start(tokens);
}

void tokens_restart(TokenStream *tokens) {
    for (; tokens->openers.count > 0; tokens->openers.count--) {
        tokens->abandoned[token_closer_of(VECTOR_LAST(&tokens->openers).kind)]++;
    }
    tokens->item_start = tokens->current.span;
    tokens->has_restarted = true;
    tokens->repeats_current = true;
}
