/* The grammar of F&*. Its actions only build the tree, with the functions of syntax/build.h.
 *
 * The parser stops at the first error. syntax/explain/ words the message, and syntax/parse.c
 * starts the parser again at the next top-level item. */

%require "3.6"
%expect 0

%define api.pure full
%define api.location.type {Span}
%define api.token.prefix {TOKEN_}
%define api.token.raw
%define parse.error custom
%locations
%param {Parser *parser}

/* Bison counts errors, and some C compilers warn that nothing reads the count. */
%initial-action { (void)yynerrs; }

%code requires {
#include "syntax/syntax.h"

typedef struct Parser Parser;

/* Lambdas that still lack their bodies: what parameters are until the body has been read. */
typedef VECTOR(Expression *) Binders;

/* The name of a type or a constructor, perhaps after that of its module. */
typedef struct {
    Name module;
    Name name;
} QualifiedName;

/* What follows the pattern in `let p : T <- f`. */
typedef struct {
    const TypeSyntax *annotation; /* or NULL */
    const Expression *function;
} ArrowDefinition;
}

%code {
#include <string.h>

#include "support/memory.h"
#include "syntax/build.h"
#include "syntax/explain/explain.h"
#include "syntax/limits.h"
#include "syntax/parser_state.h"

#define YYMALLOC memory_allocate
#define YYFREE(stack) ((void)(stack))
#define YYMAXDEPTH PARSER_STACK_LIMIT

/* Bison runs this at every reduction, when yyr1[yyn] is the symbol on the left of the rule. */
#define YYLLOC_DEFAULT(whole, parts, count)                                                        \
    do {                                                                                           \
        (whole) = span_of_rule(&YYRHSLOC(parts, 0), count);                                        \
        const char *rule = yysymbol_name((yysymbol_kind_t)yyr1[yyn]);                              \
        parser_note_reduction(parser, (Reduction){rule, (size_t)(count), whole});                  \
    } while (0)

/* The parts follow `before` on the parser's stack. */
static Span span_of_rule(const Span *before, int count) {
    if (count == 1) {
        return before[1];
    }
    uint32_t start = count == 0 ? before->end : before[1].start;
    return (Span){before[count].source, start, before[count].end};
}

/* A new vector of one item, and a vector with one item more. */
#define START(vector, item)                                                                        \
    do {                                                                                           \
        memset(&(vector), 0, sizeof(vector));                                                      \
        VECTOR_PUSH(&(vector), item);                                                              \
    } while (0)
#define EXTEND(vector, earlier, item)                                                              \
    do {                                                                                           \
        (vector) = (earlier);                                                                      \
        VECTOR_PUSH(&(vector), item);                                                              \
    } while (0)

static int yylex(YYSTYPE *value, Span *span, Parser *parser);
static void yyerror(const Span *span, Parser *parser, const char *message);
}

%union {
    Name name;
    Names names;
    QualifiedName qualified;
    ArrowDefinition arrow_definition;
    Literal literal;
    uint32_t count;
    const Expression *expression;
    Expressions expressions;
    const Pattern *pattern;
    Patterns patterns;
    const TypeSyntax *type;
    TypeSyntaxes types;
    FieldSyntax field;
    FieldSyntaxes fields;
    const TypeBinder *type_binder;
    TypeBinders type_binders;
    Binders binders;
    Binding *binding;
    Bindings bindings;
    Arm arm;
    Arms arms;
    TraitSyntax *trait;
    DataSyntax *data;
    AliasSyntax *alias;
    TypeGroup *group;
    Item *item;
    Items items;
}

%token <name> LOWER UPPER
%token <literal> INT DOUBLE CHAR STRING
%token <literal> STRING_HEAD STRING_MIDDLE STRING_TAIL /* "head\{  }middle\{  }tail" */
%token <literal> SMALLEST_INT /* 9223372036854775808, which is an Int only after a minus sign */

/* The keywords stay together, from LET to EXTERN: yyreport_syntax_error takes them as a range. */
%token LET "let" REC "rec" AND "and" IN "in" TYPE "type" DATA "data" FUN "fun" FIX "fix"
%token FORALL "forall" IF "if" THEN "then" ELSE "else" CASE "case" OF "of" END "end" WITH "with"
%token WITHOUT "without" TRAIT "trait" IMPLEMENTS "implements" INHERITS "inherits"
%token OVERRIDE "override" NEW "new" IMPORT "import" AS "as" PRIVATE "private" EXTERN "extern"

