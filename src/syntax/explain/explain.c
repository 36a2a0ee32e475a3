/* Saying what the parser found and what it expected, in a programmer's words. */
#include "syntax/explain/explain.h"

#include <ctype.h>

#include "support/diagnostic.h"
#include "support/text.h"
#include "syntax/explain/advice.h"
#include "syntax/lexeme.h"

enum {
    LONGEST_QUOTED_TOKEN = 40
};

typedef struct {
    TokenKind kind;
    const char *words;
} Wording;

/* Each phrase is known by a token that it can start with and that no later one can. */
static const Wording phrases[] = {
    {TOKEN_DOUBLE, "an expression"}, {TOKEN_CHAR, "a pattern"},  {TOKEN_INT, "an integer"},
    {TOKEN_STRING, "a string"},      {TOKEN_QUESTION, "a name"},
};

/* Operators are left out: one may follow any expression, and is seldom what is missing. */
static const Wording punctuation[] = {
    {TOKEN_EQUALS, "`=`"},       {TOKEN_ARROW, "`->`"},      {TOKEN_DOUBLE_ARROW, "`=>`"},
    {TOKEN_THEN, "`then`"},      {TOKEN_OF, "`of`"},         {TOKEN_IN, "`in`"},
    {TOKEN_COLON, "`:`"},        {TOKEN_COMMA, "`,`"},       {TOKEN_SEMICOLON, "`;`"},
    {TOKEN_BAR, "`|`"},          {TOKEN_END, "`end`"},       {TOKEN_CLOSE_PAREN, "`)`"},
    {TOKEN_CLOSE_SQUARE, "`]`"}, {TOKEN_CLOSE_BRACE, "`}`"}, {TOKEN_STRING_TAIL, "`}`"},
};

typedef VECTOR(const char *) Alternatives;

static const char *quote(Span span) {
    int length = (int)(span.end - span.start);
    return format_string("`%.*s`", length, span.source->text + span.start);
}

static const char *describe_token(const Token *token) {
    switch (token->kind) {
    case TOKEN_YYEOF:
        return "the end of the file";
    case TOKEN_STRING:
        return "a string";
    case TOKEN_STRING_HEAD:
        return "a string with `\\{` in it";
    case TOKEN_STRING_MIDDLE:
    case TOKEN_STRING_TAIL:
        return "`}`";
    default:
        break;
    }
    if (token->span.end - token->span.start <= LONGEST_QUOTED_TOKEN) {
        return quote(token->span);
    }
    return token->kind == TOKEN_LOWER || token->kind == TOKEN_UPPER ? "a name" : "a number";
}

/* The kind of phrase that could have started here, or NULL. */
static const char *expected_phrase(const TokenSet *expected) {
    for (size_t i = 0; i < sizeof phrases / sizeof *phrases; i++) {
        if (expected->has[phrases[i].kind]) {
            return phrases[i].words;
        }
    }
    const bool *has = expected->has;
    if (has[TOKEN_UPPER] && has[TOKEN_TOP]) {
        return "a type";
    }
    if (has[TOKEN_UPPER] && has[TOKEN_LOWER]) {
        return has[TOKEN_OPEN_SQUARE] ? "a parameter" : "a name";
    }
    if (has[TOKEN_UPPER]) {
        return has[TOKEN_OPEN_PAREN] ? "a type variable" : "a capitalised name";
    }
    if (has[TOKEN_LOWER]) {
        return "a name";
    }
    if (has[TOKEN_LET]) {
        return "a declaration";
    }
    if (has[TOKEN_OPEN_BRACE]) {
        return "`{`";
    }
    return has[TOKEN_OPEN_PAREN] ? "`(`" : NULL;
}

static Alternatives list_expected(const TokenSet *expected) {
    Alternatives alternatives = {0};
    const char *phrase = expected_phrase(expected);
    if (phrase != NULL) {
        VECTOR_PUSH(&alternatives, phrase);
    }
    for (size_t i = 0; i < sizeof punctuation / sizeof *punctuation; i++) {
        if (expected->has[punctuation[i].kind]) {
            VECTOR_PUSH(&alternatives, punctuation[i].words);
        }
    }
    if (expected->has[TOKEN_DOT] && !expected->has[TOKEN_ARROW]) {
        VECTOR_PUSH(&alternatives, "`.`");
    }
    if (expected->has[TOKEN_STAR] && alternatives.count == 0) {
        VECTOR_PUSH(&alternatives, "`*`");
    }
    return alternatives;
}

static const char *describe_expected(const TokenSet *expected) {
    Alternatives alternatives = list_expected(expected);
    Text text = {0};
    for (size_t i = 0; i < alternatives.count; i++) {
        if (i > 0) {
            text_add(&text, i + 1 < alternatives.count ? ", " : " or ");
        }
        text_add(&text, alternatives.items[i]);
    }
    return text_string(&text);
}

/* The parser has finished the program by the time it finds that more follows, and then expects only
 * the end of the file. What would really have served is the next item, or the `;` before it. */
