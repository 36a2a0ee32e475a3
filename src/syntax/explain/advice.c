/* A table of slips. The first row that fits the error gives the note. */
#include "syntax/explain/advice.h"

#include <string.h>

/* A condition that is left out holds always. */
typedef struct {
    TokenKind previous;
    TokenKind found;
    TokenKind expected; /* one of those that were */
    TokenKind inside;   /* the innermost opener */
    const char *text;   /* what the source has from the start of `found` */
    const char *advice;
} Slip;

static const char comments[] = "a comment starts with `--`, or goes between `{-` and `-}`";
static const char not_equal[] = "\"not equal\" is written `!=`";
static const char storing[] = "to store into a Ref, write `r := v`";
static const char operand[] = "as an argument, this needs parentheses around it";
static const char comparing[] = "to compare, write `==`";
static const char record_values[] = "a record is written `{x = 1}`, and its type `{x : Int}`";
static const char case_form[] = "matching is written `case e of | pattern -> result | ... end`";
static const char next_arm[] = "each arm after the first starts with `|`";
static const char trying[] = "to pass on the failure of a Result or an Option, write `let? x = e`";
static const char steps[] =
    "a `;` ends a member; to do several things in one, put them in parentheses: `(a; b)`";
static const char small_name[] = "the name of a value starts with a small letter";
static const char range[] = "for a range of numbers, use `list.range` or `for`";
static const char list_rest[] =
    "the rest of a list is written `first :: rest`, and `++` joins two lists";
static const char record_rest[] =
    "records are joined by `a ,, b` and updated by `r with {x = 1}`; a pattern or a type may just "
    "leave fields out";
static const char bounds[] =
    "a type variable has no bounds; for any record with an `x`, declare `R * {x : Int}` and use "
    "the type `R & {x : Int}`";
static const char no_space[] =
    "after a space, `[` starts a list; for type arguments remove the space, as in `f[Int]`";