%token OPEN_PAREN "(" CLOSE_PAREN ")" OPEN_BRACE "{" CLOSE_BRACE "}" OPEN_SQUARE "["
%token CLOSE_SQUARE "]"
%token TOUCHING_SQUARE /* a [ that touches the end of an expression */
%token COMMA "," SEMICOLON ";" COLON ":" DOT "." EQUALS "=" BAR "|" UNDERSCORE "_" BANG "!"
%token ARROW "->" DOUBLE_ARROW "=>" AMPERSAND "&" BIG_LAMBDA "/\\" TO_STRING ".toString()"
%token QUESTION "?" DOTS ".." TOP BOTTOM

%token ASSIGN ":=" MERGE ",," LOGICAL_OR "||" LOGICAL_AND "&&" EQUAL "==" NOT_EQUAL "!=" LESS "<"
%token LESS_EQUAL "<=" GREATER ">" GREATER_EQUAL ">=" CONS "::" CONCATENATE "++" PLUS "+"
%token MINUS "-" STAR "*" SLASH "/" PERCENT "%" PIPE "|>" CARET "^"

/* Loosest first. */
%precedence REACHES_RIGHT
%precedence "else"
%right ":="
%left "|>"
%left ",,"
%right "||"
%right "&&"
%nonassoc "==" "!=" "<" "<=" ">" ">="
%right "::" "++"
%left "+" "-"
%left "*" "/" "%"
%precedence PREFIX
%precedence "with" "without"
%left "^"

%type <name> name_or_wildcard label keyword_label declaring_label type_label imported_name
%type <names> labels imported_names abilities
%type <qualified> qualified
%type <arrow_definition> arrow_definition
%type <expression> annotated expression if_then application dereference postfix atom
%type <expression> definition inherits
%type <expressions> annotateds pieces
%type <pattern> pattern cons_pattern head_pattern atomic_pattern parenthesised_pattern
%type <pattern> binder_pattern applied_pattern field_pattern tried_pattern
%type <patterns> patterns choices atomic_patterns field_patterns
%type <type> type union intersection atomic_type bound implements annotation
%type <types> types atomic_types alternatives
%type <field> field_type
%type <fields> field_types
%type <type_binder> type_variable with_holes type_binder quantified constrained able
%type <count> holes
%type <type_binders> type_parameters type_variables type_binders quantifieds
%type <binders> binder other_binder binders type_label_binders
%type <binding> binding labelled field path method member own_member
%type <bindings> record fields recursive_bindings labelleds
%type <arm> arm
%type <arms> arms
%type <trait> trait_body self trait_members members
%type <data> data_head data_definition
%type <alias> alias
%type <group> data_group aliases
%type <item> import item declaration local_declaration top_declaration
%type <items> items

%%

/* Programs and declarations */

program
    : %empty
    | items                             { parser->items = $1; }
    | items ";"                         { parser->items = $1; }
    ;

items
    : item                              { START($$, $1); }
    | items ";" item                    { EXTEND($$, $1, $3); }
    ;

/* build_block refuses those that belong at the top of a file, and can say why. */
item
    : annotated                         { $$ = build_expression_item(@$, $1); }
    | declaration
    | top_declaration
    | "private" declaration             { $$ = build_private(@$, $2); }
    | "private" top_declaration         { $$ = build_private(@$, $2); }
    ;

top_declaration
    : import
    | import "{" "}"                    { $$ = build_chosen_import(@$, $1, (Names){0}); }
    | import "{" imported_names close_brace
                                        { $$ = build_chosen_import(@$, $1, $3); }
    | "extern" STRING LOWER ":" type    { $$ = build_extern(@$, (Name){$2.string, @2}, $3, $5); }
    | "extern" STRING binding           { $$ = build_for_c((Name){$2.string, @2},
                                                           build_let_binding(@$, $3)); }
    | "extern" STRING "type" alias      { $$ = build_for_c((Name){$2.string, @2},
                                                           build_alias_item(@$, $4)); }
    | "extern" STRING "type" UPPER      { $$ = build_for_c((Name){$2.string, @2},
                                                           build_opaque_type(@$, $4)); }
    | "data" data_group                 { $$ = build_type_group(@$, $2); }
    | "data" UPPER "implements" "{" labelleds close_brace { $$ = build_implementation(@$, $2, $5); }
    ;

