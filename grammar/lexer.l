/* The tokens of F&*. syntax/lexeme.c works out the values of literals, and syntax/explain/stray.c
 * says what is wrong with text that is no token. */

%option reentrant full 8bit batch never-interactive nodefault warn
%option noyywrap noinput nounput noyyalloc noyyrealloc noyyfree
%option extra-type="TokenStream *"

%top{
#include "syntax/tokens.h"
}

%{
#include "support/fatal.h"
#include "support/memory.h"
#include "syntax/explain/stray.h"
#include "syntax/lexeme.h"
#include "syntax/long_string.h"

#define YY_DECL static TokenKind scan(Token *token, yyscan_t yyscanner)

#define YY_USER_ACTION                                                                             \
    token->span.start = (uint32_t)(yytext - yyextra->scanned_text);                                \
    token->span.end = token->span.start + (uint32_t)yyleng;
%}

%x COMMENT RESUMED_STRING LONG_STRING

name_rest   [A-Za-z0-9_']*
    /* α to ω, without λ */
greek       \xCE[\xB1-\xBA\xBC-\xBF]|\xCF[\x80-\x89]
    /* U+00A0, U+2000 to U+200A, U+202F, U+205F, U+3000 and U+FEFF */
wide_space  \xC2\xA0|\xE2\x80[\x80-\x8A\xAF]|\xE2\x81\x9F|\xE3\x80\x80|\xEF\xBB\xBF

digits      [0-9][0-9_]*
exponent    [eE][+-]?{digits}
integer     {digits}|0[xX][0-9A-Fa-f][0-9A-Fa-f_]*
double      {digits}("."{digits}{exponent}?|{exponent})

text        ([^"\\\n]|\\[^{\n])*

%%

%{
    Span comment_opener = {0};
    size_t comment_depth = 0;
    Span long_opener = {0}; /* the quotes, or the brace after an insertion */
%}

([ \t\f\v]|{wide_space})+   ;
\n[ \t\n]*                  token->starts_line = true;
"--".*                      ;
"#!".*                      {
                                if (token->span.start > 0) {
                                    return stray_character(token);
                                }
                            }

"{-"                        {
                                comment_opener = token->span;
                                comment_depth = 1;
                                BEGIN(COMMENT);
                            }
<COMMENT>{
    "{-"                    comment_depth++;
    "-}"                    {
                                if (--comment_depth == 0) {
                                    BEGIN(INITIAL);
                                }
                            }
    \n                      token->starts_line = true;
    [^-{\n]+|.              ;
    <<EOF>>                 {
                                BEGIN(INITIAL);
                                return stray_open_comment(comment_opener);
                            }
}

"let"                       return TOKEN_LET;
"rec"                       return TOKEN_REC;
"and"                       return TOKEN_AND;
"in"                        return TOKEN_IN;
"type"                      return TOKEN_TYPE;
"data"                      return TOKEN_DATA;
"fun"|"\\"|"λ"              return TOKEN_FUN;
"fix"                       return TOKEN_FIX;
"forall"|"∀"                return TOKEN_FORALL;
"if"                        return TOKEN_IF;
"then"                      return TOKEN_THEN;
"else"                      return TOKEN_ELSE;
"case"                      return TOKEN_CASE;
"of"                        return TOKEN_OF;
"end"                       return TOKEN_END;
"with"                      return TOKEN_WITH;
"without"                   return TOKEN_WITHOUT;
"trait"                     return TOKEN_TRAIT;
"implements"                return TOKEN_IMPLEMENTS;
"inherits"                  return TOKEN_INHERITS;
"override"                  return TOKEN_OVERRIDE;
"new"                       return TOKEN_NEW;
"import"                    return TOKEN_IMPORT;
"as"                        return TOKEN_AS;
"private"                   return TOKEN_PRIVATE;
"extern"                    return TOKEN_EXTERN;

"_"                         return TOKEN_UNDERSCORE;
[a-z_]{name_rest}           return lexeme_name(token, TOKEN_LOWER);
([A-Z]|{greek}){name_rest}  return lexeme_name(token, TOKEN_UPPER);

{integer}                   return lexeme_integer(token);
{double}                    return lexeme_double(token);
({integer}|{double})[A-Za-z]{name_rest} return stray_number(token);
'([^'\\\n]|\\.){0,24}'      return lexeme_character(token);

\"\"\"[ \t]*/\n             {
                                long_opener = token->span;
                                BEGIN(LONG_STRING);
                            }
<LONG_STRING>{
    \n[ \t]*\"\"\"          BEGIN(INITIAL); return lexeme_long_string(token, long_opener, true);
    "\\{"                   BEGIN(INITIAL); return lexeme_long_string(token, long_opener, false);
    [^\\\n]+|\\[^{\n]|\\|\n ;
    <<EOF>>                 BEGIN(INITIAL); return stray_open_long_string(long_opener);
}

\"{text}\"                  return lexeme_string(token, TOKEN_STRING);
\"{text}"\\{"               return lexeme_string(token, TOKEN_STRING_HEAD);
\"{text}\\?                 return stray_open_string(token, tokens_insertion(yyextra));
"}"                         {
                                if (!tokens_insertion_is_closing(yyextra)) {
                                    return TOKEN_CLOSE_BRACE;
                                }
                                if (tokens_insertion(yyextra)->is_in_long_string) {
                                    long_opener = token->span;
                                    BEGIN(LONG_STRING);
                                } else {
                                    yyless(0);
                                    BEGIN(RESUMED_STRING);
                                }
                            }
<RESUMED_STRING>{
    "}"{text}\"             BEGIN(INITIAL); return lexeme_string(token, TOKEN_STRING_TAIL);
    "}"{text}"\\{"          BEGIN(INITIAL); return lexeme_string(token, TOKEN_STRING_MIDDLE);
    "}"{text}\\?|[^}]       BEGIN(INITIAL); return stray_open_string(token, NULL);
}

"("                         return TOKEN_OPEN_PAREN;
")"                         return TOKEN_CLOSE_PAREN;
"{"                         return TOKEN_OPEN_BRACE;
"["                         {
                                bool touches = tokens_touches_expression(yyextra, token->span);
                                return touches ? TOKEN_TOUCHING_SQUARE : TOKEN_OPEN_SQUARE;
                            }
"]"                         return TOKEN_CLOSE_SQUARE;
","                         return TOKEN_COMMA;
";"                         return TOKEN_SEMICOLON;
":"                         return TOKEN_COLON;
"."                         return TOKEN_DOT;
".."                        return TOKEN_DOTS;
"?"                         return TOKEN_QUESTION;
"="                         return TOKEN_EQUALS;
"|"                         return TOKEN_BAR;
"!"                         return TOKEN_BANG;
"->"|"→"                    return TOKEN_ARROW;
"=>"|"⇒"                    return TOKEN_DOUBLE_ARROW;
"&"|"∩"                     return TOKEN_AMPERSAND;
"/\\"|"Λ"                   return TOKEN_BIG_LAMBDA;
"⊤"                         return TOKEN_TOP;
"⊥"                         return TOKEN_BOTTOM;
".toString()"               return TOKEN_TO_STRING;

":="                        return TOKEN_ASSIGN;
",,"                        return TOKEN_MERGE;
"||"                        return TOKEN_LOGICAL_OR;
"&&"                        return TOKEN_LOGICAL_AND;
"=="                        return TOKEN_EQUAL;
"!="                        return TOKEN_NOT_EQUAL;
"<"                         return TOKEN_LESS;
"<="                        return TOKEN_LESS_EQUAL;
">"                         return TOKEN_GREATER;
">="                        return TOKEN_GREATER_EQUAL;
"::"                        return TOKEN_CONS;
"++"                        return TOKEN_CONCATENATE;
"+"                         return TOKEN_PLUS;
"-"                         return TOKEN_MINUS;
"*"                         return TOKEN_STAR;
"/"                         return TOKEN_SLASH;
"%"                         return TOKEN_PERCENT;
"|>"                        return TOKEN_PIPE;
"^"                         return TOKEN_CARET;

[\xC0-\xF7][\x80-\xBF]{0,3}|.   return stray_character(token);
<<EOF>>                     return TOKEN_YYEOF;

%%

void lexer_start(TokenStream *tokens) {
    /* Flex writes to its buffer, wants two zero bytes at the end, and slows down at any other. No
     * token starts with either byte, and the values of literals are read from the source itself. */
    const Source *source = tokens->source;
    char *text = memory_allocate(source->length + 2);
    memcpy(text, source->text, source->length);
    for (char *zero = strchr(text, '\0'); zero < text + source->length; zero = strchr(zero, '\0')) {
        *zero = '\1';
    }
    tokens->scanned_text = text;
    if (yylex_init_extra(tokens, &tokens->scanner) != 0) {
        fatal_fault("the lexer could not start");
    }
    yy_scan_buffer(text, source->length + 2, tokens->scanner);
}

void lexer_scan(TokenStream *tokens, Token *token) {
    token->kind = scan(token, tokens->scanner);
}

void *yyalloc(yy_size_t size, yyscan_t scanner) {
    (void)scanner;
    return memory_allocate(size);
}

/* Flex grows only a buffer that it fills itself, or a stack of several buffers. */
void *yyrealloc(void *old, yy_size_t size, yyscan_t scanner) {
    (void)old;
    (void)scanner;
    fatal_fault("the lexer asked to grow a buffer to %zu bytes", size);
}

void yyfree(void *old, yyscan_t scanner) {
    (void)old;
    (void)scanner;
}