static const Slip slips[] = {
    /* Operators */
    {.found = TOKEN_FUN,
     .text = "\\",
     .advice = "to drop a field or a member, write `t without x`; a function that is an argument "
               "needs parentheses around it"},
    {.previous = TOKEN_SLASH, .found = TOKEN_SLASH, .advice = comments},
    {.previous = TOKEN_SLASH, .found = TOKEN_STAR, .advice = comments},
    {.previous = TOKEN_OPEN_PAREN, .found = TOKEN_STAR, .advice = comments},
    {.previous = TOKEN_SEMICOLON, .found = TOKEN_SLASH, .advice = comments},
    {.previous = TOKEN_LESS, .found = TOKEN_GREATER, .advice = not_equal},
    {.previous = TOKEN_SLASH, .found = TOKEN_EQUALS, .advice = not_equal},
    {.previous = TOKEN_NOT_EQUAL, .found = TOKEN_EQUALS, .advice = not_equal},
    {.previous = TOKEN_EQUAL, .found = TOKEN_EQUALS, .advice = comparing},
    {.previous = TOKEN_PLUS, .found = TOKEN_EQUALS, .advice = storing},
    {.previous = TOKEN_MINUS, .found = TOKEN_EQUALS, .advice = storing},
    {.previous = TOKEN_STAR, .found = TOKEN_STAR, .advice = "std/math has `pow`"},
    {.previous = TOKEN_PLUS, .found = TOKEN_DOT, .advice = "`+` itself works on Doubles"},
    {.previous = TOKEN_STAR, .found = TOKEN_DOT, .advice = "`*` itself works on Doubles"},
    {.previous = TOKEN_COMMA, .found = TOKEN_COMMA, .advice = "a merge is `,,`, with no space"},
    {.found = TOKEN_AND, .expected = TOKEN_THEN, .advice = "\"and\" is written `&&`"},
    {.found = TOKEN_BAR, .expected = TOKEN_THEN, .advice = "\"or\" is written `||`"},
    {.found = TOKEN_AND,
     .expected = TOKEN_SEMICOLON,
     .advice =
         "`and` joins only the parts of `let rec`, `type rec` or `data`; for Bools, write `&&`"},
    {.previous = TOKEN_DOT,
     .found = TOKEN_INT,
     .advice = "take a tuple apart with a pattern, as in `let (a, b) = pair`, or `fst` and `snd`"},
    {.previous = TOKEN_DOT, .found = TOKEN_OPEN_SQUARE, .advice = "an array is indexed as `a.(i)`"},
    {.found = TOKEN_DOT,
     .expected = TOKEN_DOUBLE,
     .advice = "a Double has digits on both sides of its point, as in `0.5`"},

    /* Ranges and spreading */
    {.previous = TOKEN_INT, .found = TOKEN_DOTS, .advice = range},
    {.previous = TOKEN_STRING, .found = TOKEN_DOTS, .advice = "`++` joins strings"},
    {.text = "...", .inside = TOKEN_OPEN_SQUARE, .advice = list_rest},
    {.found = TOKEN_DOTS, .expected = TOKEN_PLUS, .advice = range},
    {.found = TOKEN_DOTS, .inside = TOKEN_OPEN_SQUARE, .advice = list_rest},
    {.found = TOKEN_DOTS, .inside = TOKEN_OPEN_BRACE, .advice = record_rest},
    {.previous = TOKEN_DOTS, .advice = record_rest},

    /* Bounds */
    {.previous = TOKEN_UPPER, .text = "<:", .advice = bounds},
    {.previous = TOKEN_UPPER, .text = ">:", .advice = bounds},
    {.previous = TOKEN_UPPER, .text = "extends ", .advice = bounds},
    {.previous = TOKEN_COLON,
     .found = TOKEN_OPEN_BRACE,
     .inside = TOKEN_TOUCHING_SQUARE,
     .advice = bounds},

    /* Lists, records and traits */
    {.found = TOKEN_ARROW, .inside = TOKEN_OPEN_SQUARE, .advice = no_space},
    {.found = TOKEN_AMPERSAND, .inside = TOKEN_OPEN_SQUARE, .advice = no_space},
    {.found = TOKEN_FORALL, .inside = TOKEN_OPEN_SQUARE, .advice = no_space},
    {.found = TOKEN_AMPERSAND,
     .advice = "`&` joins types; merge values with `,,`, and Bools with `&&`"},
    {.previous = TOKEN_TOUCHING_SQUARE,
     .expected = TOKEN_FORALL,
     .advice = "a `[` that touches an expression starts type arguments; put a space before a list, "
               "and index an array as `a.(i)`"},
    {.found = TOKEN_SEMICOLON,
     .expected = TOKEN_CLOSE_SQUARE,
     .advice = "the elements of a list are separated by `,`"},
    {.found = TOKEN_COMMA,
     .expected = TOKEN_SEMICOLON,
     .inside = TOKEN_OPEN_BRACE,
     .advice = "the members of a trait are separated by `;`"},
    {.found = TOKEN_SEMICOLON,
     .expected = TOKEN_COMMA,
     .inside = TOKEN_OPEN_BRACE,
     .advice = "the fields of a record are separated by `,`"},
    {.found = TOKEN_EQUALS,
     .expected = TOKEN_CLOSE_BRACE,
     .advice = "to compare, write `==`; or, if a new field starts here, a separator is missing"},
    {.found = TOKEN_EQUALS,
     .expected = TOKEN_COLON,
     .inside = TOKEN_OPEN_BRACE,
     .advice = record_values},
    {.found = TOKEN_CLOSE_BRACE, .expected = TOKEN_EQUALS, .advice = record_values},
    {.found = TOKEN_COMMA,
     .expected = TOKEN_EQUALS,
     .inside = TOKEN_OPEN_BRACE,
     .advice = record_values},
    {.previous = TOKEN_COLON,
     .found = TOKEN_INT,
     .inside = TOKEN_OPEN_BRACE,
     .advice = record_values},
    {.previous = TOKEN_COLON,
     .found = TOKEN_STRING,
     .inside = TOKEN_OPEN_BRACE,
     .advice = record_values},
    {.found = TOKEN_STRING, .expected = TOKEN_EQUALS, .inside = TOKEN_OPEN_BRACE, .advice = steps},
    {.found = TOKEN_SEMICOLON,
     .expected = TOKEN_EQUALS,
     .inside = TOKEN_OPEN_BRACE,
     .advice = steps},
    {.found = TOKEN_ASSIGN, .expected = TOKEN_EQUALS, .inside = TOKEN_OPEN_BRACE, .advice = steps},
    {.found = TOKEN_WITH,
     .expected = TOKEN_EQUALS,
     .advice = "an update is written `r with {x = 1}`"},
    {.previous = TOKEN_WITH, .advice = case_form},
    {.found = TOKEN_OPEN_BRACE,
     .expected = TOKEN_DOUBLE_ARROW,
     .advice = "a trait is written `trait [self : R] implements I inherits t => { members }`"},

    /* Conditions and cases */
    {.previous = TOKEN_SEMICOLON,
     .found = TOKEN_ELSE,
     .advice = "the `;` ends the `if`; remove it, or put the whole branch in parentheses"},
    {.found = TOKEN_DOUBLE_ARROW, .expected = TOKEN_ARROW, .advice = "write `->` here"},
    {.found = TOKEN_ARROW, .expected = TOKEN_END, .advice = next_arm},
    {.found = TOKEN_UNDERSCORE, .expected = TOKEN_END, .advice = next_arm},
    {.found = TOKEN_SEMICOLON,
     .expected = TOKEN_END,
     .advice = "add `end`; or, to do several things in one arm, put them in parentheses: `(a; b)`"},
    {.found = TOKEN_COLON, .expected = TOKEN_END, .advice = "here an annotation needs parentheses"},
    {.found = TOKEN_COMMA,
     .expected = TOKEN_OF,
     .advice = "to match several values, put them in parentheses: `case (a, b) of`"},
    {.found = TOKEN_COMMA,
     .expected = TOKEN_ARROW,
     .inside = TOKEN_CASE,
     .advice = "the pattern for a tuple has parentheses: `(p, q)`"},
    {.found = TOKEN_DOUBLE,
     .expected = TOKEN_CHAR,
     .advice = "a Double cannot be a pattern; use a guard, as in `x if x == 1.5`"},
    {.found = TOKEN_MINUS, .expected = TOKEN_ARROW, .inside = TOKEN_CASE, .advice = operand},

    /* Declarations and types */
    {.found = TOKEN_SEMICOLON,
     .expected = TOKEN_IN,
     .advice = "go on with `in`, or put the steps in "
               "parentheses: `(let x = 1; x)`"},
    {.found = TOKEN_IN,
     .expected = TOKEN_SEMICOLON,
     .advice = "`in` follows only `let`, `type` or `trait`"},
    {.found = TOKEN_EQUALS,
     .expected = TOKEN_SEMICOLON,
     .advice = "to compare write `==`, to store write `:=`, and to define start with `let`"},
    {.found = TOKEN_EQUALS, .expected = TOKEN_PLUS, .advice = comparing},
    {.found = TOKEN_EQUALS, .expected = TOKEN_COMMA, .advice = comparing},
    {.found = TOKEN_EQUALS, .expected = TOKEN_END, .advice = comparing},
    {.found = TOKEN_EQUALS, .expected = TOKEN_IN, .advice = comparing},
    {.previous = TOKEN_UPPER, .found = TOKEN_EQUALS, .expected = TOKEN_CHAR, .advice = small_name},
    {.previous = TOKEN_UPPER, .found = TOKEN_COLON, .expected = TOKEN_CHAR, .advice = small_name},
    {.previous = TOKEN_LET, .found = TOKEN_STAR, .advice = trying},
    {.previous = TOKEN_LET, .found = TOKEN_PLUS, .advice = trying},
    {.previous = TOKEN_LET, .found = TOKEN_BANG, .advice = trying},
    {.previous = TOKEN_LET, .found = TOKEN_PERCENT, .advice = trying},
    {.found = TOKEN_QUESTION,
     .text = "? :",
     .inside = TOKEN_OPEN_BRACE,
     .advice = "`l? : A` belongs in a type; a parameter gives a default, as in `{l : Int = 0}`"},
    {.found = TOKEN_QUESTION, .advice = trying},
    {.found = TOKEN_LOWER,
     .expected = TOKEN_UPPER,
     .advice = "the names of types, type variables and constructors start with a capital letter"},
    {.found = TOKEN_OPEN_SQUARE, .expected = TOKEN_FORALL, .advice = "a list's type is `List[A]`"},
    {.previous = TOKEN_UPPER,
     .found = TOKEN_UPPER,
     .advice = "the arguments of a type go in brackets, as in `List[Int]`"},
    {.previous = TOKEN_UPPER,
     .found = TOKEN_LESS,
     .advice = "the arguments of a type go in brackets, as in `List[Int]`"},
    {.previous = TOKEN_UPPER, .found = TOKEN_STAR, .advice = "a tuple's type is written `(A, B)`"},
    {.previous = TOKEN_UPPER,
     .found = TOKEN_OF,
     .advice = "a constructor's fields just follow it, as in `data Shape = Rect Int Int`"},
    {.found = TOKEN_BAR,
     .expected = TOKEN_SEMICOLON,
     .advice = "`|` separates the arms of a `case`, the constructors of a `data` declaration and "
               "the alternatives of a type; \"or\" is `||`"},
    {.found = TOKEN_DATA,
     .advice = "`data` is a keyword, and starts a declaration at the top level"},
    {.previous = TOKEN_FIX, .advice = "the name needs a type, as in `fix (f : Int -> Int) -> e`"},
    {.previous = TOKEN_IMPORT, .advice = "the file's name goes in quotes: `import \"std/list\"`"},
    {.previous = TOKEN_EXTERN,
     .advice = "a C function is declared as `extern \"cos\" cosine : Double -> Double`"},
    {.found = TOKEN_COMMA,
     .expected = TOKEN_CLOSE_PAREN,
     .advice = "each parameter has parentheses of its own: `(x : Int) (y : Int)`"},
    {.found = TOKEN_UNDERSCORE,
     .expected = TOKEN_DOUBLE,
     .advice = "`_` throws a value away, so it cannot be used as one"},

    /* Forms that reach to the right */
    {.found = TOKEN_FUN, .advice = operand},
    {.found = TOKEN_IF, .advice = operand},
    {.found = TOKEN_NEW, .advice = operand},
    {.found = TOKEN_BIG_LAMBDA, .advice = operand},
    {.found = TOKEN_LET, .expected = TOKEN_SEMICOLON, .advice = "a `;` may be missing before it"},
    {.found = TOKEN_ARROW,
     .expected = TOKEN_SEMICOLON,
     .advice = "a function is written `fun x -> e`"},
    {.found = TOKEN_DOUBLE_ARROW,
     .expected = TOKEN_SEMICOLON,
     .advice = "a function is written `fun x -> e`"},
};