labelleds
    : labelled                          { START($$, *$1); }
    | labelleds "," labelled            { EXTEND($$, $1, *$3); }
    ;

import
    : "import" STRING                   { $$ = build_import(@$, (Name){$2.string, @2}, (Name){0}); }
    | "import" STRING "as" LOWER        { $$ = build_import(@$, (Name){$2.string, @2}, $4); }
    ;

imported_names
    : imported_name                     { START($$, $1); }
    | imported_names "," imported_name  { EXTEND($$, $1, $3); }
    ;

imported_name: LOWER | UPPER ;

declaration
    : "let" binding                     { $$ = build_let_binding(@$, $2); }
    | "let" binder_pattern definition   { $$ = build_let(@$, $2, $3); }
    | "let" applied_pattern definition  { $$ = build_let(@$, $2, $3); }
    | "let" "?" tried_pattern annotation "=" annotated
                                        { $$ = build_let_try(@$, $3, $4, $6); }
    | "let" LOWER arrow_definition
        { $$ = build_let_arrow(@$, build_variable_pattern($2), $3.annotation, $3.function); }
    | "let" binder_pattern arrow_definition
        { $$ = build_let_arrow(@$, $2, $3.annotation, $3.function); }
    | "let" applied_pattern arrow_definition
        { $$ = build_let_arrow(@$, $2, $3.annotation, $3.function); }
    | "let" "{" ".." "}" definition     { $$ = build_open(@$, $5); }
    | "let" "rec" recursive_bindings    { $$ = build_let_rec(@$, $3); }
    | "type" alias                      { $$ = build_alias_item(@$, $2); }
    | "type" "rec" aliases              { $$ = build_type_group(@$, $3); }
    | "trait" LOWER trait_body          { $$ = build_named_trait(@$, $2, (Binders){0}, $3); }
    | "trait" LOWER binders trait_body  { $$ = build_named_trait(@$, $2, $3, $4); }
    ;

arrow_definition
    : left_arrow annotated              { $$ = (ArrowDefinition){NULL, $2}; }
    | ":" type left_arrow annotated     { $$ = (ArrowDefinition){$2, $4}; }
    ;

/* Two tokens, since anywhere else `a <-1` is a comparison. */
left_arrow
    : "<" "-"                           { require_unbroken_arrow(@$); }
    ;

/* Its place is kept for the error, should no "in" follow. */
local_declaration
    : declaration                       { $$ = $1; parser->last_local = @$; }
    ;

binder_pattern
    : "_"                               { $$ = build_wildcard(@$); }
    | parenthesised_pattern
    | "{" field_patterns close_brace    { $$ = build_record_pattern(@$, $2); }
    ;

tried_pattern
    : LOWER                             { $$ = build_variable_pattern($1); }
    | binder_pattern
    | applied_pattern
    ;

annotation
    : %empty                            { $$ = NULL; }
    | ":" type                          { $$ = $2; }
    ;

recursive_bindings
    : binding                           { START($$, *$1); }
    | recursive_bindings "and" binding  { EXTEND($$, $1, *$3); }
    ;

binding
    : LOWER definition                  { $$ = build_binding($1, $2); }
    | LOWER binders definition          { $$ = build_binding($1, build_lambdas(@2, $2, @3, $3)); }
    ;

definition
    : "=" annotated                     { $$ = $2; }
    | ":" type "=" annotated            { $$ = build_annotated(@4, $4, $2); }
    ;

type_parameters
    : %empty                            { $$ = (TypeBinders){0}; }
    | open_square type_variables close_square
                                        { $$ = $2; }
    ;

type_variables
    : type_variable                     { START($$, *$1); }
    | type_variables "," type_variable  { EXTEND($$, $1, *$3); }
    ;

type_variable
    : UPPER                             { $$ = build_type_variable($1, 0); }
    | with_holes
    ;

with_holes
    : UPPER open_square holes close_square
                                        { $$ = build_type_variable($1, $3); }
    ;

holes
    : "_"                               { $$ = 1; }
    | holes "," "_"                     { $$ = $1 + 1; }
    ;

