/* Reading the emitter's C back, as far as to find its names and its string literals. */
#include <ctype.h>
#include <string.h>

#include "emit/foreign/foreign.h"
#include "emit/units/part.h"

const Symbol *stem_of(const char *name, size_t length) {
    size_t end = length;
    while (end > 0 && isdigit((unsigned char)name[end - 1])) {
        end--;
    }
    bool is_numbered = end < length && end > 1 && name[end - 1] == '_';
    return is_numbered ? symbol_intern(name, end - 1) : NULL;
}

static bool is_word_byte(char byte) {
    return isalnum((unsigned char)byte) || byte == '_';
}

static const char *end_of_quotation(const char *start) {
    const char *at = start + 1;
    while (*at != *start) {
        at += *at == '\\' ? 2 : 1;
    }
    return at + 1;
}

/* A comment is one token, and so is a #line. */
static const char *end_of_token(const char *at) {
    if (*at == '"' || *at == '\'') {
        return end_of_quotation(at);
    }
    if (*at == '#') {
        return at + strcspn(at, "\n");
    }
    if (at[0] == '/' && at[1] == '*') {
        return strstr(at, "*/") + 2;
    }
    const char *end = at + 1;
    while (is_word_byte(*at) && is_word_byte(*end)) {
        end++;
    }
    return end;
}

static CToken read_token(const Whole *whole, const char *at) {
    CToken token = {.start = at, .length = (size_t)(end_of_token(at) - at)};
    if (*at == '"') {
        token.kind = C_TOKEN_STRING;
    } else if (isalpha((unsigned char)*at)) {
        const Symbol *name = symbol_intern(at, token.length);
        const Symbol *stem = stem_of(at, token.length);
        token.part = table_get(&whole->named, name);
        if (token.part != NULL) {
            token.kind = C_TOKEN_PART;
        } else if (table_get(&whole->bridge_names, name) != NULL) {
            token.kind = C_TOKEN_BRIDGE;
        } else if (stem != NULL && table_get(&whole->emitter->name_counts, stem)) {
            token.kind = C_TOKEN_LOCAL;
        }
    }
    return token;
}

CTokens read_tokens(const Whole *whole, const char *text) {
    CTokens tokens = {0};
    while (*text != '\0') {
        CToken token = read_token(whole, text);
        if (tokens.count > 0 && token.kind == C_TOKEN_PLAIN &&
            VECTOR_LAST(&tokens).kind == C_TOKEN_PLAIN) {
            VECTOR_LAST(&tokens).length += token.length;
        } else {
            VECTOR_PUSH(&tokens, token);
        }
        text += token.length;
    }
    return tokens;
}

/* In a line of the bridge's prototypes, the name is what comes before the first ( or ; */
static void find_bridge_names(Whole *whole) {
    const char *line = text_string(&whole->emitter->bridge->prototypes);
    for (; *line != '\0'; line += strcspn(line, "\n") + 1) {
        const char *end = line + strcspn(line, "(;");
        const char *start = end;
        while (start > line && is_word_byte(start[-1])) {
            start--;
        }
        const Symbol *name = symbol_intern(start, (size_t)(end - start));
        table_put(&whole->bridge_names, name, name);
    }
}

static void note_use(Part *user, Part *used) {
    bool is_known = used->users.count > 0 && VECTOR_LAST(&used->users) == user;
    if (used != user && !is_known) {
        VECTOR_PUSH(&used->users, user);
        VECTOR_PUSH(&user->uses, used);
    }
}

void read_parts(Whole *whole) {
    find_bridge_names(whole);
    for (size_t i = 0; i < whole->parts.count; i++) {
        Part *part = whole->parts.items[i];
        part->tokens = read_tokens(whole, part->text);
        for (size_t j = 0; j < part->tokens.count; j++) {
            CToken token = part->tokens.items[j];
            if (token.kind == C_TOKEN_PART) {
                note_use(part, token.part);
            } else if (token.kind == C_TOKEN_BRIDGE) {
                part->needs_bridge = true;
            }
        }
    }
}

static void visit(Parts *order, Table *seen, Part *part) {
    if (table_get(seen, part) != NULL) {
        return;
    }
    table_put(seen, part, part);
    for (size_t i = 0; i < part->uses.count; i++) {
        visit(order, seen, part->uses.items[i]);
    }
    VECTOR_PUSH(order, part);
}

Parts parts_from_the_leaves(const Whole *whole) {
    Parts order = {0};
    visit(&order, &(Table){0}, whole->parts.items[0]);
    return order;
}
