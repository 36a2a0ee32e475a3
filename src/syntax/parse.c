/* Running the parser, and starting it again after an error.
 *
 * A fresh start is made only where a top-level item very likely begins, going by the brackets and
 * the indentation, so that one slip gives one message. */
#include "syntax/parse.h"

#include <string.h>

#include "support/diagnostic.h"
#include "support/memory.h"
#include "syntax/limits.h"
#include "syntax/parser_state.h"

static bool can_start_item(TokenKind kind) {
    switch (kind) {
    case TOKEN_FUN:
    case TOKEN_BIG_LAMBDA:
    case TOKEN_FIX:
    case TOKEN_IF:
    case TOKEN_NEW:
    case TOKEN_MINUS:
    case TOKEN_BANG:
    case TOKEN_YYerror:
        return true;
    default:
        return token_starts_declaration(kind) || token_closer_of(kind) != TOKEN_YYUNDEF ||
               (token_ends_expression(kind) && !token_is_closer(kind));
    }
}

static bool is_unindented(const Token *token, Span failed_item) {
    return token->starts_line &&
           span_position(token->span).column <= span_position(failed_item).column;
}

static bool is_at_new_item(const TokenStream *tokens, Span failed_item) {
    const Token *token = &tokens->current;
    TokenKind previous = tokens->previous.kind;
    if (tokens->has_given_up || token->span.start <= failed_item.start ||
        !can_start_item(token->kind)) {
        return false;
    }
    if (previous == TOKEN_SEMICOLON) {
        return tokens->openers.count == 0 || is_unindented(token, failed_item);
    }
    bool could_be_finished =
        token_ends_expression(previous) || previous == TOKEN_IN || previous == TOKEN_YYerror;
    return could_be_finished && token_starts_declaration(token->kind) &&
           is_unindented(token, failed_item);
}

/* False if there is no later item. What the lexer says of the skipped text is taken back. */
static bool skip_to_next_item(TokenStream *tokens) {
    DiagnosticCount before = diagnostics_count();
    Span failed_item = tokens->item_start;
    while (!is_at_new_item(tokens, failed_item)) {
        diagnostics_retract(before);
        if (tokens->current.kind == TOKEN_YYEOF || tokens->has_given_up) {
            return false;
        }
        tokens_next(tokens);
    }
    tokens_restart(tokens);
    return true;
}

/* Messages about the "text" of a binary file would only hide the cause, so they are replaced. */
static void blame_zero_byte(const Source *source, DiagnosticCount before) {
    const char *zero = memchr(source->text, '\0', source->length);
    if (zero == NULL) {
        return;
    }
    diagnostics_retract(before);
    uint32_t offset = (uint32_t)(zero - source->text);
    Diagnostic *error = report_error(CODE_ENCODING, (Span){source, offset, offset + 1},
                                     "this looks like a binary file: it holds a zero byte");
    diagnostic_note(error, "if it is UTF-32, or UTF-16 with no byte-order mark, save it as UTF-8");
}

static void refuse_top_level_tries(Items items) {
    for (size_t i = 0; i < items.count; i++) {
        if (items.items[i]->kind == ITEM_LET_TRY) {
            Diagnostic *error = report_error(CODE_SYNTAX, items.items[i]->span,
                                             "`let?` is not allowed at the top level of a file");
            diagnostic_note(error, "put it in parentheses with the items that depend on it, and "
                                   "look at their result with `case`");
        } else if (items.items[i]->kind == ITEM_LET_ARROW) {
            Diagnostic *error =
                report_error(CODE_SYNTAX, items.items[i]->span,
                             "`let ... <-` is not allowed at the top level of a file");
            diagnostic_note(error, "put it in parentheses with the items that depend on it");
        }
    }
}

static size_t errors_since(DiagnosticCount before) {
    return diagnostics_count().errors - before.errors;
}

static Parser *parser_for(const Source *source) {
    Parser *parser = NEW(Parser);
    tokens_start(&parser->tokens, source);
    return parser;
}

static Module *parse(Parser *parser) {
    const Source *source = parser->tokens.source;
    DiagnosticCount before = diagnostics_count();
    while (yyparse(parser) != 0) {
        if (errors_since(before) > DIAGNOSTICS_SHOWN_LIMIT || !skip_to_next_item(&parser->tokens)) {
            break;
        }
    }
    refuse_top_level_tries(parser->items);
    if (errors_since(before) > 0) {
        blame_zero_byte(source, before);
        return NULL;
    }
    if (!limits_are_kept(parser->items)) {
        return NULL;
    }
    Module *module = NEW(Module);
    *module = (Module){.source = source, .items = parser->items};
    return module;
}

Module *parse_module(const Source *source) {
    return parse(parser_for(source));
}

const Derivation *parse_derivation(const Source *source) {
    Parser *parser = parser_for(source);
    parser->tokens.derivation = NEW(Derivation);
    return parse(parser) == NULL ? NULL : parser->tokens.derivation;
}

/* It is read as that of the annotation in `⊤ : type`. */
const TypeSyntax *parse_type(const Token *tokens, size_t count, Span end) {
    Span start = {end.source, 0, 0};
    VECTOR(Token) prepared = {0};
    VECTOR_PUSH(&prepared, ((Token){.kind = TOKEN_TOP, .span = start}));
    VECTOR_PUSH(&prepared, ((Token){.kind = TOKEN_COLON, .span = start}));
    for (size_t i = 0; i < count; i++) {
        VECTOR_PUSH(&prepared, tokens[i]);
    }
    VECTOR_PUSH(&prepared, ((Token){.kind = TOKEN_YYEOF, .span = end}));
    Parser *parser = parser_for(end.source);
    parser->tokens.prepared = prepared.items;
    const Module *module = parse(parser);
    if (module == NULL) {
        return NULL;
    }
    const Expression *annotated = module->items.items[0]->expression;
    if (module->items.count > 1 || annotated->typed.subject->kind == EXPRESSION_ANNOTATED) {
        report_error(CODE_SYNTAX, span_join(tokens[0].span, tokens[count - 1].span),
                     "expected just one type");
        return NULL;
    }
    return annotated->typed.type;
}

/* Only an open comment or long string makes a stray token of the last line feed. */
Ending parse_ending(const Source *source) {
    DiagnosticCount before = diagnostics_count();
    Parser *parser = parser_for(source);
    bool has_failed = yyparse(parser) != 0;
    diagnostics_retract(before);
    const Token *last = &parser->tokens.current;
    Ending ending = {ENDING_FINAL, parser->tokens.openers.count};
    if (has_failed && last->kind == TOKEN_YYEOF) {
        ending.kind =
            tokens_insertion(&parser->tokens) == NULL ? ENDING_EARLY : ENDING_IN_INSERTION;
    } else if (last->kind == TOKEN_YYerror && last->span.end == source->length) {
        ending.kind = ENDING_IN_TEXT;
    }
    return ending;
}