alias
    : UPPER type_parameters "=" type    { $$ = build_alias($1, $2, $4); }
    ;

aliases
    : alias                             { $$ = build_group_alias(NULL, $1); }
    | aliases "and" alias               { $$ = build_group_alias($1, $3); }
    ;

data_group
    : data_definition                   { $$ = build_group_data(NULL, $1); }
    | data_group "and" data_definition  { $$ = build_group_data($1, $3); }
    | data_group "and" "type" alias     { $$ = build_group_alias($1, $4); }
    ;

data_definition
    : data_head UPPER atomic_types      { $$ = build_constructor($1, $2, $3); }
    | data_definition "|" UPPER atomic_types
                                        { $$ = build_constructor($1, $3, $4); }
    ;

data_head
    : UPPER type_parameters "=" leading_bar
                                        { $$ = build_data_head($1, $2); }
    | UPPER type_parameters "=" "private" leading_bar
        { $$ = build_data_head($1, $2); $$->hides_constructors = true; }
    ;

atomic_types
    : %empty                            { $$ = (TypeSyntaxes){0}; }
    | atomic_types atomic_type          { EXTEND($$, $1, $2); }
    ;

/* Parameters */

binders
    : binder
    | binders binder                    { $$ = build_more_binders($1, $2); }
    ;

binder
    : other_binder
    | UPPER                             { $$ = build_type_binder(@$, (TypeBinder){.name = $1}); }
    ;

other_binder
    : LOWER                             { $$ = build_binder(@$, build_variable_pattern($1)); }
    | binder_pattern                    { $$ = build_binder(@$, $1); }
    | "(" constrained ")"               { $$ = build_type_binder(@$, *$2); }
    | "(" pattern ":" type "*" bound ")"
        { $$ = build_constrained_binder(@$, build_typed_pattern(@$, $2, $4), $6); }
    | open_square type_binders close_square
                                        { $$ = build_type_binders($2); }
    ;

type_binders
    : type_binder                       { START($$, *$1); }
    | type_binders "," type_binder      { EXTEND($$, $1, *$3); }
    ;

type_binder
    : type_variable
    | with_holes "*" bound              { $$ = build_constraint($1, $3); }
    | constrained
    | able
    ;

constrained
    : UPPER "*" bound                   { $$ = build_constraint(build_type_variable($1, 0), $3); }
    | UPPER "*" bound ":" abilities     { $$ = build_able_binder($1, $3, $5); }
    ;

able
    : UPPER ":" abilities               { $$ = build_able_binder($1, NULL, $3); }
    | UPPER ":" abilities "*" bound     { $$ = build_able_binder($1, $5, $3); }
    ;

abilities
    : UPPER                             { START($$, $1); }
    | abilities "&" UPPER               { EXTEND($$, $1, $3); }
    ;

quantifieds
    : quantified                        { START($$, *$1); }
    | quantifieds quantified            { EXTEND($$, $1, *$2); }
    ;

quantified
    : type_binder
    | "(" constrained ")"               { $$ = $2; }
    | "(" able ")"                      { $$ = $2; }
    | "(" with_holes "*" bound ")"      { $$ = build_constraint($2, $4); }
    ;

bound
    : union
    | BOTTOM                            { $$ = NULL; }
    ;

/* Expressions */

annotated
    : expression
    | annotated ":" type                { $$ = build_annotated(@$, $1, $3); }
    ;

annotateds
    : annotated                         { START($$, $1); }
    | annotateds "," annotated          { EXTEND($$, $1, $3); }
    ;