_Static_assert(TOKEN_YYEOF == 0, "a condition that is left out reads as the end of the file");

static bool is_met(TokenKind condition, TokenKind actual) {
    return condition == TOKEN_YYEOF || condition == actual;
}

/* A keyword may be a label, so the parser reads some way into `{ let x = 1; x }`. */
static bool opens_like_a_block(const Opener *opener) {
    const char *text = opener->span.source->text + opener->span.end;
    text += strspn(text, " \t\n");
    size_t length = strspn(text, "abcdefghijklmnopqrstuvwxyz");
    bool is_starter = (length == 2 && strncmp(text, "if", length) == 0) ||
                      (length == 3 && strncmp(text, "let", length) == 0);
    return is_starter && text[length] == ' ' && strchr("=:", text[length + 1]) == NULL;
}

const char *advice_for(const TokenStream *tokens, const TokenSet *expected) {
    const char *text = tokens->current.span.source->text + tokens->current.span.start;
    const Opener *opener = tokens_enclosing(tokens);
    TokenKind inside = opener == NULL ? TOKEN_YYEOF : opener->kind;
    if (inside == TOKEN_OPEN_BRACE && !opener->holds_members && opens_like_a_block(opener)) {
        return "braces make a record; a block goes in parentheses: `(let x = 1; x + 1)`";
    }
    for (size_t i = 0; i < sizeof slips / sizeof *slips; i++) {
        const Slip *slip = &slips[i];
        if (is_met(slip->previous, tokens->previous.kind) &&
            is_met(slip->found, tokens->current.kind) && is_met(slip->inside, inside) &&
            (slip->text == NULL || strncmp(text, slip->text, strlen(slip->text)) == 0) &&
            (slip->expected == TOKEN_YYEOF || expected->has[slip->expected])) {
            return slip->advice;
        }
    }
    return NULL;
}
