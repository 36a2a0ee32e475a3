/* A file, checked as the main file of a program, with all that the checker found on the way, and
 * what the answers ask of that. */
#ifndef FANDC_TOOLS_LSP_ANSWERS_ANALYSIS_H
#define FANDC_TOOLS_LSP_ANSWERS_ANALYSIS_H

#include "check/journal.h"
#include "check/scope.h"
#include "support/diagnostic_view.h"
#include "syntax/syntax.h"
#include "tools/lsp/answers/place.h"

typedef struct {
    const Source *source;
    const LoadedProgram *program;
    Journal journal;
    Diagnostics diagnostics; /* those that the compiler would show */
    size_t error_count;      /* with those that a syntax error would hide */
} Analysis;

/* These two are the halves of `analyse`. Neither is stopped by errors. */
Analysis *analysis_load(const Query *query, const Source *source);
void analysis_check(const Query *query, Analysis *analysis);

const Analysis *analyse(const Query *query, const Source *source);

/* The place that a request is about. */
typedef struct {
    const Analysis *analysis;
    uint32_t offset;
    const Fact *fact; /* of the name or label there, or NULL */
} Cursor;

Cursor queried_cursor(const Query *query);

/* The type that an expression has by itself, or NULL if that is not known. */
const Type *type_found(const Analysis *analysis, const Expression *expression);

const Module *module_with_source(const Analysis *analysis, const Source *source);

/* The top-level item that a span starts in, or NULL. */
const Item *item_around(const Analysis *analysis, Span span);

/* declaration.c: where a name or a label is declared */

typedef VECTOR(Span) Spans;

/* None for what is built in. Records are structural, so a label may have several. */
Spans declarations_of(const Analysis *analysis, const Fact *fact);

/* The type of the field that a label stands for, or NULL if there is no such field. */
const Type *type_of_label(const Fact *fact);

/* Whether `let {..}` gave this name, which is then a label under another guise. */
bool is_opened_field(const Entry *entry);

/* describe.c: saying what a name is */

/* Whole, unless it would fill screens. */
const char *describe_type(const Type *type);

/* Such as `x : Int`, `type Pair[A] = (A, A)` or `import "std/list" as list`. */
const char *describe_entry(const Entry *entry);

/* NULL if it has none. */
const char *comment_of_entry(const Entry *entry);

bool type_is_callable(const Type *type);

/* workspace.c: the files that might use what a document declares */

typedef VECTOR(const Source *) Sources;

/* The open documents, the `.fa` files in and under the workspace's folders and those of -I, and
 * the ones beside `source`. Each comes once, and `source` itself not at all. */
Sources workspace_sources(const Query *query, const Source *source);

bool is_program_name(const char *name);

#endif
