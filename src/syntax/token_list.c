/* Running the lexer over a whole file, and finding a place among its tokens. */
#include "syntax/token_list.h"

#include "support/diagnostic.h"
#include "support/memory.h"
#include "support/table.h"

static TokenList scan_all(const Source *source) {
    DiagnosticCount before = diagnostics_count();
    TokenStream stream;
    tokens_start(&stream, source);
    TokenList list = {0};
    while (tokens_next(&stream)->kind != TOKEN_YYEOF && !stream.has_given_up) {
        VECTOR_PUSH(&list, stream.current);
    }
    uint32_t end = (uint32_t)source->length;
    VECTOR_PUSH(&list, ((Token){.kind = TOKEN_YYEOF, .span = {source, end, end}}));
    diagnostics_retract(before);
    return list;
}

TokenList token_list(const Source *source) {
    static Table lists;
    if (table_get(&lists, source) == NULL) {
        TokenList list = scan_all(source);
        table_put(&lists, source, memory_copy(&list, sizeof list));
    }
    return *(const TokenList *)table_get(&lists, source);
}

const Token *token_from(const Source *source, uint32_t offset) {
    TokenList list = token_list(source);
    size_t low = 0;
    size_t high = list.count - 1;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (list.items[middle].span.end > offset) {
            high = middle;
        } else {
            low = middle + 1;
        }
    }
    return &list.items[low];
}

const Token *token_before(const Token *token) {
    return token == token_list(token->span.source).items ? NULL : token - 1;
}

static bool is_name_at(const Token *token, uint32_t offset) {
    if (token == NULL || offset < token->span.start || token->span.end < offset) {
        return false;
    }
    char first = token->span.source->text[token->span.start]; /* `λ` is a keyword too */
    return token->kind == TOKEN_LOWER || token->kind == TOKEN_UPPER ||
           (token_is_keyword(token->kind) && 'a' <= first && first <= 'z');
}

const Token *name_token_at(const Source *source, uint32_t offset) {
    const Token *token = token_from(source, offset);
    if (is_name_at(token, offset)) {
        return token;
    }
    return is_name_at(token_before(token), offset) ? token - 1 : NULL;
}

size_t depth_after(TokenKind kind, size_t depth) {
    if (kind == TOKEN_CASE || kind == TOKEN_END) {
        return depth;
    }
    if (token_closer_of(kind) != TOKEN_YYUNDEF) {
        return depth + 1;
    }
    return token_is_closer(kind) && depth > 0 ? depth - 1 : depth;
}