static TokenSet correct_expected(const TokenStream *tokens, const TokenSet *expected) {
    TokenSet corrected = *expected;
    if (expected->has[TOKEN_YYEOF]) {
        bool is_between_items = tokens->previous.kind == TOKEN_SEMICOLON;
        corrected.has[is_between_items ? TOKEN_DOUBLE : TOKEN_SEMICOLON] = true;
    }
    return corrected;
}

static Span just_after(Span span) {
    return (Span){span.source, span.end, span.end};
}

/* Slips that have a message of their own. Each function returns whether it recognised its slip. */

static bool explain_lone_token(const TokenStream *tokens) {
    const Token *found = &tokens->current;
    if (found->kind == TOKEN_SMALLEST_INT) {
        report_large_integer(found->span);
        return true;
    }
    if (found->kind == TOKEN_BOTTOM) {
        Diagnostic *error =
            report_error(CODE_SYNTAX, found->span, "`⊥` is allowed only as a whole constraint");
        diagnostic_note(error,
                        "`A * ⊥` means that A is unconstrained; the type with no values is Never");
        return true;
    }
    return false;
}

static bool explain_unopened(const TokenStream *tokens) {
    const Token *found = &tokens->current;
    bool is_alone =
        token_is_closer(found->kind) && tokens_enclosing(tokens) == NULL &&
        (token_ends_expression(tokens->previous.kind) || tokens->previous.kind == TOKEN_SEMICOLON);
    bool ends_failed_item =
        tokens->abandoned[found->kind] > 0 || (tokens->has_restarted && found->starts_line);
    if (is_alone && !ends_failed_item) {
        report_error(CODE_SYNTAX, found->span, "this %s has nothing to close",
                     describe_token(found));
    }
    return is_alone;
}

static bool explain_unclosed(const TokenStream *tokens) {
    const Opener *opener = tokens_enclosing(tokens);
    if (tokens->current.kind != TOKEN_YYEOF || opener == NULL) {
        return false;
    }
    const char *problem = opener->kind == TOKEN_CASE ? "has no `end`" : "is never closed";
    Diagnostic *error =
        report_error(CODE_SYNTAX, opener->span, "this %s %s", quote(opener->span), problem);
    if (tokens->suspect.start > opener->span.start) {
        diagnostic_label(error, tokens->suspect, "by the indentation, look here first");
    } else {
        diagnostic_label(error, tokens->current.span, "the file ends here");
    }
    return true;
}

static bool explain_chained_comparison(const TokenStream *tokens, const TokenSet *expected) {
    TokenKind found = tokens->current.kind;
    bool is_comparison = found == TOKEN_EQUAL || found == TOKEN_NOT_EQUAL || found == TOKEN_LESS ||
                         found == TOKEN_LESS_EQUAL || found == TOKEN_GREATER ||
                         found == TOKEN_GREATER_EQUAL;
    if (!is_comparison || !expected->has[TOKEN_PLUS]) {
        return false;
    }
    Diagnostic *error =
        report_error(CODE_SYNTAX, tokens->current.span, "comparisons cannot be chained");
    diagnostic_note(error, "join them with `&&`, as in `a < b && b < c`, or use parentheses");
    return true;
}

static bool is_keyword(const Token *token) {
    return token->kind != TOKEN_LOWER && token->span.start < token->span.end &&
           islower((unsigned char)token->span.source->text[token->span.start]);
}

/* Where a name is wanted, a keyword is either meant as one or shows that something was left out. */
static bool is_meant_as_name(const TokenStream *tokens) {
    const Token *found = &tokens->current;
    TokenKind previous = tokens->previous.kind;
    if (found->kind == TOKEN_IN || found->kind == TOKEN_IF) {
        return !token_ends_expression(previous);
    }
    if (found->kind == TOKEN_END) {
        const Opener *opener = tokens_enclosing(tokens);
        return opener == NULL || opener->kind != TOKEN_CASE;
    }
    return !found->starts_line || previous == TOKEN_OPEN_BRACE || previous == TOKEN_COMMA;
}

/* The keyword that seems to be meant as a name, or NULL. In `let rec = 1` it has been accepted. */
static const Token *misused_keyword(const TokenStream *tokens, const TokenSet *expected) {
    const Token *found = &tokens->current;
    const Token *previous = &tokens->previous;
    bool wants_name = expected->has[TOKEN_LOWER] && !expected->has[TOKEN_DOUBLE];
    if (wants_name && is_keyword(found) && is_meant_as_name(tokens)) {
        return found;
    }
    bool is_being_set = found->kind == TOKEN_EQUALS || found->kind == TOKEN_ASSIGN;
    bool reads_as_noun = previous->kind == TOKEN_REC || previous->kind == TOKEN_OVERRIDE ||
                         previous->kind == TOKEN_NEW || previous->kind == TOKEN_DATA;
    return is_being_set && reads_as_noun ? previous : NULL;
}

static bool explain_keyword(const TokenStream *tokens, const TokenSet *expected) {
    const Token *keyword = misused_keyword(tokens, expected);
    if (keyword == NULL) {
        return false;
    }
    report_error(CODE_SYNTAX, keyword->span, "%s is a keyword, so it cannot be a name",
                 quote(keyword->span));
    return true;
}