expression
    : application
    | "fun" binders arrow expression %prec REACHES_RIGHT
                                        { $$ = build_lambdas(@1, $2, @4, $4); }
    | "/\\" quantifieds arrow expression %prec REACHES_RIGHT
                                        { $$ = build_lambdas(@1, build_type_binders($2), @4, $4); }
    | "fix" "(" name_or_wildcard ":" type ")" arrow expression %prec REACHES_RIGHT
                                        { $$ = build_fix(@$, $3, $5, $8); }
    | local_declaration "in" expression %prec REACHES_RIGHT
                                        { $$ = build_scope(&parser->last_scope, @$, $1, $3); }
    | if_then expression %prec REACHES_RIGHT
                                        { $$ = build_conditional(@$, $1, $2, NULL); }
    | if_then expression "else" expression
                                        { $$ = build_conditional(@$, $1, $2, $4); }
    | expression ":=" expression        { $$ = build_binary(@$, $1, OPERATOR_ASSIGN, @2, $3); }
    | expression "|>" expression        { $$ = build_binary(@$, $1, OPERATOR_PIPE, @2, $3); }
    | expression ",," expression        { $$ = build_binary(@$, $1, OPERATOR_MERGE, @2, $3); }
    | expression "||" expression        { $$ = build_binary(@$, $1, OPERATOR_OR, @2, $3); }
    | expression "&&" expression        { $$ = build_binary(@$, $1, OPERATOR_AND, @2, $3); }
    | expression "==" expression        { $$ = build_binary(@$, $1, OPERATOR_EQUAL, @2, $3); }
    | expression "!=" expression        { $$ = build_binary(@$, $1, OPERATOR_NOT_EQUAL, @2, $3); }
    | expression "<" expression         { $$ = build_binary(@$, $1, OPERATOR_LESS, @2, $3); }
    | expression "<=" expression        { $$ = build_binary(@$, $1, OPERATOR_LESS_EQUAL, @2, $3); }
    | expression ">" expression         { $$ = build_binary(@$, $1, OPERATOR_GREATER, @2, $3); }
    | expression ">=" expression
                                     { $$ = build_binary(@$, $1, OPERATOR_GREATER_EQUAL, @2, $3); }
    | expression "::" expression        { $$ = build_binary(@$, $1, OPERATOR_CONS, @2, $3); }
    | expression "++" expression        { $$ = build_binary(@$, $1, OPERATOR_CONCATENATE, @2, $3); }
    | expression "+" expression         { $$ = build_binary(@$, $1, OPERATOR_ADD, @2, $3); }
    | expression "-" expression         { $$ = build_binary(@$, $1, OPERATOR_SUBTRACT, @2, $3); }
    | expression "*" expression         { $$ = build_binary(@$, $1, OPERATOR_MULTIPLY, @2, $3); }
    | expression "/" expression         { $$ = build_binary(@$, $1, OPERATOR_DIVIDE, @2, $3); }
    | expression "%" expression         { $$ = build_binary(@$, $1, OPERATOR_REMAINDER, @2, $3); }
    | expression "^" expression         { $$ = build_binary(@$, $1, OPERATOR_FORWARD, @2, $3); }
    | "-" expression %prec PREFIX       { $$ = build_unary(@$, EXPRESSION_NEGATE, $2); }
    | "-" SMALLEST_INT                  { $$ = build_literal(@$, $2); }
    | "new" expression %prec PREFIX     { $$ = build_unary(@$, EXPRESSION_NEW, $2); }
    | expression "with" application     { $$ = build_with(@$, $1, $3); }
    | expression "without" label        { $$ = build_labelled(@$, EXPRESSION_WITHOUT, $1, $3); }
    | expression "without" "{" labels close_brace
                                        { $$ = build_without_labels(@$, $1, $4); }
    | expression "without" "(" type ")" { $$ = build_difference(@$, $1, $4); }
    ;

/* A rule of its own, so that a long chain of `else if` takes less of the parser's stack. */
if_then
    : "if" expression "then"            { $$ = $2; }
    ;

application
    : postfix
    | dereference
    | application postfix               { $$ = build_pair(@$, EXPRESSION_APPLY, $1, $2); }
    | application dereference           { $$ = build_pair(@$, EXPRESSION_APPLY, $1, $2); }
    ;

dereference
    : "!" postfix                       { $$ = build_unary(@$, EXPRESSION_DEREFERENCE, $2); }
    | "!" dereference                   { $$ = build_unary(@$, EXPRESSION_DEREFERENCE, $2); }
    ;

postfix
    : atom
    | postfix "." label                 { $$ = build_labelled(@$, EXPRESSION_PROJECT, $1, $3); }
    | postfix "." UPPER                 { $$ = build_qualified(@$, $1, $3); }
    | postfix ".toString()"             { $$ = build_unary(@$, EXPRESSION_TO_STRING, $1); }
    | postfix "." "(" expression ")"    { $$ = build_pair(@$, EXPRESSION_INDEX, $1, $4); }
    | postfix TOUCHING_SQUARE types close_square
                                        { $$ = build_type_application(@$, $1, $3); }
    ;

