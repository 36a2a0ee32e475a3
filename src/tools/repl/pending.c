/* The parser decides. But to parse a long entry again after each line would take quadratic time, so
 * the lines that plainly cannot end it are mostly passed over. */
#include "tools/repl/command.h"

#include <string.h>

#include "support/diagnostic.h"
#include "syntax/token_list.h"

enum {
    LONG_ENTRY = 64 /* lines */
};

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
    TokenKind kind = tokens_next(&tokens)->kind;
    for (; kind != TOKEN_YYEOF && kind != TOKEN_YYerror; kind = tokens_next(&tokens)->kind) {
        ending->depth = depth_after(kind, ending->depth);
    }
    diagnostics_retract(before);
    TokenKind last = tokens.previous.kind;
    bool could_end = token_ends_expression(last) || last == TOKEN_SEMICOLON;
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
