/* The parser decides. But to parse a long entry again after each line would take quadratic time, so
 * the lines that plainly cannot end it are mostly passed over. */
#include "tools/repl/command.h"

#include <string.h>

#include "support/diagnostic.h"
#include "syntax/token_list.h"

enum {
    LONG_ENTRY = 64 /* lines */
};

/* Reads a line, and returns the kind of its last token. `case` and `end` may be labels, so the
 * depth errs on the low side, which costs only a parse: a `case` counts once its `of` is seen. */
static TokenKind follow_depth(TokenStream *tokens, size_t *depth) {
    bool awaits_of = false;
    TokenKind kind = tokens_next(tokens)->kind;
    for (; kind != TOKEN_YYEOF && kind != TOKEN_YYerror; kind = tokens_next(tokens)->kind) {
        *depth = depth_after(kind, *depth);
        if (kind == TOKEN_CASE) {
            awaits_of = true;
        } else if (kind == TOKEN_OF && awaits_of && token_ends_expression(tokens->previous.kind)) {
            awaits_of = false;
            ++*depth;
        } else if (kind == TOKEN_END && *depth > 0) {
            --*depth;
        }
    }
    return kind;
}

/* A keyword may be a label, unless it follows an expression. */
static bool could_end_entry(TokenKind before, TokenKind last) {
    return token_ends_expression(last) || last == TOKEN_SEMICOLON ||
           (token_is_keyword(last) && !token_ends_expression(before));
}

/* Brings `ending` up to date from the tokens of the line alone. False if they are not enough. */
static bool goes_on(Ending *ending, Text line) {
    if (ending->kind == ENDING_IN_TEXT) {
        const char *text = text_string(&line);
        return strlen(text) == line.length && strstr(text, "\"\"\"") == NULL &&
               strstr(text, "-}") == NULL;
    }
    DiagnosticCount before = diagnostics_count();
    TokenStream tokens;
    tokens_start(&tokens, source_from_bytes("", text_string(&line), line.length));
    TokenKind kind = follow_depth(&tokens, &ending->depth);
    diagnostics_retract(before);
    bool could_end = could_end_entry(tokens.before_previous.kind, tokens.previous.kind);
    return ending->kind == ENDING_EARLY && kind == TOKEN_YYEOF &&
           tokens_insertion(&tokens) == NULL && (ending->depth > 0 || !could_end);
}

/* Parsing at each power of two still finds an error that would otherwise swallow all the input. */
bool pending_add(Pending *entry, Text line) {
    text_add_bytes(&entry->text, text_string(&line), line.length);
    size_t count = ++entry->line_count;
    bool is_due = count < LONG_ENTRY || (count & (count - 1)) == 0;
    if (is_due || !goes_on(&entry->ending, line)) {
        entry->ending = command_ending(text_string(&entry->text), entry->text.length);
    }
    return entry->ending.kind == ENDING_FINAL;
}