atom
    : LOWER                             { $$ = build_name(EXPRESSION_VARIABLE, $1); }
    | UPPER                             { $$ = build_name(EXPRESSION_UPPER, $1); }
    | INT                               { $$ = build_literal(@$, $1); }
    | DOUBLE                            { $$ = build_literal(@$, $1); }
    | CHAR                              { $$ = build_literal(@$, $1); }
    | STRING                            { $$ = build_literal(@$, $1); }
    | pieces STRING_TAIL                { $$ = build_interpolation(@$, build_text($1, @2, $2)); }
    | "(" ")"                           { $$ = build_literal(@$, (Literal){.base = BASE_UNIT}); }
    | "(" items ")"                     { $$ = build_block(@$, $2); }
    | "(" items ";" ")"                 { $$ = build_block(@$, $2); }
    | "(" annotated "," annotateds close_paren
                                        { $$ = build_tuple(@$, $2, $4); }
    | "[" "]"                           { $$ = build_list(@$, (Expressions){0}); }
    | "[" annotateds close_square       { $$ = build_list(@$, $2); }
    | record                            { $$ = build_record(@$, $1); }
    | "case" expression "of" leading_bar arms "end"
                                        { $$ = build_case(@$, $2, $5); }
    | "trait" trait_body                { $$ = build_trait(@$, $2); }
    ;

/* A string, as far as the end of an expression inserted into it. */
pieces
    : STRING_HEAD annotated             { EXTEND($$, build_text((Expressions){0}, @1, $1), $2); }
    | pieces STRING_MIDDLE annotated    { EXTEND($$, build_text($1, @2, $2), $3); }
    ;

record
    : empty_braces                      { $$ = (Bindings){0}; }
    | "{" fields close_brace            { $$ = $2; }
    ;

fields
    : field                             { START($$, *$1); }
    | fields "," field                  { EXTEND($$, $1, *$3); }
    ;

/* The checker refuses the last two anywhere but after "with". */
field
    : labelled
    | method
    | LOWER                         { $$ = build_binding($1, build_name(EXPRESSION_VARIABLE, $1)); }
    | label "." path                    { $$ = build_path(@$, $1, $3); }
    | label "as" label                  { $$ = build_renaming(@$, $1, $3); }
    ;

labelled
    : label definition                  { $$ = build_binding($1, $2); }
    | label binders definition          { $$ = build_binding($1, build_lambdas(@2, $2, @3, $3)); }
    ;

path
    : labelled
    | label "." path                    { $$ = build_path(@$, $1, $3); }
    ;

method
    : "(" label self ")" "." labelled   { $$ = build_method(@$, $2, (Binders){0}, $3, $6); }
    | "(" label binders self ")" "." labelled
                                        { $$ = build_method(@$, $2, $3, $4, $7); }
    | "(" "_" self ")" "." labelled     { $$ = build_default(@$, @2, $3, $6); }
    | "_" "." labelled                  { $$ = build_default(@$, @1, NEW(TraitSyntax), $3); }
    ;

arms
    : arm                               { START($$, $1); }
    | arms "|" arm                      { EXTEND($$, $1, $3); }
    ;

arm
    : pattern "->" expression           { $$ = (Arm){.pattern = $1, .body = $3}; }
    | pattern "if" expression "->" expression
                                        { $$ = (Arm){.pattern = $1, .guard = $3, .body = $5}; }
    ;

/* Traits */

trait_body
    : self implements inherits "=>" trait_members
                                        { $$ = build_trait_body($1, $2, $3, $5); }
    ;

self
    : %empty                            { $$ = build_self((Name){0}, NULL); }
    | open_square name_or_wildcard annotation "]"
                                        { $$ = build_self($2, $3); }
    ;

implements
    : %empty                            { $$ = NULL; }
    | "implements" intersection         { $$ = $2; }
    ;

inherits
    : %empty                            { $$ = NULL; }
    | "inherits" expression             { $$ = $2; }
    ;

trait_members
    : empty_braces                      { $$ = NEW(TraitSyntax); }
    | "{" members "}"                   { $$ = $2; }
    | "{" members ";" "}"               { $$ = $2; }
    ;

members
    : member                            { $$ = build_member(NEW(TraitSyntax), $1); }
    | declaration                       { $$ = build_private_member(NEW(TraitSyntax), $1); }
    | members ";" member                { $$ = build_member($1, $3); }
    | members ";" declaration           { $$ = build_private_member($1, $3); }
    ;

