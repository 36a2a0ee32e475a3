/* The stream of tokens between the lexer and the parser.
 *
 * It remembers the brackets that are open and the last few tokens. The lexer needs those to tell
 * one `[` or `}` from another, and a syntax error needs them to say what went wrong. */
#ifndef FANDC_SYNTAX_TOKENS_H
#define FANDC_SYNTAX_TOKENS_H

#include <stdbool.h>
#include <stddef.h>

#include "parser.h"
#include "support/source.h"
#include "support/vector.h"

/* TOKEN_YYerror stands for text that the lexer has already complained of. */
typedef enum yytokentype TokenKind;

enum {
    TOKEN_KIND_LIMIT = 96
};

typedef struct {
    bool has[TOKEN_KIND_LIMIT];
} TokenSet;

typedef struct Token {
    TokenKind kind;
    bool starts_line;
    Span span;
    YYSTYPE value;
} Token;

/* A bracket, a `case`, or the `\{` of an insertion into a string, whose kind is STRING_HEAD. */
typedef struct {
    TokenKind kind;
    Span span;
    Span line_first; /* the first token on its line */
    bool is_in_long_string;
    bool holds_members; /* of a trait */
} Opener;

typedef struct Derivation Derivation;

typedef struct {
    const Source *source;
    Derivation *derivation;   /* NULL unless one is being kept */
    const char *scanned_text; /* the lexer's copy */
    void *scanner;
    const Token *prepared; /* if not NULL, tokens come from here and not from the lexer */

    Token current;
    Token previous;
    Token before_previous;
    Token line_first;       /* the first token on the line of `current` */
    Token before_line;      /* the token before that one */
    Span item_start;        /* the first token of the current top-level item */
    VECTOR(Opener) openers; /* those around `current`, innermost last */

    /* The last opener to be closed from further left than its own line starts. If a closer turns
     * out to be missing, it is likely that this opener took one that was meant for another. */
    Span suspect;

    /* For each closer, how many of its openers were still open where parsing began again. */
    size_t abandoned[TOKEN_KIND_LIMIT];
    bool has_restarted;
    bool repeats_current;
    bool has_given_up; /* a limit has been passed, and the rest of the file is not read */
} TokenStream;

void tokens_start(TokenStream *tokens, const Source *source);
const Token *tokens_next(TokenStream *tokens);

/* Makes the current token the next one again, as the start of a top-level item. */
void tokens_restart(TokenStream *tokens);

/* The parser has taken the keyword at `span` for a label, so from here it is an ordinary name. */
Name tokens_make_label(TokenStream *tokens, Span span);

/* The innermost opener, or NULL. */
const Opener *tokens_enclosing(const TokenStream *tokens);

/* The insertion into a string that is being read, or NULL. */
const Opener *tokens_insertion(const TokenStream *tokens);

/* Whether a `}` at this point would end an insertion. */
bool tokens_insertion_is_closing(const TokenStream *tokens);

/* Whether the token being scanned follows the end of an expression with no space between. */
bool tokens_touches_expression(const TokenStream *tokens, Span span);

bool token_ends_expression(TokenKind kind);
bool token_starts_declaration(TokenKind kind);
bool token_is_keyword(TokenKind kind);
bool token_is_closer(TokenKind kind);
TokenKind token_closer_of(TokenKind opener);

/* These two are in grammar/lexer.l. */
void lexer_start(TokenStream *tokens);
void lexer_scan(TokenStream *tokens, Token *token);

#endif