static bool expects_only_dot(const TokenSet *expected) {
    for (size_t kind = 0; kind < TOKEN_KIND_LIMIT; kind++) {
        if (expected->has[kind] != (kind == TOKEN_DOT)) {
            return false;
        }
    }
    return true;
}

/* Where a type may stand, a small name is read as that of a module, and only the next token fails.
 */
static bool explain_small_type(const TokenStream *tokens, const TokenSet *expected) {
    const Token *name = &tokens->previous;
    if (name->kind != TOKEN_LOWER || !expects_only_dot(expected)) {
        return false;
    }
    if (name->starts_line && token_ends_expression(tokens->before_previous.kind)) {
        Diagnostic *error = report_error(CODE_SYNTAX, name->span, "a `;` is missing before %s",
                                         describe_token(name));
        diagnostic_label(error, just_after(tokens->before_previous.span), "add `;` here");
        return true;
    }
    Diagnostic *error = report_error(CODE_SYNTAX, name->span, "expected a type, but found %s",
                                     describe_token(name));
    diagnostic_note(
        error, "the names of types, type variables and constructors start with a capital letter");
    return true;
}

static bool explain_missing_semicolon(const TokenStream *tokens, const TokenSet *expected) {
    const Token *found = &tokens->current;
    bool starts_item = token_starts_declaration(found->kind) || found->kind == TOKEN_LOWER ||
                       found->kind == TOKEN_IF || found->kind == TOKEN_OVERRIDE;
    if (!expected->has[TOKEN_SEMICOLON] || !found->starts_line || !starts_item) {
        return false;
    }
    Diagnostic *error =
        report_error(CODE_SYNTAX, found->span, "a `;` is missing before %s", describe_token(found));
    diagnostic_label(error, just_after(tokens->previous.span), "add `;` here");
    return true;
}

/* In `{a = f` and `b = 2}` on two lines, `f b` reads as an application, and the `=` is a surprise.
 */
static bool explain_missing_separator(const TokenStream *tokens, const TokenSet *expected) {
    const Opener *opener = tokens_enclosing(tokens);
    if (tokens->current.kind != TOKEN_EQUALS || !expected->has[TOKEN_CLOSE_BRACE] ||
        opener == NULL || opener->span.start > tokens->line_first.span.start ||
        tokens->line_first.kind != TOKEN_LOWER ||
        !token_ends_expression(tokens->before_line.kind)) {
        return false;
    }
    const char *separator = expected->has[TOKEN_SEMICOLON] ? "`;`" : "`,`";
    Diagnostic *error =
        report_error(CODE_SYNTAX, tokens->line_first.span, "a %s is missing before %s", separator,
                     describe_token(&tokens->line_first));
    diagnostic_label(error, just_after(tokens->before_line.span), "add %s here", separator);
    return true;
}

/* An opener is worth showing if what was found suggests that it should have been closed by now. */
static void label_opener(Diagnostic *error, const TokenStream *tokens, const TokenSet *expected) {
    const Opener *opener = tokens_enclosing(tokens);
    TokenKind found = tokens->current.kind;
    if (opener == NULL || !expected->has[token_closer_of(opener->kind)] ||
        (expected_phrase(expected) != NULL && !token_is_closer(found))) {
        return;
    }
    bool ends_phrase = token_is_closer(found) || token_starts_declaration(found) ||
                       found == TOKEN_SEMICOLON || found == TOKEN_COMMA || found == TOKEN_IN ||
                       found == TOKEN_THEN || found == TOKEN_ELSE || found == TOKEN_OF ||
                       found == TOKEN_BAR;
    if (ends_phrase) {
        diagnostic_label(error, opener->span, "this %s %s", quote(opener->span),
                         opener->kind == TOKEN_CASE ? "has no `end` yet" : "is still open");
    }
}

/* Of a piece of a string that follows an insertion, only the brace is to blame. */
static Span span_to_blame(const Token *token) {
    Span span = token->span;
    if (token->kind == TOKEN_STRING_MIDDLE || token->kind == TOKEN_STRING_TAIL) {
        span.end = span.start + 1;
    }
    return span;
}

void explain_syntax_error(const TokenStream *tokens, const TokenSet *expected, Span last_local) {
    TokenSet corrected = correct_expected(tokens, expected);
    expected = &corrected;
    if (explain_lone_token(tokens) || explain_small_type(tokens, expected) ||
        explain_keyword(tokens, expected) || explain_unopened(tokens) || explain_unclosed(tokens) ||
        explain_chained_comparison(tokens, expected) ||
        explain_missing_semicolon(tokens, expected) ||
        explain_missing_separator(tokens, expected)) {
        return;
    }
    Diagnostic *error =
        report_error(CODE_SYNTAX, span_to_blame(&tokens->current), "expected %s, but found %s",
                     describe_expected(expected), describe_token(&tokens->current));
    label_opener(error, tokens, expected);
    if (expected->has[TOKEN_IN]) {
        diagnostic_label(error, last_local, "this declaration is inside an expression");
    }
    const char *advice = advice_for(tokens, expected);
    if (advice != NULL) {
        diagnostic_note(error, "%s", advice);
    }
}