member
    : own_member
    | method
    | "override" labelled               { $$ = $2; $$->overrides = true; }
    | "override" method                 { $$ = $2; $$->overrides = true; }
    ;

/* A word that could start a declaration is a label only where what follows rules that out. */
own_member
    : binding
    | keyword_label definition          { $$ = build_binding($1, $2); }
    | keyword_label binders definition  { $$ = build_binding($1, build_lambdas(@2, $2, @3, $3)); }
    | declaring_label definition        { $$ = build_binding($1, $2); }
    | type_label type_label_binders definition
                                        { $$ = build_binding($1, build_lambdas(@2, $2, @3, $3)); }
    ;

type_label_binders
    : other_binder
    | type_label_binders binder         { $$ = build_more_binders($1, $2); }
    ;

/* Patterns */

pattern
    : choices                           { $$ = build_choice_pattern(@$, $1); }
    | choices "as" LOWER            { $$ = build_as_pattern(@$, build_choice_pattern(@1, $1), $3); }
    ;

choices
    : cons_pattern                      { START($$, $1); }
    | choices "|" cons_pattern          { EXTEND($$, $1, $3); }
    ;

cons_pattern
    : head_pattern
    | head_pattern "::" cons_pattern    { $$ = build_cons_pattern(@$, $1, $3); }
    ;

applied_pattern
    : qualified atomic_patterns         { $$ = build_constructor_pattern(@$, $1, $2); }
    ;

head_pattern
    : atomic_pattern
    | applied_pattern
    | "-" INT                           { $$ = build_negative_pattern(@$, $2); }
    | "-" SMALLEST_INT                  { $$ = build_literal_pattern(@$, $2); }
    ;

atomic_pattern
    : LOWER                             { $$ = build_variable_pattern($1); }
    | qualified                         { $$ = build_constructor_pattern(@$, $1, (Patterns){0}); }
    | INT                               { $$ = build_literal_pattern(@$, $1); }
    | CHAR                              { $$ = build_literal_pattern(@$, $1); }
    | STRING                            { $$ = build_literal_pattern(@$, $1); }
    | binder_pattern
    | open_square "]"                   { $$ = build_list_pattern(@$, (Patterns){0}); }
    | open_square patterns close_square { $$ = build_list_pattern(@$, $2); }
    ;

parenthesised_pattern
    : "(" ")"                           { $$ = build_tuple_pattern(@$, (Patterns){0}); }
    | "(" patterns close_paren          { $$ = build_tuple_pattern(@$, $2); }
    | "(" pattern ":" type ")"          { $$ = build_typed_pattern(@$, $2, $4); }
    ;

patterns
    : pattern                           { START($$, $1); }
    | patterns "," pattern              { EXTEND($$, $1, $3); }
    ;

atomic_patterns
    : atomic_pattern                    { START($$, $1); }
    | atomic_patterns atomic_pattern    { EXTEND($$, $1, $2); }
    ;

field_patterns
    : field_pattern                     { START($$, $1); }
    | field_patterns "," field_pattern  { EXTEND($$, $1, $3); }
    ;

field_pattern
    : LOWER annotation            { $$ = build_field_pattern(@$, $1, $2, build_variable_pattern($1)); }
    | LOWER ":" type "=" expression     { $$ = build_optional_pattern(@$, $1, $3, $5); }
    | label "=" pattern                 { $$ = build_field_pattern(@$, $1, NULL, $3); }
    ;

qualified
    : UPPER                             { $$ = (QualifiedName){.name = $1}; }
    | LOWER "." UPPER                   { $$ = (QualifiedName){$1, $3}; }
    ;

/* Types */

type
    : union
    | union "->" type               { $$ = build_binary_type(@$, TYPE_SYNTAX_FUNCTION, $1, $3); }
    | "forall" quantifieds "." type     { $$ = build_forall(@$, $2, $4); }
    | "(" type "*" type ")" "=>" type   { $$ = build_constrained_type(@$, $2, $4, $7); }
    ;

union
    : intersection
    | alternatives                      { $$ = build_union_type(@$, $1); }
    ;

alternatives
    : intersection "|" intersection     { START($$, $1); VECTOR_PUSH(&$$, $3); }
    | alternatives "|" intersection     { EXTEND($$, $1, $3); }
    ;

intersection
    : atomic_type
    | intersection "&" atomic_type
                                { $$ = build_binary_type(@$, TYPE_SYNTAX_INTERSECTION, $1, $3); }
    | intersection "without" atomic_type
                                { $$ = build_binary_type(@$, TYPE_SYNTAX_DIFFERENCE, $1, $3); }
    ;

atomic_type
    : qualified                         { $$ = build_named_type(@$, $1, (TypeSyntaxes){0}); }
    | qualified open_square types close_square
                                        { $$ = build_named_type(@$, $1, $3); }
    | "_"                               { $$ = build_hole(@$); }
    | "(" ")"                           { $$ = build_tuple_type(@$, (TypeSyntaxes){0}); }
    | "(" types close_paren             { $$ = build_tuple_type(@$, $2); }
    | empty_braces                      { $$ = build_record_type(@$, (FieldSyntaxes){0}); }
    | "{" field_types close_brace       { $$ = build_record_type(@$, $2); }
    ;

types
    : type                              { START($$, $1); }
    | types "," type                    { EXTEND($$, $1, $3); }
    ;

field_types
    : field_type                        { START($$, $1); }
    | field_types "," field_type        { EXTEND($$, $1, $3); }
    ;

field_type
    : label ":" type                    { $$ = (FieldSyntax){$1, $3, .is_optional = false}; }
    | label "?" ":" type                { $$ = (FieldSyntax){$1, $4, .is_optional = true}; }
    ;

/* Labels */

labels
    : label                             { START($$, $1); }
    | labels "," label                  { EXTEND($$, $1, $3); }
    ;

label: LOWER | keyword_label | declaring_label ;

keyword_label
    : keyword                           { $$ = tokens_make_label(&parser->tokens, @1); }
    ;

declaring_label
    : declaring_keyword                 { $$ = tokens_make_label(&parser->tokens, @1); }
    | type_label
    ;

type_label
    : "type"                            { $$ = tokens_make_label(&parser->tokens, @1); }
    ;

keyword
    : "rec" | "and" | "in" | "data" | "fun" | "fix" | "forall" | "if" | "then" | "else" | "case"
    | "of" | "end" | "with" | "without" | "implements" | "inherits" | "new" | "import" | "as"
    | "private" | "extern"
    ;

declaring_keyword: "let" | "trait" | "override" ;

/* Spellings that make no difference */

name_or_wildcard
    : LOWER
    | "_"                               { $$ = (Name){symbol_of("_"), @1}; }
    ;

arrow:        "->" | "." ;
leading_bar:  %empty | "|" ;
empty_braces: "{" "}" | TOP ;
open_square:  "[" | TOUCHING_SQUARE ;
close_paren:  ")" | "," ")" ;
close_square: "]" | "," "]" ;
close_brace:  "}" | "," "}" ;

%%

static int yylex(YYSTYPE *value, Span *span, Parser *parser) {
    const Token *token = tokens_next(&parser->tokens);
    *value = token->value;
    *span = token->span;
    return token->kind;
}

/* With api.token.raw, a token has the same number for the lexer as in the parser's tables. */
static int yyreport_syntax_error(const yypcontext_t *context, Parser *parser) {
    yysymbol_kind_t kinds[YYNTOKENS];
    int count = yypcontext_expected_tokens(context, kinds, YYNTOKENS);
    TokenSet expected = {0};
    for (int i = 0; i < count; i++) {
        expected.has[kinds[i]] = true;
    }
    /* Only a label can be either of these, and then no keyword is worth naming. */
    if (expected.has[TOKEN_REC] && expected.has[TOKEN_EXTERN]) {
        for (int kind = TOKEN_LET; kind <= TOKEN_EXTERN; kind++) {
            expected.has[kind] = false;
        }
    }
    explain_syntax_error(&parser->tokens, &expected, parser->last_local);
    return 0;
}

_Static_assert((int)YYNTOKENS <= (int)TOKEN_KIND_LIMIT, "a TokenSet has room for every token");

/* Bison calls this only when its stack is full. */
static void yyerror(const Span *span, Parser *parser, const char *message) {
    (void)message;
    report_too_involved(*span);
    parser->tokens.has_given_up = true;
}
